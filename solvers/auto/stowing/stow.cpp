#include "solvers/auto/stowing/stow.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/handling.hpp"

namespace packlab::stowing {

void Stow::add(const Job& job, Box box, std::span<const std::uint32_t> tops) {
    box.first_contact = static_cast<std::uint32_t>(contacts.size());
    const double base = box.side(0) * box.side(1);
    double resting = area_on_obstacles(job, box);
    int bonds = 0;
    for (const std::uint32_t top : tops) {
        if (const double area = shared_area(box, boxes[top]); area > 0) {
            contacts.push_back({top, area});
            resting += area;
            box.layers = boxes[top].article == box.article ? std::max(box.layers, boxes[top].layers + 1) : box.layers;
            bonds += area >= least_bond * base ? 1 : 0;
        }
    }
    box.contacts = static_cast<std::uint32_t>(contacts.size()) - box.first_contact;
    for (Contact& contact : std::span(contacts).subspan(box.first_contact)) {
        contact.share /= resting;
    }
    box.support = box.low[2] == 0 ? 1 : resting / base;
    box.is_bonded = bonds > 1;
    boxes.push_back(box);
}

Stow stow_of(const Job& job, std::vector<Placement> placements) {
    std::ranges::stable_sort(placements, {}, [](const Placement& each) { return each.position[2]; });
    Stow stow;
    std::map<Length, std::vector<std::uint32_t>> tops;
    std::vector<std::int64_t> left;
    std::ranges::transform(job.articles, std::back_inserter(left), &Article::count);
    for (const auto& [item, at, size] : placements) {
        const auto article = static_cast<std::uint32_t>(
            std::ranges::lower_bound(job.articles, item, {}, &Article::item) - job.articles.begin());
        tops[at[2] + size[2]].push_back(static_cast<std::uint32_t>(stow.boxes.size()));
        stow.add(job, {at, {at[0] + size[0], at[1] + size[1], at[2] + size[2]}, article}, tops[at[2]]);
        --left[article];
    }
    for (std::uint32_t article = 0; article < left.size(); ++article) {
        stow.waiting.insert(stow.waiting.end(), left[article], article);
    }
    std::vector<std::uint32_t> all(stow.boxes.size());
    std::iota(all.begin(), all.end(), 0);
    mark_loose(job, stow, all, 0, job.room[0]);
    return stow;
}

std::vector<Placement> placements_of(const Job& job, const Stow& stow) {
    std::vector<Placement> placements;
    placements.reserve(stow.boxes.size());
    for (const Box& box : stow.boxes) {
        placements.push_back({job.articles[box.article].item,
                              box.low,
                              {box.high[0] - box.low[0], box.high[1] - box.low[1], box.high[2] - box.low[2]}});
    }
    return placements;
}

void mark_loose(const Job& job, Stow& stow, std::span<const std::uint32_t> boxes, Length from, Length to) {
    if (job.is_pallet) {
        return;
    }
    const Length gap = job.widest_gap;
    for (const std::uint32_t index : boxes) {
        Box& box = stow.boxes[index];
        if (box.high[0] < from || box.low[0] > to) {
            continue;
        }
        std::array is_held{box.low[0] <= gap, job.room[0] - box.high[0] <= gap, box.low[1] <= gap,
                           job.room[1] - box.high[1] <= gap};
        const auto note = [&](const Box& other) {
            const Length along = shared_length(box, other, 0);
            const Length across = shared_length(box, other, 1);
            if (std::min(along, across) >= -gap && std::max(along, across) > 0 && &other != &box &&
                shared_length(box, other, 2) > 0) {
                const std::size_t axis = across > 0 ? 0 : 1;
                is_held[2 * axis + (other.low[axis] > box.low[axis] ? 1 : 0)] = true;
            }
        };
        for (const std::uint32_t each : boxes) {
            note(stow.boxes[each]);
        }
        for (const Region& obstacle : job.obstacles) {
            note(box_of(obstacle));
        }
        box.is_loose = std::ranges::count(is_held, false) > 1;
    }
}

}  // namespace packlab::stowing

#include "model/measures/handling.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/handling.hpp"
#include "model/verifier/statics.hpp"

namespace packlab {
namespace {

double poured_moment(const verifier::PackedBin& bin, const Bin& listed, double floor) {
    std::multimap<double, std::size_t, std::greater<>> by_density;
    for (std::size_t box = 0; box < bin.boxes.size(); ++box) {
        by_density.emplace(ratio_of(bin.item(box).weight, volume_of(listed.placements[box].size)), box);
    }
    double level = 0;
    double moment = 0;
    for (const auto& [density, box] : by_density) {
        const double depth = static_cast<double>(volume_of(listed.placements[box].size)) / floor;
        moment += static_cast<double>(bin.item(box).weight) * (level + depth / 2);
        level += depth;
    }
    return moment;
}

bool is_loose(const verifier::PackedBin& bin, const verifier::Extent& box, const Size& room, Length gap) {
    int free_sides = 0;
    std::vector<std::size_t> found;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        for (const bool is_far_side : {false, true}) {
            verifier::Extent beside = box;
            beside.low[axis] = is_far_side ? box.high[axis] : box.low[axis] - gap - 1;
            beside.high[axis] = beside.low[axis] + gap + 1;
            bin.tree.find_overlapping(beside, found);
            free_sides += found.empty() && beside.low[axis] >= 0 && beside.high[axis] <= room[axis] ? 1 : 0;
        }
    }
    return free_sides > 1;
}

/// The loader walks in from the door along any aisle, until something is in the way.
class Aisles {
public:
    Aisles(Length width, Length aisle)
        : width_(width), aisle_(std::min(width, aisle)), ends_{{0, 0}, {width - aisle_, 0}} {}

    [[nodiscard]] bool reaches(const verifier::Extent& box, Length reach) const {
        return std::ranges::any_of(ends_, [&](const auto& aisle) {
            const auto [left, end] = aisle;
            const auto across = std::max<Length>({0, left - box.high[1], box.low[1] - left - aisle_});
            return std::hypot(std::max<Length>(0, end - box.high[0]), across) <= static_cast<double>(reach);
        });
    }

    void add(const verifier::Extent& box) {
        const auto blocks = [&](const verifier::Extent& each, Length left) {
            return each.high[1] > left && each.low[1] < left + aisle_;
        };
        for (const Length left : {box.high[1], box.low[1] - aisle_}) {
            if (left >= 0 && left <= width_ - aisle_ && ends_.try_emplace(left, 0).second) {
                for (const verifier::Extent& each : loaded_) {
                    ends_[left] = std::max(ends_[left], blocks(each, left) ? each.high[0] : 0);
                }
            }
        }
        for (auto& [left, end] : ends_) {
            end = std::max(end, blocks(box, left) ? box.high[0] : 0);
        }
        loaded_.push_back(box);
    }

private:
    Length width_;
    Length aisle_;
    std::map<Length, Length> ends_;  ///< By the aisle's left edge.
    std::vector<verifier::Extent> loaded_;
};

}  // namespace

Handling handling_of(const Instance& instance, const Packing& packing) {
    Handling sums{.centre = 0};
    double poured = 0;
    double raised = 0;
    for (const Bin& listed : packing.bins) {
        const verifier::PackedBin bin(instance, listed);
        const Size room = size_in_use(instance, listed);
        const double floor = static_cast<double>(room[0]) * static_cast<double>(room[1]);
        sums.height = std::max(sums.height, static_cast<double>(length_used(listed, 2)) * floor /
                                                static_cast<double>(packed_volume({{listed}})));
        poured += poured_moment(bin, listed, floor);
        const std::vector<std::optional<long double>> loads = loads_on(bin);
        const Length gap = from_millimetres(instance, widest_gap_mm);
        const Length reach = from_millimetres(instance, reach_mm);
        Aisles aisles(room[1], from_millimetres(instance, aisle_mm));
        for (std::size_t index = 0; index < bin.boxes.size(); ++index) {
            const verifier::Extent& box = bin.boxes[index];
            const Size& size = listed.placements[index].size;
            const auto weight = static_cast<double>(bin.item(index).weight);
            const auto is_bond = [&](const verifier::Contact& each) {
                return ratio_of(each.size(), Volume{size[0]} * size[1]) >= least_bond;
            };
            sums.centre += weight * static_cast<double>(box.low[2] + box.high[2]) / 2;
            sums.crushed += loads[index].value_or(0) > weight * ratio_of(room[2], size[2]) * (1 + 1e-9) ? 1 : 0;
            raised += box.low[2] > 0 ? 1 : 0;
            sums.bonded += std::ranges::count_if(contacts_under(box, bin.boxes, bin.tree), is_bond) > 1 ? 1 : 0;
            sums.loose += is_loose(bin, box, room, gap) ? 1 : 0;
            sums.far += aisles.reaches(box, reach) ? 0 : 1;
            sums.turned += size[2] != bin.item(index).size[2] ? 1 : 0;
            aisles.add(box);
        }
    }
    const auto boxes = static_cast<double>(std::max<std::int64_t>(1, packed_count(packing)));
    return {sums.height,          poured > 0 ? sums.centre / poured : 1,
            sums.crushed / boxes, sums.bonded / std::max(1.0, raised),
            sums.loose / boxes,   sums.far / boxes,
            sums.turned / boxes};
}

}  // namespace packlab

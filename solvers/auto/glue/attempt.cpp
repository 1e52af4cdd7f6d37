#include "solvers/auto/glue/attempt.hpp"

#include <algorithm>
#include <utility>

namespace packlab::glue {
namespace {

LumpPointer take_at(Lumps& lumps, std::size_t index) {
    LumpPointer lump = std::exchange(lumps[index], lumps.back());
    lumps.pop_back();
    return lump;
}

}  // namespace

Attempt::Attempt(Lumps lumps, const Size& room, bool has_pinwheels, Random& random)
    : lumps_(std::move(lumps)), room_(room), has_pinwheels_(has_pinwheels), random_(random) {
    random_.shuffle(axes_);
}

LumpPointer Attempt::take_any() {
    return take_at(lumps_, random_.below(static_cast<std::uint32_t>(lumps_.size())));
}

void Attempt::loosen(const LumpPointer& lump) {
    lumps_.push_back(lump);
    loose_.push_back(lump);
}

void Attempt::break_up(const LumpPointer& lump, double chance) {
    if (lump->parts.empty()) {
        loosen(lump);
    }
    for (const Lump::Part& part : lump->parts) {
        random_.unit() < chance ? break_up(part.lump, chance) : loosen(part.lump);
    }
}

void Attempt::break_up_all() {
    for (const LumpPointer& lump : std::exchange(lumps_, {})) {
        break_up(lump, 1);
    }
}

void Attempt::break_up_any() {
    const double chance = 0.2 + 0.8 * random_.unit();
    break_up(take_any(), chance);
}

/// The index of a lump, then of its part, and so on. Empty if there is none.
std::vector<std::size_t> Attempt::path_to_a_part_like(const Size& size) {
    const int least_equal_sides = random_.unit() < 0.4 ? 2 : 1;
    std::uint32_t seen = 0;
    std::vector<std::size_t> path;
    std::vector<std::size_t> chosen;
    const auto visit = [&](const auto& self, const Lump& lump) -> void {
        const int equal = int{lump.size[0] == size[0]} + int{lump.size[1] == size[1]} + int{lump.size[2] == size[2]};
        if (path.size() > 1 && equal >= least_equal_sides + (room_[2] == 1 ? 1 : 0) && random_.below(++seen) == 0) {
            chosen = path;
        }
        for (path.push_back(0); path.back() < lump.parts.size(); ++path.back()) {
            self(self, *lump.parts[path.back()].lump);
        }
        path.pop_back();
    };
    for (path.push_back(0); path.front() < lumps_.size(); ++path.front()) {
        visit(visit, *lumps_[path.front()]);
    }
    return chosen;
}

void Attempt::free_a_partner() {
    const LumpPointer own = take_any();
    const std::vector<std::size_t> path = path_to_a_part_like(own->size);
    if (path.empty()) {
        loosen(own);
        return;
    }
    LumpPointer partner = take_at(lumps_, path.front());
    for (const std::size_t next : std::span(path).subspan(1)) {
        for (std::size_t index = 0; index < partner->parts.size(); ++index) {
            if (index != next) {
                loosen(partner->parts[index].lump);
            }
        }
        partner = LumpPointer(partner->parts[next].lump);
    }
    for (const std::size_t axis : axes_) {
        if (have_equal_faces(own->size, partner->size, axis, room_)) {
            loosen(glued(own, partner, axis));
            return;
        }
    }
    loosen(partner);
    loosen(own);
}

LumpPointer Attempt::glue_last() {
    if (LumpPointer pinwheel = has_pinwheels_ ? take_pinwheel(lumps_, room_) : nullptr) {
        return pinwheel;
    }
    const Size size = lumps_.back()->size;
    for (const std::size_t axis : axes_) {
        std::uint32_t seen = 0;
        std::size_t partner = 0;
        for (std::size_t index = 0; index + 1 < lumps_.size(); ++index) {
            if (have_equal_faces(size, lumps_[index]->size, axis, room_) && random_.below(++seen) == 0) {
                partner = index;
            }
        }
        if (seen > 0) {
            LumpPointer last = take_at(lumps_, lumps_.size() - 1);
            return glued(std::move(last), take_at(lumps_, partner), axis);
        }
    }
    return nullptr;
}

bool Attempt::glue_all(const Effort& effort) {
    const auto is_larger = [](const LumpPointer& a, const LumpPointer& b) {
        return volume_of(a->size) > volume_of(b->size);
    };
    random_.shuffle(loose_);
    std::ranges::stable_sort(loose_, is_larger);
    for (int step = 1; !loose_.empty(); ++step) {
        if (step % 64 == 0 && effort.is_out_of_time()) {
            return false;
        }
        const auto found = std::ranges::find(lumps_, take_at(loose_, loose_.size() - 1));
        if (found == lumps_.end()) {
            continue;
        }
        std::swap(*found, lumps_.back());
        if (const LumpPointer larger = glue_last()) {
            lumps_.push_back(larger);
            loose_.insert(std::ranges::upper_bound(loose_, larger, is_larger), larger);
        }
    }
    return true;
}

}  // namespace packlab::glue

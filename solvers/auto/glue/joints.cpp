#include "solvers/auto/glue/joints.hpp"

#include <algorithm>

namespace packlab::glue {
namespace {

constexpr std::size_t most_lumps_of_a_height = 40;

/// Lumps of one height, seen from above. The first must be part of the pinwheel.
class PinwheelFinder {
public:
    PinwheelFinder(const Lumps& lumps, std::vector<std::size_t> level, std::size_t upright, const Size& room)
        : lumps_(lumps),
          level_(std::move(level)),
          plane_{(upright + 1) % 3, (upright + 2) % 3},
          upright_(upright),
          room_(room) {}

    /// The middle one and the four arms, as indices of lumps.
    std::optional<std::array<std::size_t, 5>> find() {
        for (const std::size_t middle : level_) {
            for (const std::size_t arm : middle == level_.front() ? level_ : std::vector{level_.front()}) {
                // By symmetry, a given arm need only be tried in the first place, along either axis.
                for (int flips = 0; flips < 2 && arm != middle; ++flips) {
                    std::swap(plane_[0], plane_[1]);
                    chosen_ = {middle, arm};
                    if (completes(2)) {
                        return chosen_;
                    }
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] LumpPointer lump() const {
        const auto part = [&](std::size_t place, Length u, Length v) {
            Position offset{};
            offset[plane_[0]] = u;
            offset[plane_[1]] = v;
            return Lump::Part{lumps_[chosen_[place]], offset};
        };
        return std::make_shared<const Lump>(Lump{size(),
                                                 0,
                                                 {part(1, 0, 0), part(2, side(1, 0), 0), part(4, 0, side(1, 1)),
                                                  part(0, side(4, 0), side(1, 1)), part(3, side(4, 0), side(2, 1))}});
    }

private:
    [[nodiscard]] Length side(std::size_t place, std::size_t along) const {
        return lumps_[chosen_[place]]->size[plane_[along]];
    }

    [[nodiscard]] Size size() const {
        Size whole{};
        whole[plane_[0]] = side(1, 0) + side(2, 0);
        whole[plane_[1]] = side(1, 1) + side(4, 1);
        whole[upright_] = lumps_[chosen_[0]]->size[upright_];
        return whole;
    }

    /// Each arm is as long as the one before it is thick, plus the middle.
    [[nodiscard]] bool follows(std::size_t arm, std::size_t before) const {
        const std::size_t along = (arm + 1) % 2;
        return side(arm, along) == side(before, along) + side(0, along);
    }

    bool completes(std::size_t place) {
        if (place == chosen_.size()) {
            return follows(1, 4) && fits_within(size(), room_);
        }
        return std::ranges::any_of(level_, [&](std::size_t index) {
            chosen_[place] = index;
            return follows(place, place - 1) && std::count(chosen_.begin(), chosen_.begin() + place, index) == 0 &&
                   completes(place + 1);
        });
    }

    const Lumps& lumps_;
    std::vector<std::size_t> level_;
    std::array<std::size_t, 2> plane_;
    std::size_t upright_;
    Size room_;
    std::array<std::size_t, 5> chosen_{};
};

}  // namespace

LumpPointer glued(LumpPointer a, LumpPointer b, std::size_t axis) {
    Size size = a->size;
    Position offset{};
    offset[axis] = size[axis];
    size[axis] += b->size[axis];
    return std::make_shared<const Lump>(Lump{size, 0, {{std::move(a), {}}, {std::move(b), offset}}});
}

LumpPointer take_pinwheel(Lumps& lumps, const Size& room) {
    for (std::size_t upright = 0; upright < 3; ++upright) {
        std::vector<std::size_t> level;
        for (std::size_t index = lumps.size(); index-- > 0 && level.size() < most_lumps_of_a_height;) {
            if (lumps[index]->size[upright] == lumps.back()->size[upright]) {
                level.push_back(index);
            }
        }
        if (level.size() < 5) {
            continue;
        }
        PinwheelFinder finder(lumps, std::move(level), upright, room);
        if (auto chosen = finder.find()) {
            LumpPointer pinwheel = finder.lump();
            std::ranges::sort(*chosen, std::greater{});
            for (const std::size_t index : *chosen) {
                lumps.erase(lumps.begin() + static_cast<std::ptrdiff_t>(index));
            }
            return pinwheel;
        }
    }
    return nullptr;
}

}  // namespace packlab::glue

#pragma once

#include <algorithm>
#include <vector>

#include "model/packing.hpp"

namespace packlab {

/// An index into Boxes::items. A chromosome orders these.
using BoxIndex = std::uint32_t;
using Order = std::vector<BoxIndex>;

/// The items that fit some container, copy by copy.
struct Boxes {
    enum class Turning { allowed, never };

    /// Without turning, an item keeps the first of its allowed orientations that fits.
    explicit Boxes(const Instance& instance, Turning turning = Turning::allowed);

    /// What the copies of an item have in common.
    struct Type {
        std::vector<Size> turns;  ///< The orientations that fit some container.
        Size sorted_sides{};
        Volume volume = 0;
        Weight weight = 0;
    };

    [[nodiscard]] std::size_t size() const { return items.size(); }
    [[nodiscard]] const Type& operator[](BoxIndex box) const { return types[items[box]]; }

    /// 0, 1, 2 and so on.
    [[nodiscard]] Order as_listed() const;

    /// Largest first, and as listed on a tie.
    template <class Measure>
    [[nodiscard]] Order by_falling(const Measure& measure) const {
        Order order = as_listed();
        std::ranges::stable_sort(order, std::greater{}, [&](BoxIndex box) { return measure((*this)[box]); });
        return order;
    }

    std::vector<Type> types;  ///< By the index of the item.
    std::vector<std::uint32_t> items;
    Volume volume = 0;
    bool turn_freely = true;  ///< Then a box fits wherever its sorted sides do.
};

inline Size sorted(const Size& size) {
    const auto [low, high] = std::minmax(size[0], size[1]);
    return {std::min(low, size[2]), std::max(low, std::min(high, size[2])), std::max(high, size[2])};
}

}  // namespace packlab

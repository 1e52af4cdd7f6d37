#pragma once

#include <algorithm>

#include "solvers/auto/blocks/cargo.hpp"

#include "solvers/common/lane_table.hpp"

namespace packlab::blocks {

inline constexpr int most_lanes = 16;

/// The set bits of each byte, in order.
inline constexpr auto lanes_of_bits = lane_table<std::int32_t, 8>();

struct Cuboid {
    Extent low{};
    Extent high{};

    [[nodiscard]] Extent size() const { return {high[0] - low[0], high[1] - low[1], high[2] - low[2]}; }
};

/// Cuboids by column, each with a key. A whole vector may be read or written at any index that is reserved.
class Cuboids {
public:
    static constexpr int key = 6;  ///< After the low corner's three columns and the high one's.
    static constexpr int columns = 7;

    Cuboids() : numbers_(static_cast<std::size_t>(columns) * stride_) {}

    [[nodiscard]] std::int32_t* column(int index) { return numbers_.data() + index * stride_; }
    [[nodiscard]] const std::int32_t* column(int index) const { return numbers_.data() + index * stride_; }

    [[nodiscard]] Cuboid operator[](int index) const {
        return {{column(0)[index], column(1)[index], column(2)[index]},
                {column(3)[index], column(4)[index], column(5)[index]}};
    }

    void reserve(int capacity) {
        if (capacity + most_lanes > stride_) [[unlikely]] {
            grow(capacity);
        }
    }

    void push(const Cuboid& cuboid) {
        reserve(count + 1);
        for (int axis = 0; axis < 3; ++axis) {
            column(axis)[count] = cuboid.low[axis];
            column(axis + 3)[count] = cuboid.high[axis];
        }
        ++count;
    }

    /// The last one takes its place.
    void remove(int index) {
        --count;
        for (int each = 0; each < columns; ++each) {
            column(each)[index] = column(each)[count];
        }
    }

    int count = 0;

private:
    [[gnu::noinline]] void grow(int capacity) {
        const std::ptrdiff_t stride = (capacity * 3 / 2 / most_lanes + 2) * most_lanes;
        std::vector<std::int32_t> numbers(columns * stride);
        for (int each = 0; each < columns; ++each) {
            std::copy_n(column(each), count, numbers.data() + each * stride);
        }
        numbers_.swap(numbers);
        stride_ = stride;
    }

    std::ptrdiff_t stride_ = 5 * most_lanes;
    std::vector<std::int32_t> numbers_;
};

}  // namespace packlab::blocks

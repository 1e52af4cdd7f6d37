#pragma once

#include <unordered_map>

#include "solvers/auto/tables/raster.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::tables {

/// The most rectangles of one size, in both turns, on a floor and on every smaller one: by recursive partitions into
/// two rectangles, five rectangles or two L-shapes (Birgin, Lobato and Morabito, 2010).
class Pallet {
public:
    using Sides = std::array<Length, 2>;

    struct Tile {
        Sides position{};
        Sides size{};
    };

    enum class Partition { two_blocks, five_blocks, l_shapes };

    Pallet(Sides tile, Sides floor);

    /// False if the tiles are too small for it.
    [[nodiscard]] bool is_usable() const { return rasters_[0].size() > 0 && rasters_[1].size() > 0; }

    /// Searches until its `steps` reach `most_steps`, and goes on from there next time. True if it is done.
    bool improve(Sides floor, Partition partition, std::int64_t most_steps, const Effort& effort);

    [[nodiscard]] int count(Sides floor) const;
    [[nodiscard]] std::vector<Tile> layout(Sides floor) const;

    std::int64_t steps = 0;

private:
    /// A rectangle without the corner beyond `x` and `y`. These count raster points.
    struct Shape {
        int length = 0;
        int width = 0;
        int x = 0;
        int y = 0;

        [[nodiscard]] bool is_rectangle() const { return x == length; }
    };

    /// A shape within another: the corner that it is packed from, and the axes along which it runs backwards.
    struct Share {
        Shape shape;
        std::array<int, 2> corner{};
        std::array<bool, 2> is_mirrored{};
    };

    struct Record {
        int count = 0;
        std::array<int, 3> most{};  ///< By each partition.
        int split = -1;             ///< In `splits_`. Without one, the tiles are in a grid.
    };

    [[nodiscard]] Shape shape_of(Sides floor) const;
    [[nodiscard]] int most_by_area(const Shape& shape) const;
    [[nodiscard]] int most_by_colouring(Length length, Length width) const;
    [[nodiscard]] int most_of(const Shape& shape) const;
    [[nodiscard]] const Record& known(const Shape& shape) const;
    [[nodiscard]] std::vector<int> cuts_along(std::size_t axis, int end) const;
    Record& record_of(const Shape& shape);
    bool reach(const Shape& shape, int count);
    bool try_split(const Shape& shape, int count, std::initializer_list<Share> shares);
    bool split_in_two(const Shape& shape, int count);
    bool split_in_five(const Shape& shape, int count);
    bool split_rectangle_in_ls(const Shape& shape, int count);
    bool split_l(const Shape& shape, int count);
    void lay_out(const Shape& shape, Sides corner, Sides directions, std::vector<Tile>& tiles) const;

    Sides tile_;
    std::array<Raster, 2> rasters_;
    std::vector<Record> rectangles_;
    std::vector<double> areas_;  ///< Of those, in tiles.
    std::unordered_map<std::uint64_t, Record> l_shapes_;
    std::vector<std::vector<Share>> splits_;

    // Of the search in progress.
    std::size_t partition_ = 0;
    std::int64_t most_steps_ = 0;
    std::int64_t next_look_at_clock_ = 0;
    const Effort* effort_ = nullptr;
};

}  // namespace packlab::tables

#pragma once

#include <span>

#include "solvers/cage_sa/tuned/scans.hpp"
#include "solvers/cage_sa/tuned/shape_classes.hpp"

namespace packlab::cage_sa {

/// What the packed boxes leave possible at one position. Boxes never move, so `free` only shrinks and `held` only
/// grows.
struct Prospects {
    ClassSet free;  ///< Inside the container and clear of every box.
    ClassSet held;  ///< On the floor or touching a box's top.

    /// Takes account of a box that ends beyond `position` along x and y, and not below it.
    void meet(const Box& box, Point position, const ShapeClasses& classes) {
        if (box.high.z == position.z) {
            held = held | classes.base_maybe_past(box.low, position);
        } else {
            free = free - classes.surely_past(box.low, position);
        }
    }
};

/// The paper's list of positions, in its order, without those at which no shape can ever go.
class PositionList {
public:
    explicit PositionList(const ShapeClasses& classes) : classes_(classes) {}

    /// Empties the list and makes room for `capacity` appends.
    void reset(std::size_t capacity);

    void append(Point position, const Prospects& prospects);

    /// Updates every position that the new box blocks or supports. Indices from before the call are void after it.
    void meet(const Box& box);

    [[nodiscard]] std::uint32_t size() const { return size_; }
    [[nodiscard]] Point operator[](std::uint32_t index) const { return points_[index]; }

    /// The first index from `begin` on whose position is within `limit` and open to the class; else size().
    [[nodiscard]] std::uint32_t first_open_within(std::uint32_t shape_class, Point limit, std::uint32_t begin) const {
        return first_marked_within(points_, marks_of(shape_class), {begin, size_}, limit);
    }

    /// The indices of all positions that are open to the class. Valid until the next call of any kind.
    std::span<const std::uint32_t> open_to(std::uint32_t shape_class) {
        return {found_.data(), find_marked(marks_of(shape_class), {0, size_}, found_.data())};
    }

private:
    [[nodiscard]] BitColumn marks_of(std::uint32_t shape_class) const {
        return {open_[shape_class / ClassSet::word_bits].data(), 1U << (shape_class % ClassSet::word_bits)};
    }

    void store(std::uint32_t index, const Prospects& prospects);
    void drop_dead();

    const ShapeClasses& classes_;
    Columns points_;
    std::vector<Prospects> prospects_;
    std::array<std::vector<std::uint32_t>, ClassSet::words> open_;  ///< `free & held`, a word an array, for the scans.
    std::vector<std::uint32_t> found_;
    std::uint32_t size_ = 0;
    std::uint32_t dead_ = 0;
};

}  // namespace packlab::cage_sa

#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "solvers/cage_sa/cargo.hpp"

namespace packlab::cage_sa {

/// One bit for each class of shapes.
class ClassSet {
public:
    static constexpr std::uint32_t word_bits = 32;
    static constexpr std::uint32_t words = 4;
    static constexpr std::uint32_t capacity = words * word_bits;

    ClassSet() = default;

    void insert(std::uint32_t member) { bits_[member / word_bits] |= 1U << (member % word_bits); }
    [[nodiscard]] std::uint32_t word(std::uint32_t index) const { return bits_[index]; }
    [[nodiscard]] bool empty() const { return (bits_[0] | bits_[1] | bits_[2] | bits_[3]) == 0; }

    ClassSet operator&(ClassSet other) const { return ClassSet(bits_ & other.bits_); }
    ClassSet operator|(ClassSet other) const { return ClassSet(bits_ | other.bits_); }
    ClassSet operator-(ClassSet other) const { return ClassSet(bits_ & ~other.bits_); }

private:
    using Bits = std::uint32_t __attribute__((vector_size(capacity / 8)));

    explicit ClassSet(Bits bits) : bits_(bits) {}

    Bits bits_{};
};

/// Tells in a few table look-ups what a packed box means for every shape at a position.
///
/// Each shape has its own class where there are few enough, and the answers are exact. Otherwise similar shapes share
/// a class, and the answers err only one way: they never rule out a shape that is feasible.
class ShapeClasses {
public:
    explicit ShapeClasses(const Cargo& cargo);

    [[nodiscard]] std::uint32_t class_of(Gene gene) const { return classes_[gene]; }
    [[nodiscard]] std::uint32_t count() const { return count_; }
    [[nodiscard]] ClassSet all() const { return all_; }
    [[nodiscard]] bool are_exact() const { return are_exact_; }

    /// The longest side of any shape along each axis: boxes farther from a position mean nothing to it.
    [[nodiscard]] Point reach() const { return reach_; }

    /// The classes that stay inside the container at `position`.
    [[nodiscard]] ClassSet inside_at(Point position) const {
        return all_ - (surely_x_.beyond(container_.x - position.x) | surely_y_.beyond(container_.y - position.y) |
                       surely_z_.beyond(container_.z - position.z));
    }

    /// The classes that, set at `position`, reach past `corner` along all three axes.
    [[nodiscard]] ClassSet surely_past(Point corner, Point position) const {
        return surely_x_.beyond(corner.x - position.x) & surely_y_.beyond(corner.y - position.y) &
               surely_z_.beyond(corner.z - position.z);
    }

    /// The classes whose base, set at `position`, reaches past `corner` along x and y.
    [[nodiscard]] ClassSet base_maybe_past(Point corner, Point position) const {
        return maybe_x_.beyond(corner.x - position.x) & maybe_y_.beyond(corner.y - position.y);
    }

private:
    /// For each distance along one axis, the classes whose side is longer.
    class SideTable {
    public:
        enum class Doubt { leaves_out, keeps };

        SideTable() = default;
        SideTable(const std::vector<Point>& sizes, Coordinate Point::*axis, Doubt doubt);

        [[nodiscard]] ClassSet beyond(Coordinate distance) const {
            return rows_[std::clamp(distance >> shift_, 0, last_row_)];
        }
        [[nodiscard]] bool is_exact() const { return shift_ == 0; }

    private:
        std::vector<ClassSet> rows_;
        Coordinate last_row_ = 0;
        int shift_ = 0;  ///< 2^shift_ distances share a row.
    };

    Point container_;
    Point reach_;
    std::vector<std::uint8_t> classes_;
    std::uint32_t count_ = 0;
    ClassSet all_;
    bool are_exact_ = false;
    SideTable surely_x_, surely_y_, surely_z_, maybe_x_, maybe_y_;
};

}  // namespace packlab::cage_sa

#pragma once

#include <algorithm>
#include <span>

#include "solvers/cage_sa/tuned/scans.hpp"

namespace packlab::cage_sa {

/// The packed boxes, laid out to find those near a position.
class PackedBoxes {
public:
    /// Empties the list and makes room for `capacity` boxes.
    void reset(std::size_t capacity) {
        low_.resize(capacity);
        high_.resize(capacity);
        found_.resize(capacity + scan_padding);
        size_ = 0;
        cage_ = {};
        cage_after_batch_.clear();
    }

    void add(const Box& box) {
        low_.set(size_, box.low);
        high_.set(size_, box.high);
        cage_ = larger(cage_, box.high);
        if (++size_ % batch == 0) {
            cage_after_batch_.push_back(cage_);
        }
    }

    [[nodiscard]] Point cage() const { return cage_; }
    Box operator[](std::uint32_t index) const { return {low_[index], high_[index]}; }

    /// The indices of the boxes that a box of `size` at `position` would overlap or rest on. Valid until the next call.
    std::span<const std::uint32_t> near(Point position, Point size) {
        const Box window{position - Point{0, 0, 1}, position + size};
        // The load grows as a front, so most boxes were packed while the whole cage still ended short of the window.
        const auto first_batch = std::ranges::partition_point(cage_after_batch_, [&](const Point& cage) {
            return cage.x <= window.low.x || cage.y <= window.low.y || cage.z <= window.low.z;
        });
        const auto begin = static_cast<std::uint32_t>(first_batch - cage_after_batch_.begin()) * batch;
        return {found_.data(), find_overlapping(low_, high_, {begin, size_}, window, found_.data())};
    }

private:
    static constexpr std::uint32_t batch = 64;

    Columns low_, high_;
    std::vector<std::uint32_t> found_;
    std::vector<Point> cage_after_batch_;
    std::uint32_t size_ = 0;
    Point cage_;
};

}  // namespace packlab::cage_sa

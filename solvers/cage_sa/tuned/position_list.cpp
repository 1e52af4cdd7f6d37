#include "solvers/cage_sa/tuned/position_list.hpp"

namespace packlab::cage_sa {
namespace {

/// Outside every window, so that scans pass over a dead position until it is dropped.
constexpr Coordinate nowhere = INT32_MAX;

}  // namespace

void PositionList::reset(std::size_t capacity) {
    size_ = 0;
    dead_ = 0;
    points_.resize(capacity);
    prospects_.resize(capacity);
    found_.resize(capacity + scan_padding);
    for (std::vector<std::uint32_t>& words : open_) {
        words.resize(capacity + scan_padding);
    }
}

void PositionList::append(Point position, const Prospects& prospects) {
    points_.set(size_, position);
    store(size_, prospects);
    size_ += prospects.free.empty() ? 0 : 1;
}

void PositionList::meet(const Box& box) {
    const Box window{box.low - classes_.reach(), box.high + Point{0, 0, 1}};
    const std::uint32_t count = find_overlapping(points_, points_, {0, size_}, window, found_.data());
    for (const std::uint32_t index : std::span(found_.data(), count)) {
        const Point position = points_[index];
        Prospects prospects = prospects_[index];
        prospects.meet(box, position, classes_);
        store(index, prospects);
        const bool is_dead = prospects.free.empty();
        points_.x[index] = is_dead ? nowhere : position.x;
        dead_ += is_dead ? 1 : 0;
    }
    if (dead_ > scan_padding + size_ / 4) {
        drop_dead();
    }
}

void PositionList::store(std::uint32_t index, const Prospects& prospects) {
    prospects_[index] = prospects;
    const ClassSet open = prospects.free & prospects.held;
    for (std::uint32_t word = 0; word < ClassSet::words; ++word) {
        open_[word][index] = open.word(word);
    }
}

void PositionList::drop_dead() {
    const std::uint32_t old_size = size_;
    size_ = 0;
    dead_ = 0;
    for (std::uint32_t index = 0; index < old_size; ++index) {
        append(points_[index], Prospects(prospects_[index]));
    }
}

}  // namespace packlab::cage_sa

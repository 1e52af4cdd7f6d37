#include "solvers/auto/blocks/shortening.hpp"

#include "solvers/rules/tolerances.hpp"

namespace packlab::blocks {
namespace {

/// Every box must go in, and a long thin one finds no place late. The first levels try each of these in turn.
constexpr std::array length_appeals{0.0, 0.03, 0.5};

/// No packing of the whole cargo is shorter, in units.
std::int32_t least_length_of(const Cargo& cargo, std::size_t axis) {
    Extent section = cargo.room;
    section[axis] = 1;
    auto length = static_cast<std::int32_t>(
        std::min<double>(cargo.room[axis], std::ceil(cargo.volume / volume_in(section) * (1 - product_error))));
    for (const BoxType& type : cargo.types) {
        length =
            std::max(length, std::ranges::min(type.turns, {}, [&](const Extent& turn) { return turn[axis]; })[axis]);
    }
    return length;
}

}  // namespace

Shortening::Shortening(const Cargo& cargo, std::size_t open_axis, std::uint64_t seed, int threads, Effort& effort)
    : cargo_(cargo),
      axis_(open_axis),
      campaign_(cargo, open_axis, seed, threads, effort),
      least_(least_length_of(cargo, open_axis)),
      length_(cargo.room[open_axis]) {}

void Shortening::must_beat(std::int32_t length) {
    is_whole_ = true;
    length_ = std::min(length_, length);
}

BeamEnd Shortening::step() {
    const Stowage base = best_;
    const bool was_whole = is_whole_;
    Round round{.level = level_,
                .room = cargo_.room,
                .to_beat = is_whole_ ? INFINITY : base.found.volume,
                .length_appeal = length_appeals[taste_ % length_appeals.size()],
                .base = &base};
    if (is_whole_) {
        stride_ = std::min(stride_, (length_ - least_) / 2.0);
        round.room[axis_] = std::max(least_, length_ - std::max(1, static_cast<std::int32_t>(stride_)));
    }
    const BeamEnd end = campaign_.run(round, [&](Stowage better) {
        best_ = std::move(better);
        is_whole_ = best_.found.boxes == cargo_.count;
        length_ = is_whole_ ? best_.length_along(axis_) : length_;
    });
    if (end == BeamEnd::reached) {
        stride_ = std::max(stride_, 1.0) * 1.3;
        liked_ = was_whole ? taste_ : liked_;
        tastes_tried_ = 0;
    } else if (level_ < 4 && ++tastes_tried_ < length_appeals.size()) {
        ++taste_;
    } else {
        stride_ = std::max(stride_ * 0.6, end == BeamEnd::exhausted ? 0 : length_ / 1000.0);
        ++level_;
        taste_ = liked_;
        tastes_tried_ = 0;
    }
    return end;
}

}  // namespace packlab::blocks

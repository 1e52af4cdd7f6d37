#pragma once

#include "solvers/auto/blocks/campaign.hpp"

namespace packlab::blocks {

/// Loads ever shorter containers with the whole cargo. After each failure it asks for less, and searches twice as long.
class Shortening {
public:
    Shortening(const Cargo& cargo, std::size_t open_axis, std::uint64_t seed, int threads, Effort& effort);

    /// Until it has a load of the whole cargo or is told of one, it tries the whole container.
    BeamEnd step();

    /// Another method has packed the whole cargo in that many units.
    void must_beat(std::int32_t length);

    [[nodiscard]] bool is_done() const { return (is_whole_ && length_ <= least_) || campaign_.is_played_out(); }
    [[nodiscard]] bool is_whole() const { return is_whole_; }
    [[nodiscard]] std::int32_t length() const { return length_; }
    [[nodiscard]] int level() const { return level_; }
    [[nodiscard]] const Stowage& best() const { return best_; }

private:
    const Cargo& cargo_;
    std::size_t axis_;
    Campaign campaign_;
    std::int32_t least_;
    Stowage best_;
    bool is_whole_ = false;
    std::int32_t length_;
    double stride_ = INFINITY;
    int level_ = 0;
    std::size_t taste_ = 0;  ///< For long boxes.
    std::size_t liked_ = 0;  ///< The last taste that succeeded.
    std::size_t tastes_tried_ = 0;
};

}  // namespace packlab::blocks

#pragma once

#include "solvers/auto/blocks/block_set.hpp"

namespace packlab::blocks {

/// 512 blocks of a set of blocks, a bit for each.
struct alignas(64) Chunk {
    static constexpr std::size_t blocks = 512;

    std::array<std::uint64_t, blocks / 64> words{};

    void set(std::size_t bit) { words[bit / 64] |= std::uint64_t{1} << (bit % 64); }
    void clear(std::size_t bit) { words[bit / 64] &= ~(std::uint64_t{1} << (bit % 64)); }
};

/// What a block is worth before its place is known.
struct Ranking {
    double count_exponent = 0;               ///< Few large boxes go before many small ones, which can fill gaps later.
    double fill_exponent = 0;                ///< On the share of its bounding box that is filled.
    double squatness_exponent = 0;           ///< On each box's shortest side over its longest.
    double length_appeal = 0;                ///< A box counts this share of the cube around it, beside its own volume.
    double side_chance = 1;                  ///< That a given box comes to hand when a gap needs it.
    std::vector<double> appeal;              ///< Optional: a factor on each type's volume.
    double size_exponent = 0;                ///< On each box's volume, beyond the first power.
    double turn_exponent = 0;                ///< On the number of a box's orientations.
    double top_exponent = 0;                 ///< On the share of a block's top that can bear others.
    std::array<double, 3> side_exponents{};  ///< On a block's sides.
};

/// The blocks by falling worth, with sets of them as bits: those that fit a length, and those that the boxes left
/// allow. A block's rank is its place in this order.
class BlockTable {
public:
    struct alignas(16) Entry {
        Extent size;
        float worth;
    };

    BlockTable(const Cargo& cargo, BlockSet set, const Ranking& ranking, int threads = 1);

    [[nodiscard]] const Cargo& cargo() const { return cargo_; }
    [[nodiscard]] const BlockSet& set() const { return set_; }
    /// Its `volume` is what a load gains by it: the worth of its boxes.
    [[nodiscard]] const Block& block(std::int32_t rank) const { return ranked_[rank]; }
    [[nodiscard]] const Entry* entries() const { return entries_.data(); }
    [[nodiscard]] std::size_t chunks() const { return all_.size(); }
    [[nodiscard]] const std::vector<Chunk>& all() const { return all_; }

    /// Only if the cargo has limits.
    [[nodiscard]] const Strength& strength(std::int32_t rank) const { return strengths_[rank]; }

    /// The weight of the cargo over its volume.
    [[nodiscard]] float density() const { return density_; }

    /// The blocks for one stop.
    struct Stop {
        std::int32_t number = 0;
        std::int64_t boxes = 0;
        std::vector<std::int32_t> ranks;
    };

    /// If the cargo has several: the last first, as they are loaded. Boxes without one are in none.
    [[nodiscard]] const std::vector<Stop>& stops() const { return stops_; }
    [[nodiscard]] std::int32_t stop_of(const Block& block) const {
        return cargo_.types[set_.needs[block.first_need].type].stop;
    }

    struct Fitting {
        const Chunk* chunks;
        std::size_t first;  ///< The chunks before it are empty.
    };

    /// Every block that is no longer than that, and a few more.
    [[nodiscard]] Fitting within(std::size_t axis, std::int32_t length) const {
        const std::size_t row = axis * levels + level_of(axis, length);
        return {&fitting_[row * chunks()], first_fitting_[row]};
    }

    /// Most blocks that are no longer than that, and no other.
    [[nodiscard]] const Chunk* below(std::size_t axis, std::int32_t length) const {
        return &fitting_[(axis * levels + level_of(axis, length + 1) - 1) * chunks()];
    }

    /// The first chunk with a block that a space of that volume can hold.
    [[nodiscard]] std::size_t first_within(float volume) const {
        std::size_t first = 0;
        for (const float least : least_volumes_) {
            first += least > volume ? 1 : 0;
        }
        return first;
    }

    /// The blocks that need at most `left` boxes of the type. Null if those are all, or if there are no such rows.
    [[nodiscard]] const Chunk* allowed_by(std::uint32_t type, std::int32_t left) const {
        const std::size_t row = first_allowing_[type] + left;
        return row < first_allowing_[type + 1] ? &allowed_[row * chunks()] : nullptr;
    }

    /// In place of those rows, where they would be too many: clears the blocks that need more than `left`.
    void forbid(std::uint32_t type, std::int32_t before, std::int32_t left, Chunk* available) const;
    [[nodiscard]] bool has_allowing_rows() const { return !allowed_.empty(); }

    /// How much of a gap a row of boxes can be expected to leave.
    [[nodiscard]] float waste_in(std::size_t axis, std::int32_t gap) const {
        const std::size_t step = gap >> waste_shifts_[axis];
        return step < wastes_[axis].size() ? wastes_[axis][step] : 0;
    }

    /// No box has less along an axis.
    [[nodiscard]] const Extent& least_sides() const { return least_sides_; }

    /// The mean of the boxes, along each axis.
    [[nodiscard]] const std::array<float, 3>& typical_sides() const { return typical_sides_; }

private:
    static constexpr std::size_t levels = 96;

    /// No block has level 0.
    [[nodiscard]] std::size_t level_of(std::size_t axis, std::int32_t length) const {
        return std::min<std::size_t>(levels - 1, 1 + (length * level_scales_[axis] >> 32U));
    }

    void rank(const Ranking& ranking, int threads);
    void index_sizes(std::size_t axis);
    void index_needs();
    void index_stops();
    void tabulate_waste(std::size_t axis, double chance);

    struct User {
        std::int32_t count;
        std::int32_t rank;
    };

    const Cargo& cargo_;
    BlockSet set_;
    std::vector<Block> ranked_;
    std::vector<Entry> entries_;
    std::vector<Chunk> all_;
    std::vector<float> least_volumes_;  ///< Of the bounding boxes up to each chunk's end.
    Extent least_sides_{};
    std::array<float, 3> typical_sides_{};
    std::array<std::uint64_t, 3> level_scales_{};
    std::vector<Chunk> fitting_;
    std::vector<std::size_t> first_fitting_;
    std::vector<User> users_;  ///< By type, then by rising need.
    std::vector<std::size_t> first_users_;
    std::vector<Chunk> allowed_;
    std::vector<std::size_t> first_allowing_;
    std::array<std::vector<float>, 3> wastes_;
    std::array<int, 3> waste_shifts_{};
    std::vector<Strength> strengths_;
    float density_ = 0;
    std::vector<Stop> stops_;
};

}  // namespace packlab::blocks

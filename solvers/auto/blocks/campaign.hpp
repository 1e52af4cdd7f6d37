#pragma once

// Blocks: beam search over blocks of boxes and maximal spaces, after Araya and Riff (2014). The space nearest a corner
// gets the block with the best score, and a partial load is judged by its greedy completion. Each round does twice the
// work of the one before.
//
// Invariant: a block is placed only inside an empty space, and no round depends on the budget, so a longer search
// starts with the work of a shorter one.

#include "solvers/auto/blocks/beam.hpp"
#include "solvers/auto/blocks/tuning.hpp"

namespace packlab::blocks {

/// A finished load, with the table that its moves refer to.
struct Stowage {
    std::shared_ptr<const BlockTable> table;
    Found found;
    Footing footing = Footing::none;

    /// They name kinds.
    [[nodiscard]] std::vector<Placement> placements() const;

    /// How far its blocks reach along the axis.
    [[nodiscard]] std::int32_t length_along(std::size_t axis) const;
};

struct Round {
    int level = 0;  ///< Each level does twice the work of the one before. Level 0 is one greedy load.
    Extent room{};
    double to_beat = 0;
    double enough = INFINITY;
    double wildness = 0;  ///< How far its style and its taste in boxes stray, beyond the usual.
    double length_appeal = 0;
    const Stowage* base =
        nullptr;  ///< The best load so far, if any. One of very many blocks is only reworked at its end.
};

/// Beam searches on one cargo, with more blocks and in other styles as they get wider. What a round does depends on
/// the rounds before it, and never on the budget, so a longer run starts with exactly the work of a shorter one.
class Campaign {
public:
    Campaign(const Cargo& cargo, std::optional<std::size_t> open_axis, std::uint64_t seed, int threads, Effort& effort)
        : cargo_(cargo), open_axis_(open_axis), seed_(seed), threads_(threads), effort_(effort) {}

    BeamEnd run(const Round& round, const std::function<void(Stowage)>& on_better);

    /// Whether another round is unlikely to find more: many styles were searched to their end, or a small cargo has
    /// long stopped improving.
    [[nodiscard]] bool is_played_out() const;

private:
    bool prepare_table(const Round& round, const Tuning& tuning);

    const Cargo& cargo_;
    std::optional<std::size_t> open_axis_;
    std::uint64_t seed_;
    int threads_;
    Effort& effort_;
    BlockSet set_;
    std::optional<std::size_t> set_limit_;
    std::shared_ptr<const BlockTable> table_;
    double length_appeal_ = 0;  ///< Of the table.
    double seconds_per_block_ = 0;
    std::uint64_t rounds_ = 0;
    int exhausted_rounds_ = 0;
    std::int64_t evaluations_since_gain_ = 0;
};

}  // namespace packlab::blocks

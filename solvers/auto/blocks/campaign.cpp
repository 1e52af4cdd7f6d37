#include "solvers/auto/blocks/campaign.hpp"

#include "solvers/auto/blocks/layered.hpp"

namespace packlab::blocks {
namespace {

constexpr std::size_t most_grids = 10'000;
constexpr std::size_t most_moves_searched_whole = 160;
constexpr int most_exhausted_rounds = 24;
constexpr int highest_level = 20;
constexpr double most_beam_bytes = 150e6;

/// From here on a round costs much more than a table of its own.
constexpr int first_varied_level = 7;

/// So that making the blocks never takes much longer than the search has so far. A few copies of a box make good
/// blocks by themselves, and more only slow the search; different boxes need many, and so does a load of very many.
std::size_t most_blocks_at(int level, const Cargo& cargo) {
    if (level < 3) {
        return 0;
    }
    const double boxes = static_cast<double>(cargo.count) * std::min(1.0, volume_in(cargo.room) / cargo.volume);
    const double at_first =
        (cargo.support.digits > 0 ? 1050 : 850) * std::exp2(3 * variety_of(cargo)) * std::max(1.0, boxes / 150);
    return static_cast<std::size_t>(std::min(at_first, 8000.0) * (level < 8 ? 1 : (level < 12 ? 2 : 3)));
}

Beam beam_for(double level, const BlockTable& table, std::size_t moves) {
    const double work = std::exp2(std::min<double>(level, highest_level));
    const double children = level < 1 ? 1 : std::clamp(std::round(std::sqrt(work * 0.3)), 2.0, 200.0);
    const auto load_bytes =
        static_cast<double>(sizeof(Chunk) * table.chunks() + 4 * table.cargo().types.size() + 250 * moves + 5000);
    return {
        static_cast<std::size_t>(std::max(1.0, std::min(std::round(work / children), most_beam_bytes / load_bytes))),
        static_cast<std::size_t>(children)};
}

/// The moves before the last `reworked`, as far as they are within the room.
std::vector<Move> first_moves_of(const Stowage& stowage, double reworked, const Extent& room) {
    const std::vector<Move>& moves = stowage.found.moves;
    const auto is_within = [&](const Move& move) {
        const Extent& size = stowage.table->block(move.rank).size;
        return move.position[0] + size[0] <= room[0] && move.position[1] + size[1] <= room[1] &&
               move.position[2] + size[2] <= room[2];
    };
    const auto kept = static_cast<std::ptrdiff_t>(std::max(0.0, static_cast<double>(moves.size()) - reworked));
    return {moves.begin(), std::find_if_not(moves.begin(), moves.begin() + kept, is_within)};
}

}  // namespace

std::vector<Placement> Stowage::placements() const {
    return table ? table->cargo().placements_of(boxes_of(*table, found.moves)) : std::vector<Placement>{};
}

std::int32_t Stowage::length_along(std::size_t axis) const {
    std::int32_t length = 0;
    for (const Move& move : found.moves) {
        length = std::max(length, move.position[axis] + table->block(move.rank).size[axis]);
    }
    return length;
}

bool Campaign::is_played_out() const {
    // One more box may be all that an order needs, so there is more patience if all might fit.
    const bool might_all_fit = cargo_.volume <= volume_in(cargo_.room);
    const double patience =
        (might_all_fit ? 30'000 : 1000) * std::pow(std::max(1.0, static_cast<double>(cargo_.count) / 10), 8);
    return exhausted_rounds_ >= most_exhausted_rounds || static_cast<double>(evaluations_since_gain_) > patience;
}

/// False if time ran out, or would have.
bool Campaign::prepare_table(const Round& round, const Tuning& tuning) {
    const std::size_t limit = most_blocks_at(round.level, cargo_);
    const bool grows = !set_limit_ || (limit > *set_limit_ && limit > set_.blocks.size());
    const bool is_varied = round.level >= first_varied_level || exhausted_rounds_ > 0 || !tuning.ranking.appeal.empty();
    if (!grows && !is_varied && round.length_appeal == length_appeal_) {
        return true;
    }
    // Making a table cannot be interrupted.
    const auto has_time = [&] {
        return !table_ || effort_.has_time_for(seconds_per_block_ * static_cast<double>(set_.blocks.size()));
    };
    if (grows && has_time()) {
        set_limit_ = limit;
        set_ = grids_of(cargo_, cargo_.room, round.level < 3 ? most_grids / 4 : most_grids);
        join_blocks(set_, cargo_, cargo_.room, {tuning.joining.least_fill, limit}, effort_, threads_);
        if (limit > 0 && !open_axis_) {
            add_layered_blocks(set_, cargo_, effort_);
        }
    }
    if (!has_time()) {
        return false;
    }
    const double start = effort_.seconds();
    table_ = std::make_shared<const BlockTable>(cargo_, set_, tuning.ranking, threads_);
    length_appeal_ = round.length_appeal;
    seconds_per_block_ =
        (effort_.seconds() - start) / static_cast<double>(std::max<std::size_t>(set_.blocks.size(), 10'000));
    return true;
}

BeamEnd Campaign::run(const Round& round, const std::function<void(Stowage)>& on_better) {
    if (table_ && effort_.is_spent()) {
        return BeamEnd::spent;
    }
    Tuning tuning =
        tuning_for(cargo_, open_axis_, seed_, rounds_++ + (round.wildness > 0 ? 1 : 0),
                   (round.wildness > 0 ? 0.5 + round.wildness : 0.3) + std::min(exhausted_rounds_ / 2.0, 3.0));
    tuning.style.room = round.room;
    tuning.style.skips_stops = !open_axis_ && round.level % 2 == 1;
    tuning.ranking.length_appeal = round.length_appeal;
    if (open_axis_ && round.room == cargo_.room) {
        // With length to spare, only an even front keeps the load short.
        tuning.style.distance_weights[*open_axis_] *= 8;
    }
    const std::size_t moves = round.base != nullptr ? round.base->found.moves.size() : 0;
    const bool is_long = moves > most_moves_searched_whole;
    const bool reworks_end = is_long && round.level >= 1 && round.level % 3 != 0;
    if (reworks_end) {
        table_ = round.base->table;
    } else if (!prepare_table(round, tuning)) {
        // So that no other search goes on with work that a replay would not do in this order.
        effort_.set_aside(INFINITY);
        return BeamEnd::spent;
    }
    std::int64_t last_gain = effort_.evaluations() - evaluations_since_gain_;
    Goal goal{round.to_beat, round.enough, {}, [&](const Found& found) {
                  last_gain = effort_.evaluations();
                  on_better({table_, found, tuning.style.footing});
              }};
    double level = round.level;
    if (reworks_end) {
        // The work goes with the square of the depth.
        level = 1 + level / 2;
        goal.first_moves = first_moves_of(*round.base, 40 * std::exp2(round.level / 4.0), round.room);
        tuning.style.footing = round.base->footing;
    } else if (is_long) {
        level = 0;
    }
    const BeamEnd end =
        search_beam(*table_, tuning.style, beam_for(level, *table_, moves), std::move(goal), threads_, effort_);
    evaluations_since_gain_ = effort_.evaluations() - last_gain;
    exhausted_rounds_ += end == BeamEnd::exhausted && !is_long ? 1 : 0;
    return end;
}

}  // namespace packlab::blocks

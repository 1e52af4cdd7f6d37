#include <cmath>
#include <utility>

#include "solvers/auto/blocks/bearing.hpp"
#include "solvers/auto/blocks/loader.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/auto/blocks/loader_scans.cpp"
#include <hwy/foreach_target.h>

#include "solvers/auto/blocks/chooser-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::blocks::HWY_NAMESPACE {

class VectorLoader final : public Loader {
public:
    VectorLoader(const BlockTable& table, const Style& style)
        : table_(table),
          style_(style),
          keeper_(table, style),
          chooser_(table, style),
          bearing_(table),
          load_bearing_(table),
          has_stops_(table.cargo().has_stops),
          most_boxes_(std::min(table.cargo().count, table.cargo().most_boxes)) {}

    void start(Load& load) override {
        load = {.available = table_.all(), .allowance = table_.cargo().allowance};
        std::ranges::transform(table_.cargo().types, std::back_inserter(load.left), &BoxType::count);
        Cuboid whole{{}, style_.room};
        for (std::size_t axis = 0; style_.bay && axis < 2; ++axis) {
            whole.high[axis] = std::min(whole.high[axis], style_.bay->high[axis]);
            whole.low[axis] = std::min(whole.high[axis] - 1, style_.bay->low[axis]);
        }
        keeper_.add(load.spaces, whole);
        for (int wall = 0; wall < Load::walls; ++wall) {
            Cuboid slab{{}, style_.room};
            slab.low[wall % 3] = wall < 3 ? -1 : style_.room[wall % 3];
            slab.high[wall % 3] = slab.low[wall % 3] + 1;
            load.obstacles.push(slab);
        }
        for (const auto& [low, high] : table_.cargo().obstacles) {
            add_obstacle(load, {low, high});
        }
        if (has_stops_) {
            for (const BlockTable::Stop& stop : table_.stops()) {
                offer(load, stop, false);
            }
            offer(load, table_.stops().front(), true);
        }
    }

    void propose(Load& load, std::size_t most, std::vector<Move>& moves) override {
        moves.clear();
        while (moves.empty() && is_open(load)) {
            for (const Choice& choice : choose_or_drop(load, most)) {
                moves.push_back(move_of(choice));
            }
        }
        if (has_stops_ && !moves.empty()) {
            propose_elsewhere(load, most, moves);
            propose_next_stops(load, most, moves);
        }
    }

    void place(Load& load, const Move& move) override {
        const Block& block = table_.block(move.rank);
        const auto [x, y, z] = move.position;
        const Cuboid cuboid{move.position, {x + block.size[0], y + block.size[1], z + block.size[2]}};
        if (has_stops_) [[unlikely]] {
            count_for_stop(load, block);
        }
        if (table_.cargo().has_limits) [[unlikely]] {
            load_bearing_.add(load.stacking, move);
        }
        load.moves.push_back(move);
        load.volume += block.volume;
        load.boxes += block.boxes;
        load.allowance -= block.weight;
        for (const Need& need : table_.set().needs_of(block)) {
            take(load, need);
        }
        if (table_.cargo().is_guillotine) {
            keeper_.cut_by_guillotine(load.spaces, cuboid);
            return;
        }
        load.obstacles.push(cuboid);
        keeper_.cut(load.spaces, cuboid);
        if (style_.footing == Footing::whole) {
            const auto& [low, high] = block.top;
            keeper_.add_on_top(load.spaces,
                               {{x + low[0], y + low[1], cuboid.high[2]}, {x + high[0], y + high[1], style_.room[2]}});
        }
    }

    bool finish(Load& load, const Effort& effort) override {
        constexpr unsigned steps_between_clocks = 256;
        for (unsigned step = 1; is_open(load); ++step) {
            if (step % steps_between_clocks == 0 && effort.is_out_of_time()) {
                return false;
            }
            if (const std::span<const Choice> best = choose_or_drop(load, 1); !best.empty()) {
                place(load, move_of(best.front()));
            }
        }
        return true;
    }

private:
    HWY_NOINLINE void add_obstacle(Load& load, const Cuboid& obstacle) {
        load.obstacles.push(obstacle);
        keeper_.cut(load.spaces, obstacle);
        if (table_.cargo().has_limits) {
            LoadBearing::add_obstacle(load.stacking, obstacle);
        }
        const Cuboid top{
            {obstacle.low[0], obstacle.low[1], obstacle.high[2]},
            {std::min(obstacle.high[0], style_.room[0]), std::min(obstacle.high[1], style_.room[1]), style_.room[2]}};
        if (style_.footing == Footing::whole && !style_.bay && top.size()[0] > 0 && top.size()[1] > 0) {
            keeper_.add_on_top(load.spaces, top);
        }
    }

    [[nodiscard]] bool is_open(const Load& load) const { return load.spaces.count > 0 && load.boxes < most_boxes_; }

    [[nodiscard]] Move move_of(const Choice& choice) const {
        return {choice.rank, site_.position_of(table_.entries()[choice.rank].size), choice.score};
    }

    static void offer(Load& load, const BlockTable::Stop& stop, bool is_on_offer) {
        for (const std::int32_t rank : stop.ranks) {
            Chunk& chunk = load.available[rank / Chunk::blocks];
            is_on_offer ? chunk.set(rank % Chunk::blocks) : chunk.clear(rank % Chunk::blocks);
        }
        load.boxes_left_for_stop = stop.boxes;
    }

    [[nodiscard]] bool has_later_turn(const Load& load) const { return load.stop + 1 < table_.stops().size(); }

    /// No box for an earlier stop may go behind or under those of the stop that ends.
    HWY_NOINLINE void start_next_stop(Load& load) {
        for (; load.first_move_of_stop < load.moves.size(); ++load.first_move_of_stop) {
            const Cuboid block = load.obstacles[load.first_block() + static_cast<int>(load.first_move_of_stop)];
            for (const int axis : {0, 2}) {
                Cuboid shadow = block;
                shadow.high[axis] = std::exchange(shadow.low[axis], 0);
                if (shadow.high[axis] > 0 && (axis == 0 || style_.footing != Footing::whole)) {
                    keeper_.cut(load.spaces, shadow);
                }
            }
        }
        keeper_.unpark_all(load.spaces);
        offer(load, table_.stops()[load.stop], false);
        offer(load, table_.stops()[++load.stop], true);
    }

    HWY_NOINLINE void count_for_stop(Load& load, const Block& block) {
        const std::int32_t stop = table_.stop_of(block);
        while (stop != 0 && table_.stops()[load.stop].number > stop) {
            start_next_stop(load);
        }
        load.boxes_left_for_stop -= stop != 0 ? block.boxes : 0;
    }

    /// A stop has few blocks, so it matters more where they go. These are for the next few spaces.
    HWY_NOINLINE void propose_elsewhere(Load& load, std::size_t most, std::vector<Move>& moves) {
        constexpr std::size_t most_spaces = 6;
        std::int32_t* const keys = load.spaces.column(Cuboids::key);
        keys_.assign(keys, keys + load.spaces.count);
        const std::size_t own_share = std::min(moves.size(), (most + 1) / 2);
        const std::vector<Move> second_best(moves.begin() + static_cast<std::ptrdiff_t>(own_share), moves.end());
        moves.resize(own_share);
        keys[SpaceKeeper::next_of(load.spaces)] = SpaceKeeper::parked;
        for (std::size_t tried = 0; tried < most_spaces && moves.size() < most;) {
            const int index = SpaceKeeper::next_of(load.spaces);
            if (std::exchange(keys[index], SpaceKeeper::parked) == SpaceKeeper::parked) {
                break;
            }
            const std::span<const Choice> choices = choose_in(load, index, (most - moves.size() + 1) / 2);
            tried += choices.empty() ? 0 : 1;
            for (const Choice& choice : choices) {
                const Move move = move_of(choice);
                const auto is_same = [&](const Move& other) {
                    return other.rank == move.rank && other.position == move.position;
                };
                if (std::ranges::none_of(moves, is_same) && std::ranges::none_of(second_best, is_same)) {
                    moves.push_back(move);
                }
            }
        }
        std::ranges::copy(keys_, keys);
        moves.insert(moves.end(), second_best.begin(), second_best.end());
        moves.resize(std::min(moves.size(), most));
    }

    /// In place of the last moves: the first block of each of the next stops.
    HWY_NOINLINE void propose_next_stops(const Load& load, std::size_t most, std::vector<Move>& moves) {
        constexpr std::size_t most_skipped = 3;
        if (!style_.skips_stops || !has_later_turn(load)) {
            return;
        }
        std::vector<Move> skips;
        for (ahead_ = load; has_later_turn(ahead_) && skips.size() < std::min(most_skipped, most / 2);) {
            start_next_stop(ahead_);
            std::span<const Choice> best;
            while (best.empty() && is_open(ahead_)) {
                best = choose_or_drop(ahead_, 1);
            }
            // A block without a stop would not end this one.
            if (!best.empty() && table_.stop_of(table_.block(best.front().rank)) != 0) {
                skips.push_back(move_of(best.front()));
            }
        }
        moves.resize(std::min(moves.size(), most - skips.size()));
        moves.insert(moves.end(), skips.begin(), skips.end());
    }

    HWY_INLINE void take(Load& load, const Need& need) const {
        const std::int32_t left = load.left[need.type] -= need.count;
        Chunk* const available = load.available.data();
        if (const Chunk* const allowed = table_.allowed_by(need.type, left)) {
            const hn::CappedTag<std::uint64_t, Chunk::blocks / 64> words;
            for (std::size_t chunk = 0, chunks = table_.chunks(); chunk < chunks; ++chunk) {
                for (std::size_t word = 0; word < Chunk::blocks / 64; word += hn::Lanes(words)) {
                    std::uint64_t* const own = &available[chunk].words[word];
                    hn::Store(hn::And(hn::Load(words, own), hn::Load(words, &allowed[chunk].words[word])), words, own);
                }
            }
        } else if (!table_.has_allowing_rows()) {
            table_.forbid(need.type, left + need.count, left, available);
        }
    }

    /// The best blocks for the next space, at `site_`. If there are none, the space is dropped, or waits for the next
    /// stop.
    HWY_INLINE std::span<const Choice> choose_or_drop(Load& load, std::size_t most) {
        const int index = SpaceKeeper::next_of(load.spaces);
        const bool may_wait = has_stops_ && has_later_turn(load);
        if (may_wait &&
            (load.boxes_left_for_stop == 0 || load.spaces.column(Cuboids::key)[index] == SpaceKeeper::parked)) {
            start_next_stop(load);
            return {};
        }
        const std::span<const Choice> choices = choose_in(load, index, most);
        if (choices.empty() && may_wait) {
            load.spaces.column(Cuboids::key)[index] = SpaceKeeper::parked;
        } else if (choices.empty()) {
            load.spaces.remove(index);
        }
        return choices;
    }

    HWY_INLINE std::span<const Choice> choose_in(Load& load, int index, std::size_t most) {
        site_.space = load.spaces[index];
        site_.size = site_.space.size();
        for (int axis = 0; axis < 3; ++axis) {
            site_.starts_high[axis] = keeper_.starts_high(site_.space, axis);
        }
        site_.unshared = site_.size;
        if (const int rival =
                table_.cargo().is_guillotine ? SpaceKeeper::rival_of(load.spaces, site_.space, index) : -1;
            rival >= 0) {
            const Extent start = load.spaces[rival].low;
            const int axis = start[0] > site_.space.low[0] ? 0 : 1;
            site_.unshared[axis] = start[axis] - site_.space.low[axis];
        }
        const bool may_overhang = style_.footing == Footing::overhanging && site_.space.low[2] > 0;
        return may_overhang ? choose_on_a_top(load, most) : choose(load, most, nullptr);
    }

    HWY_NOINLINE std::span<const Choice> choose(Load& load, std::size_t most, const Bearing* bearing) {
        return chooser_.choose(load, site_, most, bearing);
    }

    /// Moves the site's corner to that of each top in turn, the nearest first.
    std::span<const Choice> choose_on_a_top(Load& load, std::size_t most) {
        const Cuboid space = site_.space;
        bearing_.survey(load, space);
        const auto inset = [&](const Rectangle& top, int axis) {
            return site_.starts_high[axis] ? space.high[axis] - top.high[axis] : top.low[axis] - space.low[axis];
        };
        std::ranges::sort(bearing_.tops(), {}, [&](const Rectangle& top) {
            return std::pair(inset(top, 0) + inset(top, 1), inset(top, 0));
        });
        for (const Rectangle& top : bearing_.tops()) {
            for (int axis = 0; axis < 2; ++axis) {
                site_.space.low[axis] = site_.starts_high[axis] ? space.low[axis] : top.low[axis];
                site_.space.high[axis] = site_.starts_high[axis] ? top.high[axis] : space.high[axis];
            }
            site_.size = site_.space.size();
            if (const std::span<const Choice> choices = choose(load, most, &bearing_); !choices.empty()) {
                return choices;
            }
        }
        return {};
    }

    const BlockTable& table_;
    const Style& style_;
    SpaceKeeper keeper_;
    Chooser chooser_;
    Bearing bearing_;
    LoadBearing load_bearing_;
    bool has_stops_;
    std::int64_t most_boxes_;
    Site site_;
    std::vector<std::int32_t> keys_;
    Load ahead_;
};

std::unique_ptr<Loader> make_vector_loader(const BlockTable& table, const Style& style) {
    return std::make_unique<VectorLoader>(table, style);
}

}  // namespace packlab::blocks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace packlab::blocks {

HWY_EXPORT(make_vector_loader);

std::unique_ptr<Loader> make_loader(const BlockTable& table, const Style& style) {
    return HWY_DYNAMIC_DISPATCH(make_vector_loader)(table, style);
}

std::vector<StowedBox> boxes_of(const BlockTable& table, const std::vector<Move>& moves) {
    std::vector<StowedBox> boxes;
    for (const Move& move : moves) {
        table.set().append_boxes(table.cargo(), table.block(move.rank), move.position, boxes);
    }
    return boxes;
}

}  // namespace packlab::blocks
#endif

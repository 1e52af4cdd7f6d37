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
        : table_(table), style_(style), keeper_(table, style), chooser_(table, style), bearing_(table) {}

    void start(Load& load) override {
        load = {.available = table_.all(), .allowance = table_.cargo().allowance};
        std::ranges::transform(table_.cargo().types, std::back_inserter(load.left), &BoxType::count);
        keeper_.add(load.spaces, {{}, style_.room});
        for (int wall = 0; wall < Load::walls; ++wall) {
            Cuboid slab{{}, style_.room};
            slab.low[wall % 3] = wall < 3 ? -1 : style_.room[wall % 3];
            slab.high[wall % 3] = slab.low[wall % 3] + 1;
            load.obstacles.push(slab);
        }
    }

    void propose(Load& load, std::size_t most, std::vector<Move>& moves) override {
        moves.clear();
        while (moves.empty() && is_open(load)) {
            for (const Choice& choice : choose_or_drop(load, most)) {
                moves.push_back(move_of(choice));
            }
        }
    }

    void place(Load& load, const Move& move) override {
        const Block& block = table_.block(move.rank);
        const auto [x, y, z] = move.position;
        const Cuboid cuboid{move.position, {x + block.size[0], y + block.size[1], z + block.size[2]}};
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
    [[nodiscard]] bool is_open(const Load& load) const {
        return load.spaces.count > 0 && load.boxes < table_.cargo().count;
    }

    [[nodiscard]] Move move_of(const Choice& choice) const {
        return {choice.rank, site_.position_of(table_.entries()[choice.rank].size)};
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

    /// The best blocks for the next space, at `site_`. If there are none, the space is dropped.
    HWY_INLINE std::span<const Choice> choose_or_drop(Load& load, std::size_t most) {
        const int index = SpaceKeeper::next_of(load.spaces);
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
        const std::span<const Choice> choices =
            may_overhang ? choose_on_a_top(load, most) : choose(load, most, nullptr);
        if (choices.empty()) {
            load.spaces.remove(index);
        }
        return choices;
    }

    HWY_NOINLINE std::span<const Choice> choose(const Load& load, std::size_t most, const Bearing* bearing) {
        return chooser_.choose(load, site_, most, bearing);
    }

    /// Moves the site's corner to that of each top in turn, the nearest first.
    std::span<const Choice> choose_on_a_top(const Load& load, std::size_t most) {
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
    Site site_;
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

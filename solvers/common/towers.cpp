#include "solvers/common/towers.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/stops.hpp"

namespace packlab {
namespace {

/// The floor or the top of a box, filled row by row.
struct Platform {
    std::size_t bearer = rules::Bearers::floor;
    Position corner{};
    Size room{};
    Length x = 0;  ///< Where the row ends.
    Length y = 0;  ///< Where it starts.
    Length reach = 0;

    /// The place of a box on it, or nothing.
    [[nodiscard]] std::optional<Position> place_for(const Size& size) const {
        const bool starts_row = x + size[0] > room[0] || y + size[1] > room[1];
        const Position at{starts_row ? 0 : x, starts_row ? reach : y};
        if (at[0] + size[0] > room[0] || at[1] + size[1] > room[1]) {
            return std::nullopt;
        }
        return Position{corner[0] + at[0], corner[1] + at[1], corner[2]};
    }
};

class TowerBuilder {
public:
    TowerBuilder(const std::vector<Kind>& kinds, const Size& room) : kinds_(kinds) {
        open_.emplace(0, Platform{.room = room});
    }

    bool add(std::size_t kind) {
        // A platform that one box has passed over is asked again only when no other will do.
        while (!open_.empty()) {
            if (add_on(open_.begin()->second, kind)) {
                return true;
            }
            passed_over_.push_back(open_.extract(open_.begin()).mapped());
        }
        return std::any_of(passed_over_.rbegin(), passed_over_.rend(),
                           [&](Platform& platform) { return add_on(platform, kind); });
    }

    Bin bin;

private:
    bool add_on(Platform& platform, std::size_t kind) {
        std::optional<Placement> best;
        for (const Size& turn : kinds_[kind].turns) {
            if (const std::optional<Position> at = platform.place_for(turn); at && (!best || turn[2] < best->size[2])) {
                best = {kind, *at, turn};
            }
        }
        if (!best || kinds_[kind].weight > bearers_.spare_on(platform.bearer) || is_behind_later_stop(*best)) {
            return false;
        }
        const auto [x, y, z] = best->position;
        platform.x = x - platform.corner[0] + best->size[0];
        platform.y = y - platform.corner[1];
        platform.reach = std::max(platform.reach, platform.y + best->size[1]);
        const std::size_t bearer = bearers_.add(platform.bearer, kinds_[kind].weight, kinds_[kind].max_load);
        open_.emplace(z + best->size[2], Platform{bearer, {x, y, z + best->size[2]}, best->size});
        bin.placements.push_back(*best);
        return true;
    }

    [[nodiscard]] bool is_behind_later_stop(const Placement& box) const {
        const std::int32_t stop = kinds_[box.item].stop;
        return stop > 0 && std::ranges::any_of(bin.placements, [&](const Placement& other) {
                   return rules::leaves_before(stop, kinds_[other.item].stop) && rules::is_before_door(box, other);
               });
    }

    const std::vector<Kind>& kinds_;
    std::multimap<Length, Platform> open_;  ///< By height.
    std::vector<Platform> passed_over_;
    rules::Bearers bearers_;
};

}  // namespace

Bin towers_of(const Instance& instance, const std::vector<Kind>& kinds) {
    const Size& room = instance.containers.front().size;
    std::vector<std::size_t> order(kinds.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) {
        const Kind& kind = kinds[index];
        Volume base = 0;
        for (const Size& turn : kind.turns) {
            base = fits_within(turn, room) ? std::max(base, Volume{turn[0]} * turn[1]) : base;
        }
        return std::tuple(kind.stop, kind.max_load != 0, base);
    });
    TowerBuilder builder(kinds, room);
    for (const std::size_t kind : order) {
        for (std::int64_t left = kinds[kind].count; left > 0 && builder.add(kind); --left) {
        }
    }
    return std::move(builder.bin);
}

}  // namespace packlab

#include "solvers/auto/blocks/block_table.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "solvers/common/boxes.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::blocks {
namespace {

constexpr std::size_t most_allowing_chunks = 1U << 16U;
constexpr std::size_t waste_steps = 1024;

double factor_of_shape(const Block& block, const Extent& room, const Ranking& ranking) {
    const auto& [low, high] = block.top;
    const double top = static_cast<double>(high[0] - low[0]) * (high[1] - low[1]) / block.size[0] / block.size[1];
    double exponent =
        (block.axis == Block::layered ? 1 : ranking.fill_exponent) * std::log(block.volume / volume_in(block.size)) -
        ranking.count_exponent * std::log(block.boxes) + ranking.top_exponent * std::log(std::max(top, 0.05));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        exponent += ranking.side_exponents[axis] * std::log(static_cast<double>(block.size[axis]) / room[axis]);
    }
    return std::exp(exponent);
}

}  // namespace

BlockTable::BlockTable(const Cargo& cargo, BlockSet set, const Ranking& ranking, int threads)
    : cargo_(cargo), set_(std::move(set)) {
    rank(ranking, threads);
    fitting_.resize(3 * levels * chunks());
    first_fitting_.resize(3 * levels);
    // The needs take longest, so they go first.
    for_each_in_parallel(4, threads, [&](std::size_t task, int /*thread*/) {
        if (task == 0) {
            index_needs();
            index_stops();
        } else {
            index_sizes(task - 1);
            tabulate_waste(task - 1, ranking.side_chance);
        }
    });
}

void BlockTable::rank(const Ranking& ranking, int threads) {
    std::vector<double> appeals;
    for (const BoxType& type : cargo_.types) {
        const Size sides = sorted(type.real_turns.front());
        const double squatness = ratio_of(sides[cargo_.is_flat ? 1 : 0], sides[2]);
        const double cube = std::pow(static_cast<double>(sides[2]), cargo_.is_flat ? 2 : 3) /
                            static_cast<double>(volume_of(cargo_.unit));
        density_ += static_cast<float>(static_cast<double>(type.weight) * type.count / cargo_.volume);
        appeals.push_back((type.volume + ranking.length_appeal * cube) *
                          std::pow(squatness, ranking.squatness_exponent) *
                          std::pow(type.volume / volume_in(cargo_.room), ranking.size_exponent) *
                          std::pow(type.turns.size(), ranking.turn_exponent) *
                          (ranking.appeal.empty() ? 1 : ranking.appeal[appeals.size()]));
    }
    std::vector<std::uint64_t> order(set_.blocks.size());
    for_each_in_parallel(order.size(), threads, [&](std::size_t index, int /*thread*/) {
        const Block& block = set_.blocks[index];
        double appeal = 0;
        for (const Need& need : set_.needs_of(block)) {
            appeal += appeals[need.type] * need.count;
        }
        const auto worth = static_cast<float>(appeal * factor_of_shape(block, cargo_.room, ranking));
        // The bits of positive floats are in their order.
        order[index] = std::uint64_t{~std::bit_cast<std::uint32_t>(std::max(worth, tiny_float))} << 32U | index;
    });
    sort_in_parallel(order, threads, std::less{});
    all_.resize(order.size() / Chunk::blocks + 1);
    least_volumes_.resize(chunks());
    ranked_.reserve(order.size());
    entries_.resize(chunks() * Chunk::blocks);
    float least_volume = INFINITY;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        Block& block = ranked_.emplace_back(set_.blocks[static_cast<std::uint32_t>(order[rank])]);
        if (cargo_.has_values) {
            block.volume = 0;
            for (const Need& need : set_.needs_of(block)) {
                block.volume += cargo_.types[need.type].worth * need.count;
            }
        }
        if (cargo_.has_limits) {
            strengths_.push_back(set_.strengths[static_cast<std::uint32_t>(order[rank])]);
        }
        entries_[rank] = {block.size, std::bit_cast<float>(~static_cast<std::uint32_t>(order[rank] >> 32U))};
        all_[rank / Chunk::blocks].set(rank % Chunk::blocks);
        least_volume = std::min(least_volume, static_cast<float>(volume_in(block.size)));
        least_volumes_[rank / Chunk::blocks] = least_volume;
    }
}

void BlockTable::index_sizes(std::size_t axis) {
    std::int32_t longest = 1;
    std::int32_t least = longest_side;
    for (const Entry& entry : std::span(entries_).first(ranked_.size())) {
        longest = std::max(longest, entry.size[axis]);
        least = std::min(least, entry.size[axis]);
    }
    least_sides_[axis] = least;
    level_scales_[axis] = (std::uint64_t{std::min<std::size_t>(levels - 2, longest)} << 32U) / longest;
    Chunk* const rows = &fitting_[axis * levels * chunks()];
    std::vector<std::size_t> firsts(levels, chunks());
    for (std::size_t rank = 0; rank < ranked_.size(); ++rank) {
        const std::size_t level = level_of(axis, entries_[rank].size[axis]);
        rows[level * chunks() + rank / Chunk::blocks].set(rank % Chunk::blocks);
        firsts[level] = std::min(firsts[level], rank / Chunk::blocks);
    }
    for (std::size_t index = chunks(); index < levels * chunks(); ++index) {
        std::ranges::transform(rows[index].words, rows[index - chunks()].words, rows[index].words.begin(),
                               std::bit_or{});
    }
    std::partial_sum(firsts.begin(), firsts.end(), &first_fitting_[axis * levels], std::ranges::min);
}

void BlockTable::index_needs() {
    const std::size_t types = cargo_.types.size();
    first_users_.resize(types + 1);
    for (const Need& need : set_.needs) {
        ++first_users_[need.type];
    }
    std::partial_sum(first_users_.begin(), first_users_.end(), first_users_.begin());
    users_.resize(set_.needs.size());
    for (std::int32_t rank = 0; rank < std::ssize(ranked_); ++rank) {
        for (const Need& need : set_.needs_of(ranked_[rank])) {
            users_[--first_users_[need.type]] = {need.count, rank};
        }
    }
    const auto users_of = [&](std::size_t type) {
        return std::span(users_.data() + first_users_[type], users_.data() + first_users_[type + 1]);
    };
    first_allowing_.resize(types + 1);
    for (std::size_t type = 0; type < types; ++type) {
        first_allowing_[type + 1] =
            first_allowing_[type] +
            (users_of(type).empty() ? 0 : std::ranges::max(users_of(type), {}, &User::count).count);
    }
    if (first_allowing_.back() * chunks() > most_allowing_chunks) {
        std::ranges::fill(first_allowing_, 0);
        for (std::size_t type = 0; type < types; ++type) {
            std::ranges::sort(users_of(type), {}, &User::count);
        }
        return;
    }
    Chunk full;
    full.words.fill(~std::uint64_t{0});
    allowed_.assign(first_allowing_.back() * chunks(), full);
    for (std::size_t type = 0; type < types; ++type) {
        Chunk* const rows = allowed_.data() + first_allowing_[type] * chunks();
        for (const User& user : users_of(type)) {
            rows[(user.count - 1) * chunks() + user.rank / Chunk::blocks].clear(user.rank % Chunk::blocks);
        }
        for (std::size_t index = (first_allowing_[type + 1] - first_allowing_[type]) * chunks(); index-- > chunks();) {
            Chunk& fewer = rows[index - chunks()];
            std::ranges::transform(fewer.words, rows[index].words, fewer.words.begin(), std::bit_and{});
        }
    }
}

void BlockTable::index_stops() {
    if (!cargo_.has_stops) {
        return;
    }
    std::map<std::int32_t, Stop, std::greater<>> by_number;
    for (const BoxType& type : cargo_.types) {
        by_number[type.stop].number = type.stop;
        by_number[type.stop].boxes += type.count;
    }
    for (std::int32_t rank = 0; rank < std::ssize(ranked_); ++rank) {
        by_number[stop_of(ranked_[rank])].ranks.push_back(rank);
    }
    by_number.erase(0);
    for (auto& [number, stop] : by_number) {
        stops_.push_back(std::move(stop));
    }
}

void BlockTable::forbid(std::uint32_t type, std::int32_t before, std::int32_t left, Chunk* available) const {
    const std::span<const User> users(users_.data() + first_users_[type], users_.data() + first_users_[type + 1]);
    for (auto user = std::ranges::upper_bound(users, left, {}, &User::count);
         user != users.end() && user->count <= before; ++user) {
        available[user->rank / Chunk::blocks].clear(user->rank % Chunk::blocks);
    }
}

void BlockTable::tabulate_waste(std::size_t axis, double chance) {
    int& shift = waste_shifts_[axis];
    // Far enough for a row of many boxes; a longer gap can nearly always be filled.
    while (std::min<std::size_t>(cargo_.room[axis], std::size_t{40} * least_sides_[axis]) >> shift >= waste_steps) {
        ++shift;
    }
    const std::size_t size = std::min<std::size_t>(waste_steps, (cargo_.room[axis] >> shift) + 1);
    std::vector<float> misses(size, 1);  // The chance that no box with that side comes to hand.
    double sum = 0;
    for (const BoxType& type : cargo_.types) {
        const double share = type.count / static_cast<double>(type.turns.size());
        for (const Extent& turn : type.turns) {
            sum += share * turn[axis];
            if (const std::size_t steps = turn[axis] >> shift; steps > 0 && steps < size) {
                misses[steps] *= static_cast<float>(std::pow(1 - chance, share));
            }
        }
    }
    typical_sides_[axis] = static_cast<float>(sum / static_cast<double>(cargo_.count));
    std::vector<float> unfilled(size, 1);  // The chance that no row has exactly that length.
    unfilled[0] = 0;
    float waste = 0;
    for (std::size_t gap = 0; gap < size; ++gap) {
        for (std::size_t side = 1; gap + side < size; ++side) {
            unfilled[gap + side] *= 1 - (1 - unfilled[gap]) * (1 - misses[side]);
        }
        waste = unfilled[gap] * (waste + static_cast<float>(1 << shift));
        wastes_[axis].push_back(waste);
    }
}

}  // namespace packlab::blocks

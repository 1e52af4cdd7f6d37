#include "solvers/auto/bins/mix_walk.hpp"

#include <algorithm>
#include <cmath>

namespace packlab::bins {

/// Exchanges a few bins, the emptier the likelier, for empty ones of other types. Of some such changes, it makes the
/// one that leaves the most room.
bool MixWalk::change_mix(std::vector<Bin>& bins, double to_beat, Random& random) const {
    const std::vector<std::int64_t> stock = fleet_.stock_after(bins);
    double slack = to_beat * (1 - clear_margin) - sum_error;
    double least_loss = -fleet_.volume * (1 - clear_margin);
    for (const Bin& bin : bins) {
        slack -= fleet_.costs[bin.container];
        least_loss += fleet_.capacities[bin.container];
    }
    const auto any_bin = [&] { return std::size_t{random.below(static_cast<std::uint32_t>(bins.size()))}; };
    const auto type_of = [&](std::size_t index) { return bins[index].container; };
    const auto fill_of = [&](std::size_t index) {
        return fleet_.volume_in(bins[index]) / fleet_.capacities[type_of(index)];
    };
    std::array<std::vector<std::size_t>, 2> chosen;
    // With many pieces to a sheet, little but the room decides whether they fit.
    constexpr double few_pieces = 8;
    const double more_pieces =
        std::max(0.0, static_cast<double>(fleet_.count) / static_cast<double>(bins.size()) - few_pieces);
    for (int rivals = 2 + static_cast<int>(2 * more_pieces * random.unit()), tries = 200;
         (rivals > 0 || chosen[0].empty()) && tries > 0; --tries) {
        std::vector<std::size_t> out;
        std::vector<std::size_t> in;
        double saving = slack;
        double loss = 0;
        for (std::uint32_t more = 1 + random.below(3); more > 0; --more) {
            const std::size_t first = any_bin();
            if (const std::size_t bin = std::ranges::min(first, any_bin(), {}, fill_of);
                std::ranges::count(out, bin) == 0) {
                saving += fleet_.costs[type_of(out.emplace_back(bin))];
                loss += fleet_.capacities[type_of(bin)];
            }
        }
        for (int more = 8; more > 0; --more) {
            const std::size_t type = random.below(static_cast<std::uint32_t>(stock.size()));
            if (stock[type] > std::ranges::count(in, type) && fleet_.costs[type] < saving &&
                std::ranges::count(out, type, type_of) == 0) {
                saving -= fleet_.costs[in.emplace_back(type)];
                loss -= fleet_.capacities[type];
            }
        }
        rivals -= saving > 0 ? 1 : 0;
        if (saving > 0 && loss < least_loss) {
            std::tie(least_loss, chosen) = std::pair(loss, std::array{out, in});
        }
    }
    std::ranges::sort(chosen[0], std::greater{});
    for (const std::size_t bin : chosen[0]) {
        bins.erase(bins.begin() + static_cast<std::ptrdiff_t>(bin));
    }
    std::ranges::transform(chosen[1], std::back_inserter(bins), [](std::size_t type) { return Bin{type}; });
    return !chosen[0].empty();
}

std::optional<std::vector<Bin>> MixWalk::next(const Draft& best, const std::vector<Bin>& start, Random& random) {
    constexpr double chance_to_stay = 0.3;
    std::vector<Bin> bins = bins_.value_or(start);
    has_stayed_ = (bins_ && random.unit() < chance_to_stay) || !change_mix(bins, best.cost, random);
    return has_stayed_ && !bins_ ? std::nullopt : std::optional(std::move(bins));
}

void MixWalk::judge(std::vector<Bin> bins, Random& random) {
    constexpr double chance_of_a_new_walk = 0.05;
    constexpr double temperature = 0.01;  // In mean pieces.
    const double left_over = fleet_.volume_of(demands_beyond(fleet_.kinds, bins));
    const double allowed =
        -temperature * fleet_.volume / static_cast<double>(fleet_.count) * std::log(1 - random.unit());
    if (!bins_ || has_stayed_ || left_over < left_over_ + allowed) {
        bins_ = std::move(bins);
        left_over_ = left_over;
    }
    if (random.unit() < chance_of_a_new_walk) {
        forget();
    }
}

}  // namespace packlab::bins

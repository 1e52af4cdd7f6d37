// The bounded knapsack: by a table where that is small enough, and else by branch and bound.

#include <algorithm>
#include <numeric>

#include "solvers/auto/patterns/long_rows.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::patterns {
namespace {

constexpr double microseconds_per_cell = 6e-4;

/// Each number of copies is a sum of some bundles.
std::vector<Bundle> in_powers_of_two(const std::vector<Bundle>& wholes) {
    std::vector<Bundle> bundles;
    for (const Bundle& whole : wholes) {
        for (std::int64_t left = whole.count, size = 1; left > 0; left -= size, size *= 2) {
            bundles.emplace_back(whole).count = std::min(size, left);
        }
    }
    return bundles;
}

/// Besides the best row, it offers the best that end with each of some other bundles.
Offer by_table(const std::vector<Bundle>& bundles, Length room, Length unit) {
    constexpr std::size_t most_rows = 12;
    const auto width = static_cast<std::size_t>(room / unit + 1);
    thread_local std::vector<double> table;
    table.resize(std::max(table.size(), (bundles.size() + 1) * width));
    std::fill_n(table.begin(), width, 0);
    std::vector<std::pair<double, std::size_t>> endings;
    for (std::size_t index = 0; index < bundles.size(); ++index) {
        const auto length = static_cast<std::size_t>(bundles[index].length() / unit);
        const double worth = bundles[index].worth * static_cast<double>(bundles[index].count);
        const double* const before = &table[index * width];
        double* const after = &table[(index + 1) * width];
        std::copy_n(before, length, after);
#pragma omp simd
        for (std::size_t cell = length; cell < width; ++cell) {
            const double with = before[cell - length] + worth;
            const double without = before[cell];
            after[cell] = with > without ? with : without;
        }
        endings.emplace_back(before[width - 1 - length] + worth, index);
    }
    std::ranges::sort(endings, std::greater{});
    endings.resize(std::min(endings.size(), most_rows));
    Offer offer{{},
                table[(bundles.size() + 1) * width - 1],
                10 + microseconds_per_cell * static_cast<double>(bundles.size() * width)};
    for (const auto& [worth, last] : endings) {
        std::vector<Placement>& row = offer.layouts.emplace_back();
        for (std::size_t index = last + 1, cell = width - 1; index-- > 0;) {
            if (index == last || table[(index + 1) * width + cell] > table[index * width + cell]) {
                append_to_row(row, bundles[index], bundles[index].count);
                cell -= bundles[index].length() / unit;
            }
        }
    }
    return offer;
}

class RowBranching {
public:
    RowBranching(std::vector<Bundle> bundles, std::int64_t most_nodes)
        : bundles_(std::move(bundles)), counts_(bundles_.size()), most_nodes_(most_nodes) {
        std::ranges::stable_sort(bundles_, std::greater{}, density_of);
    }

    Offer offer(Length room, Weight allowance) {
        branch(0, room, allowance, 0);
        std::vector<Placement> row;
        for (std::size_t index = 0; index < best_counts_.size(); ++index) {
            append_to_row(row, bundles_[index], best_counts_[index]);
        }
        return {
            {row}, nodes_ < most_nodes_ ? std::optional(best_) : std::nullopt, 10 + 0.01 * static_cast<double>(nodes_)};
    }

private:
    static double density_of(const Bundle& bundle) { return bundle.worth / static_cast<double>(bundle.turn[0]); }

    void branch(std::size_t first, Length room, Weight allowance, double worth) {
        if (worth > best_) {
            best_ = worth;
            best_counts_ = counts_;
        }
        for (std::size_t index = first; index < bundles_.size() && ++nodes_ < most_nodes_; ++index) {
            const Bundle& bundle = bundles_[index];
            if (worth + density_of(bundle) * static_cast<double>(room) <= best_) {
                return;
            }
            std::int64_t& count = counts_[index];
            for (count = std::min({bundle.count, room / bundle.turn[0],
                                   bundle.weight > 0 ? allowance / bundle.weight : bundle.count});
                 count > 0; --count) {
                branch(index + 1, room - count * bundle.turn[0], allowance - count * bundle.weight,
                       worth + static_cast<double>(count) * bundle.worth);
            }
        }
    }

    std::vector<Bundle> bundles_;
    std::vector<std::int64_t> counts_;
    std::vector<std::int64_t> best_counts_;
    double best_ = 0;
    std::int64_t nodes_ = 0;
    std::int64_t most_nodes_;
};

}  // namespace

Offer price_row(const Enquiry& enquiry, bool takes_long_rows) {
    constexpr std::size_t most_kinds_for_branching = 40;
    constexpr double most_cells = 4e6;
    const Size& room = enquiry.container.size;
    std::vector<Bundle> wholes;
    Length unit = 0;
    double weight_per_length = 0;
    for (const auto& [index, count] : enquiry.demands) {
        if (const Kind& kind = enquiry.kinds[index]; kind.worth() > 0 && count > 0 && kind.fits(enquiry.container)) {
            const Size turn = std::ranges::min(
                kind.turns, {}, [&](const Size& each) { return std::pair(!fits_within(each, room), each[0]); });
            wholes.push_back({index, turn, std::min(count, room[0] / turn[0]), kind.worth(), kind.weight});
            unit = std::gcd(unit, turn[0]);
            weight_per_length = std::max(weight_per_length, ratio_of(kind.weight, turn[0]));
        }
    }
    const Weight allowance = payload_of(enquiry.container).value_or(INT64_MAX);
    const std::vector<Bundle> bundles = in_powers_of_two(wholes);
    const bool is_light =
        weight_per_length * static_cast<double>(room[0]) * (1 + clear_margin) < static_cast<double>(allowance);
    if (unit > 0 && static_cast<double>(bundles.size()) * ratio_of(room[0], unit) <= most_cells && is_light) {
        return by_table(bundles, room[0], unit);
    }
    const bool has_long_rows = takes_long_rows && unit > 0 && is_light;
    Offer offer;
    if (!has_long_rows || wholes.size() <= most_kinds_for_branching || enquiry.level > 0) {
        offer = RowBranching(wholes, std::int64_t{50'000} << std::min(enquiry.level, 6)).offer(room[0], allowance);
    }
    if (has_long_rows && !offer.most_worth) {
        Offer more = price_long_rows(wholes, room[0], enquiry.level);
        std::ranges::move(more.layouts, std::back_inserter(offer.layouts));
        offer.work += more.work;
    }
    return offer;
}

}  // namespace packlab::patterns

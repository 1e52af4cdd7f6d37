#include "solvers/auto/bins/recombining.hpp"

#include <algorithm>

#include "solvers/rules/contacts.hpp"

namespace packlab::bins {
namespace {

constexpr std::size_t most_sheets_in_a_pool = 10'000;
constexpr std::size_t columns_for_each_kind = 8;
constexpr int most_pivots_for_a_cover = 2000;

}  // namespace

SheetPool::SheetPool(const Fleet& fleet)
    : fleet_(fleet), unit_(std::max(tiny, std::ranges::max(fleet.costs))), marks_(fleet.kinds.size()) {
    Random random(0, 0, 0);
    for (std::uint64_t& mark : marks_) {
        mark = std::uint64_t{random.next()} << 32U;
        mark |= random.next();
    }
    for (const Kind& kind : fleet.kinds) {
        prices_.push_back(kind.volume * fleet.costs.front() / fleet.capacities.front());
    }
}

void SheetPool::add(const std::vector<Bin>& bins) {
    work += 0.12 * static_cast<double>(fleet_.count);
    for (const Bin& bin : bins) {
        std::uint64_t key = 0;
        double worth = 0;
        Size reach{1, 1, 1};
        for (const Placement& piece : bin.placements) {
            key += marks_[piece.item];
            worth += prices_[piece.item];
            reach = {std::max(reach[0], rules::end_of(piece, 0)), std::max(reach[1], rules::end_of(piece, 1)), 1};
        }
        std::size_t container = bin.container;
        for (std::size_t other = 0; other < fleet_.costs.size(); ++other) {
            const bool is_better = fleet_.costs[other] < fleet_.costs[container] && fleet_.stock[other] > 0 &&
                                   fits_within(reach, fleet_.instance.containers[other].size);
            container = is_better ? other : container;
        }
        if (bin.placements.empty() || fleet_.costs[container] - worth > most_surcharge_) {
            continue;
        }
        if (const auto [place, is_new] = places_.try_emplace(key, sheets_.size()); is_new) {
            sheets_.push_back({{container, bin.placements}, contents_of(bin), key});
        } else if (Sheet& known = sheets_[place->second]; fleet_.costs[container] < fleet_.costs[known.bin.container]) {
            known = {{container, bin.placements}, contents_of(bin), key};
        }
    }
}

void SheetPool::add_rows(LinearProgram& program) const {
    for (const Kind& kind : fleet_.kinds) {
        program.add_row(static_cast<double>(kind.count), LinearProgram::unlimited, {});
    }
}

void SheetPool::add_column(LinearProgram& program, const Sheet& sheet) const {
    LinearProgram::Entries entries;
    for (const auto& [kind, count] : sheet.counts) {
        entries.add(kind, static_cast<double>(count));
    }
    program.add_column(fleet_.costs[sheet.bin.container] / unit_, entries);
}

void SheetPool::sort_by_surcharge() {
    for (Sheet& sheet : sheets_) {
        sheet.surcharge = fleet_.costs[sheet.bin.container];
        for (const auto& [kind, count] : sheet.counts) {
            sheet.surcharge -= prices_[kind] * static_cast<double>(count);
        }
    }
    std::ranges::stable_sort(sheets_, {}, &Sheet::surcharge);
    work += 0.25 * static_cast<double>(sheets_.size());
}

/// The programme gets only the sheets that would lower its cost, some at a time.
double SheetPool::find_prices(const Effort& effort) {
    constexpr double own_sheet = 1.01;
    constexpr int most_rounds = 20;
    LinearProgram program;
    add_rows(program);
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        program.add_column(own_sheet, {{static_cast<int>(kind)}, {1}});
    }
    sort_by_surcharge();
    for (int round = 0; round < most_rounds && !effort.is_out_of_time(); ++round) {
        std::size_t added = 0;
        while (added < std::min(sheets_.size(), columns_for_each_kind * prices_.size()) &&
               (round == 0 || sheets_[added].surcharge < -LinearProgram::value_tolerance * unit_)) {
            add_column(program, sheets_[added++]);
        }
        if (added == 0) {
            break;
        }
        program.solve(most_pivots_for_a_cover);
        std::ranges::transform(program.duals(), prices_.begin(),
                               [&](double dual) { return std::max(0.0, dual) * unit_; });
        sort_by_surcharge();
    }
    work += program.work;
    return effort.is_out_of_time() ? INFINITY : program.objective() * unit_;
}

void SheetPool::thin_out() {
    sheets_.resize(std::min(sheets_.size(), most_sheets_in_a_pool));
    most_surcharge_ = sheets_.size() == most_sheets_in_a_pool ? 2 * sheets_.back().surcharge : INFINITY;
    places_.clear();
    for (std::size_t index = 0; index < sheets_.size(); ++index) {
        places_[sheets_[index].key] = index;
    }
}

/// A piece may stay out for a little more than its price, so that the last few do not spoil the choice of the others.
std::vector<Bin> SheetPool::dive(double most_cost, Random& random, const Effort& effort) {
    constexpr double noise = 0.3;
    constexpr double least_use_beside_the_first = 0.6;
    const std::size_t columns = std::min(sheets_.size(), columns_for_each_kind * prices_.size());
    LinearProgram program;
    add_rows(program);
    for (std::size_t index = 0; index < columns; ++index) {
        add_column(program, sheets_[index]);
    }
    for (std::size_t kind = 0; kind < prices_.size(); ++kind) {
        program.add_column(1.05 * prices_[kind] / unit_ + 0.003, {{static_cast<int>(kind)}, {1}});
    }
    std::vector<Demand> left = demands_of(fleet_.kinds);
    std::vector<std::int64_t> stock = fleet_.stock;
    std::vector<Bin> bins;
    for (std::size_t before = SIZE_MAX; before != bins.size() && !effort.is_out_of_time();) {
        before = bins.size();
        program.solve(most_pivots_for_a_cover);
        const std::span<const double> uses = program.values();
        std::vector<std::pair<double, std::size_t>> ranked;
        for (std::size_t index = 0; index < columns; ++index) {
            if (uses[index] > LinearProgram::value_tolerance) {
                ranked.emplace_back(-std::min(1.0, uses[index]) - noise * random.unit(), index);
            }
        }
        std::ranges::sort(ranked);
        for (const auto& [rank, index] : ranked) {
            const auto& [bin, counts, key, surcharge] = sheets_[index];
            const auto is_wanted = [&](const Demand& each) { return left[each.kind].count >= each.count; };
            const bool is_sure = uses[index] >= least_use_beside_the_first && std::ranges::all_of(counts, is_wanted);
            const auto is_new = [&](const Demand& each) { return left[each.kind].count > 0; };
            if ((bins.size() > before && !is_sure) || stock[bin.container] == 0 ||
                fleet_.costs[bin.container] > most_cost || std::ranges::none_of(counts, is_new)) {
                continue;
            }
            most_cost -= fleet_.costs[bin.container];
            --stock[bin.container];
            std::erase_if(bins.emplace_back(bin).placements,
                          [&](const Placement& piece) { return --left[piece.item].count < 0; });
            for (const Demand& each : counts) {
                program.limit_row(each.kind, static_cast<double>(std::max<std::int64_t>(0, left[each.kind].count)),
                                  LinearProgram::unlimited);
            }
        }
    }
    work += program.work;
    add_empty_sheets(bins, most_cost);
    return bins;
}

/// The largest that can still be had.
void SheetPool::add_empty_sheets(std::vector<Bin>& bins, double most_cost) const {
    std::vector<std::int64_t> stock = fleet_.stock_after(bins);
    while (std::ssize(bins) < fleet_.count) {
        std::size_t largest = stock.size();
        for (std::size_t type = 0; type < stock.size(); ++type) {
            const bool is_larger = largest == stock.size() || fleet_.capacities[type] > fleet_.capacities[largest];
            largest = is_larger && stock[type] > 0 && fleet_.costs[type] <= most_cost ? type : largest;
        }
        if (largest == stock.size()) {
            return;
        }
        bins.push_back({largest});
        most_cost -= fleet_.costs[largest];
        --stock[largest];
    }
}

std::vector<Bin> SheetPool::recombine(const Draft& best, Random& random, const Effort& effort) {
    most_surcharge_ = INFINITY;
    add(best.bins);
    const double least_cost = find_prices(effort);
    thin_out();
    const double most_cost = best.cost * (1 - clear_margin) - 0.99 * fleet_.cost_step;
    return least_cost <= most_cost ? dive(most_cost, random, effort) : std::vector<Bin>{};
}

}  // namespace packlab::bins

#include "solvers/auto/patterns/master.hpp"

#include <algorithm>
#include <utility>

#include "solvers/rules/tolerances.hpp"

namespace packlab::patterns {
namespace {

std::vector<std::int64_t> key_of(const Pattern& pattern) {
    std::vector<std::int64_t> key{static_cast<std::int64_t>(pattern.bin.container)};
    for (const auto& [kind, count] : pattern.counts) {
        key.push_back(count << 32U | kind);
    }
    return key;
}

/// In units of the dearest container. Where all might fit, any box is worth a container of its own. Where the stock is
/// short, that would favour many small boxes, so only their volume counts.
double cost_of_leaving_out(const bins::Fleet& fleet, std::uint32_t kind) {
    constexpr double own_container = 1.01;
    constexpr double per_load = 20;
    double room = 0;
    for (std::size_t type = 0; type < fleet.stock.size(); ++type) {
        room += fleet.capacities[type] * static_cast<double>(fleet.stock[type]);
    }
    return room < fleet.volume
               ? per_load * fleet.net_volume_of({{kind, 1}}) / std::ranges::min(fleet.capacities)
               : own_container + per_load * fleet.kinds[kind].volume / std::ranges::max(fleet.capacities);
}

}  // namespace

Residue::Residue(const bins::Fleet& fleet) : stock(fleet.stock_after({})) {
    std::ranges::transform(fleet.kinds, std::back_inserter(counts), &Kind::count);
}

std::int64_t Residue::most_copies(const Pattern& pattern) const {
    std::int64_t most = stock[pattern.bin.container];
    for (const auto& [kind, count] : pattern.counts) {
        most = std::min(most, counts[kind] / count);
    }
    return most;
}

void Residue::take(const Pattern& pattern, std::int64_t copies, double cost_of_one) {
    for (const auto& [kind, count] : pattern.counts) {
        counts[kind] -= count * copies;
    }
    stock[pattern.bin.container] -= copies;
    cost += cost_of_one * static_cast<double>(copies);
}

std::vector<Demand> Residue::demands() const {
    std::vector<Demand> left;
    for (std::uint32_t kind = 0; kind < counts.size(); ++kind) {
        if (counts[kind] > 0) {
            left.push_back({kind, counts[kind]});
        }
    }
    return left;
}

Master::Master(const bins::Fleet& fleet) : fleet_(fleet), unit_(std::max(tiny, std::ranges::max(fleet.costs))) {
    for (std::size_t row = 0; row < fleet.kinds.size() + fleet.costs.size(); ++row) {
        program_.add_row(0, LinearProgram::unlimited, {});
    }
    for (std::uint32_t kind = 0; kind < fleet.kinds.size(); ++kind) {
        program_.add_column(cost_of_leaving_out(fleet, kind), {{static_cast<int>(kind)}, {1}});
    }
    restrict_to(Residue(fleet));
}

bool Master::add(Bin bin) {
    Pattern pattern{{}, contents_of(bin)};
    pattern.bin = std::move(bin);
    if (pattern.counts.empty() || !known_.insert(key_of(pattern)).second) {
        return false;
    }
    LinearProgram::Entries entries;
    for (const auto& [kind, count] : pattern.counts) {
        entries.add(kind, static_cast<double>(count));
    }
    if (fleet_.costs.size() > 1 || fleet_.is_scarce(pattern.bin.container)) {
        entries.add(fleet_.kinds.size() + pattern.bin.container, 1);
    }
    program_.add_column(fleet_.costs[pattern.bin.container] / unit_, entries);
    columns_.push_back({std::make_shared<const Pattern>(std::move(pattern)), solutions_});
    return true;
}

void Master::restrict_to(const Residue& residue) {
    const std::size_t kinds = fleet_.kinds.size();
    for (std::size_t kind = 0; kind < kinds; ++kind) {
        program_.limit_row(kind, static_cast<double>(residue.counts[kind]), LinearProgram::unlimited);
    }
    for (std::size_t container = 0; container < residue.stock.size(); ++container) {
        program_.limit_row(kinds + container, -LinearProgram::unlimited, static_cast<double>(residue.stock[container]));
    }
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        program_.limit_column(kinds + index, 0,
                              residue.most_copies(*columns_[index].pattern) > 0 ? LinearProgram::unlimited : 0);
    }
    program_.work += 0.05 * static_cast<double>(columns_.size());
}

bool Master::solve() {
    constexpr int most_pivots = 400;
    const bool is_solved = program_.solve(most_pivots);
    ++solutions_;
    const std::span<const double> values = program_.values().subspan(fleet_.kinds.size());
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        columns_[index].last_used = values[index] > 0 ? solutions_ : columns_[index].last_used;
    }
    return is_solved;
}

double Master::price_of(std::size_t kind) const {
    const double dual = program_.duals()[kind];
    return dual > sum_error ? dual * unit_ : 0;
}

double Master::threshold_of(std::size_t container) const {
    return fleet_.costs[container] +
           unit_ * (LinearProgram::dual_tolerance - program_.duals()[fleet_.kinds.size() + container]);
}

std::vector<Use> Master::uses() const {
    std::vector<Use> used;
    const std::span<const double> values = program_.values().subspan(fleet_.kinds.size());
    for (std::size_t index = 0; index < values.size(); ++index) {
        if (values[index] > LinearProgram::value_tolerance) {
            used.push_back({columns_[index].pattern, values[index]});
        }
    }
    return used;
}

void Master::thin_out() {
    const std::size_t wanted = 100 + 6 * fleet_.kinds.size();
    if (columns_.size() < 2 * wanted) {
        return;
    }
    std::vector<std::int64_t> times;
    std::ranges::transform(columns_, std::back_inserter(times), &Column::last_used);
    std::ranges::nth_element(times, times.begin() + static_cast<std::ptrdiff_t>(wanted), std::greater{});
    const auto is_idle = [&](const Column& column) { return column.last_used < times[wanted]; };
    std::vector<int> idle;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        if (is_idle(columns_[index])) {
            idle.push_back(static_cast<int>(fleet_.kinds.size() + index));
            known_.erase(key_of(*columns_[index].pattern));
        }
    }
    program_.remove_columns(idle);
    std::erase_if(columns_, is_idle);
}

double Master::take_work() {
    return std::exchange(program_.work, 0);
}

}  // namespace packlab::patterns

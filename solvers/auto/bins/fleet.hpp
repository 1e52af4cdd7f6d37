#pragma once

#include "solvers/common/kinds.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {

/// Bins whose placements name kinds.
struct Draft {
    std::vector<Bin> bins;
    double volume_left = 0;     ///< Of the boxes that it lacks, without any kerf.
    double cost = 0;            ///< Or a strip's length.
    std::string_view found_by;  ///< The method's name, for explanations.

    /// More volume packed comes before less cost.
    [[nodiscard]] bool beats(const Draft& other) const {
        return volume_left != other.volume_left ? volume_left < other.volume_left : cost < other.cost * (1 - sum_error);
    }
};

/// The boxes of an instance, and the containers on offer.
struct Fleet {
    explicit Fleet(const Instance& of, Length kerf = 0);

    /// Without its empty bins.
    [[nodiscard]] Draft draft_of(std::vector<Bin> bins) const;
    [[nodiscard]] Draft draft_by(std::string_view method, std::vector<Bin> bins) const;

    [[nodiscard]] double volume_in(const Bin& bin) const;
    [[nodiscard]] double volume_of(const std::vector<Demand>& demands) const;

    /// Without the kerf: what counts as packed or left out.
    [[nodiscard]] double net_volume_of(const std::vector<Demand>& demands) const;

    /// How many of each container the bins leave.
    [[nodiscard]] std::vector<std::int64_t> stock_after(const std::vector<Bin>& bins) const;

    /// Whether the kinds repeat enough for bins to do so.
    [[nodiscard]] bool has_copies() const { return count >= 3 * std::ssize(kinds); }

    /// Whether its stock could run out.
    [[nodiscard]] bool is_scarce(std::size_t container) const { return stock[container] < count; }

    /// The least cost that a packing can have and that is not below the bound.
    [[nodiscard]] double least_cost_from(double bound) const;

    /// The same kinds and containers, without the boxes and the stock that the bins take.
    [[nodiscard]] Fleet beyond(const std::vector<Bin>& bins) const;

    const Instance& instance;
    std::vector<Kind> kinds;
    std::int64_t count = 0;
    double volume = 0;
    std::vector<double> costs;  ///< By container, as are the capacities.
    std::vector<double> capacities;
    std::vector<std::int64_t> stock;
    double cost_step = 0;
    Length kerf_in_sizes = 0;
};

}  // namespace packlab::bins

#include "solvers/auto/exact/fleet_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/bin_bound.hpp"
#include "solvers/auto/bins/linear_program.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::exact {
namespace {

constexpr double integer_tolerance = 1e-5;
constexpr double least_violation = 1e-4;  ///< Of a limit that is worth adding.

/// Leaving out all copies of an item costs that many times `enough`. So the programme always has a solution, and a
/// branch without a packing ends by its bound, which is checked, and not by the solver's word that it has none.
constexpr double cost_of_leaving_out = 1e4;

/// Each container type has a column for its number, and then one for the share of each item's copies in it. Shares
/// keep the entries near 1, whatever the quantities.
class Allotment {
public:
    Allotment(const bins::Fleet& fleet, double enough)
        : fleet_(fleet),
          instance_(fleet.instance),
          items_(instance_.items.size()),
          enough_(enough),
          unit_(std::min(enough, std::ranges::max(fleet.costs))) {
        for (const ItemType& item : instance_.items) {
            program_.add_row(item.quantity > 0 && fits_somewhere(item, instance_) ? 1 : 0, LinearProgram::unlimited,
                             {});
        }
        for (std::size_t type = 0; type < fleet.costs.size(); ++type) {
            program_.add_column(fleet.costs[type] / unit_, {});
            for (std::size_t item = 0; item < items_; ++item) {
                const bool fits = fits_alone(instance_, instance_.items[item], instance_.containers[type]);
                program_.add_column(
                    0, fits ? LinearProgram::Entries{{static_cast<int>(item)}, {1}} : LinearProgram::Entries{});
            }
            // More of them would cost more than enough, or would stay empty.
            const double affordable = std::floor(enough / (fleet.costs[type] + tiny)) + 1;
            limits_.push_back({0, std::min(static_cast<double>(std::min(fleet.stock[type], fleet.count)), affordable)});
        }
        for (std::size_t item = 0; item < items_; ++item) {
            program_.add_column(cost_of_leaving_out * enough / unit_, {{static_cast<int>(item)}, {1}});
        }
        for (std::size_t column = 0; column < column_of(limits_.size()) + items_; ++column) {
            program_.limit_column(column, 0, 1);
        }
        for (std::size_t type = 0; type < fleet.costs.size(); ++type) {
            const ContainerType& container = instance_.containers[type];
            const Weight payload = payload_of(container).value_or(0);
            std::vector<double> volumes;
            std::vector<double> weights;
            for (const ItemType& item : instance_.items) {
                volumes.push_back(std::min(1.0, ratio_of(volume_of(item.size), volume_of(container.size))));
                weights.push_back(payload > 0 ? std::min(1.0, ratio_of(item.weight, payload)) : 0);
            }
            add_limit(type, volumes);
            add_limit(type, weights);
            limit_number(type, limits_[type]);
        }
    }

    /// Of the packings within the limits on the numbers of containers. `outer` holds for them already.
    double bound(double outer) {
        constexpr int most_pivots = 2000;
        constexpr int most_solutions = 60;
        do {
            if (++solutions_ > most_solutions) {
                return outer;
            }
            const bool is_solved = program_.solve(most_pivots);
            outer = std::max(outer, fleet_.least_cost_from(program_.proven_bound() * unit_));
            if (outer >= enough_ * (1 - sum_error)) {
                return enough_;
            }
            if (!is_solved) {
                return outer;
            }
        } while (adds_broken_limits());
        for (std::size_t type = 0; type < limits_.size(); ++type) {
            if (const double number = program_.values()[column_of(type)];
                std::abs(number - std::round(number)) > integer_tolerance) {
                const std::array<double, 2> before = limits_[type];
                limit_number(type, {std::ceil(number), before[1]});
                double least = bound(outer);
                if (least > outer) {
                    limit_number(type, {before[0], std::floor(number)});
                    least = std::min(least, bound(outer));
                }
                limit_number(type, before);
                return least;
            }
        }
        return outer;
    }

private:
    [[nodiscard]] std::size_t column_of(std::size_t type) const { return type * (items_ + 1); }

    [[nodiscard]] double quantity_of(std::size_t item) const {
        return static_cast<double>(instance_.items[item].quantity);
    }

    void limit_number(std::size_t type, std::array<double, 2> limits) {
        limits_[type] = limits;
        program_.limit_column(column_of(type), limits[0], limits[1]);
    }

    void add_limit(std::size_t type, const std::vector<double>& shares) {
        LinearProgram::Entries entries;
        entries.add(column_of(type), -1 - sum_error);
        for (std::size_t item = 0; item < items_; ++item) {
            if (const double all_copies = shares[item] * quantity_of(item); all_copies > clear_margin) {
                entries.add(column_of(type) + 1 + item, all_copies);
            }
        }
        program_.add_row(-LinearProgram::unlimited, 0, entries);
    }

    bool adds_broken_limits() {
        const std::vector<double> values(program_.values().begin(), program_.values().end());
        bool has_added = false;
        for (std::size_t type = 0; type < limits_.size(); ++type) {
            std::vector<double> copies(items_);
            for (std::size_t item = 0; item < items_; ++item) {
                copies[item] = std::max(0.0, values[column_of(type) + 1 + item]) * quantity_of(item);
            }
            if (std::ranges::max(copies) > LinearProgram::value_tolerance) {
                const std::vector<double> shares = heaviest_shares(instance_, instance_.containers[type], copies);
                if (std::inner_product(shares.begin(), shares.end(), copies.begin(), 0.0) >
                    values[column_of(type)] * (1 + least_violation) + least_violation) {
                    add_limit(type, shares);
                    has_added = true;
                }
            }
        }
        return has_added;
    }

    const bins::Fleet& fleet_;
    const Instance& instance_;
    std::size_t items_;
    double enough_;
    double unit_;  ///< Of the programme's costs.
    LinearProgram program_;
    std::vector<std::array<double, 2>> limits_;
    int solutions_ = 0;
};

}  // namespace

double fleet_bound(const bins::Fleet& fleet, double enough) {
    return enough > 0 && std::ranges::max(fleet.costs) > 0 ? Allotment(fleet, enough).bound(0) : 0;
}

}  // namespace packlab::exact

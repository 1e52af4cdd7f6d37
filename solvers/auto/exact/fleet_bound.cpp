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

/// Each container type has a column for its number, and then one for the copies of each item in it.
class Allotment {
public:
    Allotment(const bins::Fleet& fleet, double enough)
        : fleet_(fleet), instance_(fleet.instance), items_(instance_.items.size()), enough_(enough) {
        for (const ItemType& item : instance_.items) {
            program_.add_row(fits_somewhere(item, instance_) ? static_cast<double>(item.quantity) : 0,
                             LinearProgram::unlimited, {});
        }
        for (std::size_t type = 0; type < fleet.costs.size(); ++type) {
            program_.add_column(fleet.costs[type] / enough, {});
            for (std::size_t item = 0; item < items_; ++item) {
                const bool fits = fits_alone(instance_, instance_.items[item], instance_.containers[type]);
                program_.add_column(
                    0, fits ? LinearProgram::Entries{{static_cast<int>(item)}, {1}} : LinearProgram::Entries{});
            }
            limits_.push_back({0, static_cast<double>(fleet.stock[type])});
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
            if (!program_.solve(most_pivots)) {
                return program_.is_infeasible() ? enough_ : outer;
            }
            outer = std::max(outer,
                             fleet_.least_cost_from((program_.objective() - LinearProgram::value_tolerance) * enough_));
            if (outer >= enough_ * (1 - sum_error)) {
                return enough_;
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

    void limit_number(std::size_t type, std::array<double, 2> limits) {
        limits_[type] = limits;
        program_.limit_column(column_of(type), limits[0], limits[1]);
    }

    void add_limit(std::size_t type, const std::vector<double>& shares) {
        LinearProgram::Entries entries;
        entries.add(column_of(type), -1 - LinearProgram::dual_tolerance);
        for (std::size_t item = 0; item < items_; ++item) {
            if (shares[item] > LinearProgram::dual_tolerance) {
                entries.add(column_of(type) + 1 + item, shares[item]);
            }
        }
        program_.add_row(-LinearProgram::unlimited, 0, entries);
    }

    bool adds_broken_limits() {
        const std::vector<double> values(program_.values().begin(), program_.values().end());
        bool has_added = false;
        for (std::size_t type = 0; type < limits_.size(); ++type) {
            const auto first = values.begin() + static_cast<std::ptrdiff_t>(column_of(type) + 1);
            const std::vector<double> copies(first, first + static_cast<std::ptrdiff_t>(items_));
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
    LinearProgram program_;
    std::vector<std::array<double, 2>> limits_;
    int solutions_ = 0;
};

}  // namespace

double fleet_bound(const bins::Fleet& fleet, double enough) {
    return enough > 0 ? Allotment(fleet, enough).bound(0) : 0;
}

}  // namespace packlab::exact

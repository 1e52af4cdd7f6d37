#include "solvers/auto/bins/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <coin/ClpFactorization.hpp>
#include <coin/ClpSimplex.hpp>
#include <limits>
#include <utility>

namespace packlab {

LinearProgram::LinearProgram() : simplex_(std::make_unique<ClpSimplex>()) {
    simplex_->setLogLevel(0);
    simplex_->scaling(0);
    // It would hand a dense basis to the system's LAPACK, whose rounding differs from one to another.
    simplex_->factorization()->setDenseThreshold(0);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::hand_over_columns() {
    if (!costs_.empty()) {
        simplex_->addColumns(static_cast<int>(costs_.size()), nullptr, nullptr, costs_.data(), starts_.data(),
                             entries_.indices.data(), entries_.values.data());
        costs_.clear();
        starts_ = {0};
        entries_ = {};
    }
}

void LinearProgram::add_row(double least, double most, const Entries& entries) {
    hand_over_columns();
    simplex_->addRow(static_cast<int>(entries.indices.size()), entries.indices.data(), entries.values.data(), least,
                     most);
    has_new_limits_ = true;
}

void LinearProgram::add_column(double cost, const Entries& entries) {
    costs_.push_back(cost);
    entries_.indices.insert(entries_.indices.end(), entries.indices.begin(), entries.indices.end());
    entries_.values.insert(entries_.values.end(), entries.values.begin(), entries.values.end());
    starts_.push_back(static_cast<int>(entries_.indices.size()));
}

void LinearProgram::remove_columns(const std::vector<int>& columns) {
    hand_over_columns();
    simplex_->deleteColumns(static_cast<int>(columns.size()), columns.data());
    has_new_limits_ = true;
}

void LinearProgram::limit_row(std::size_t row, double least, double most) {
    simplex_->setRowBounds(static_cast<int>(row), least, most);
    has_new_limits_ = true;
}

void LinearProgram::limit_column(std::size_t column, double least, double most) {
    hand_over_columns();
    simplex_->setColumnBounds(static_cast<int>(column), least, most);
    has_new_limits_ = true;
}

bool LinearProgram::solve(int most_pivots) {
    hand_over_columns();
    simplex_->setMaximumIterations(most_pivots);
    std::exchange(has_new_limits_, false) ? simplex_->dual() : simplex_->primal();
    const double rows = simplex_->numberRows();
    const double elements = simplex_->getNumElements();
    work += 40 + 1.5 * rows + 0.03 * elements + simplex_->numberIterations() * (1 + 0.08 * rows + 0.002 * elements);
    return simplex_->isProvenOptimal();
}

double LinearProgram::proven_bound() const {
    // Any dual values give a bound, if each has a sign for which its row has a limit.
    std::vector<double> prices(duals().begin(), duals().end());
    long double bound = 0;
    long double magnitude = 0;
    for (std::size_t row = 0; row < prices.size(); ++row) {
        const double limit = prices[row] > 0 ? simplex_->rowLower()[row] : simplex_->rowUpper()[row];
        prices[row] = std::isfinite(prices[row]) && std::abs(limit) < unlimited ? prices[row] : 0;
        const long double term = static_cast<long double>(prices[row]) * limit;
        bound += term;
        magnitude += std::abs(term);
    }
    const CoinPackedMatrix& matrix = *simplex_->matrix();
    for (int column = 0; column < simplex_->numberColumns(); ++column) {
        const CoinShallowPackedVector entries = matrix.getVector(column);
        long double reduced_cost = simplex_->objective()[column];
        long double size = std::abs(reduced_cost);
        for (int entry = 0; entry < entries.getNumElements(); ++entry) {
            const long double term =
                static_cast<long double>(prices[entries.getIndices()[entry]]) * entries.getElements()[entry];
            reduced_cost -= term;
            size += std::abs(term);
        }
        const double least = simplex_->columnLower()[column];
        const double most = simplex_->columnUpper()[column];
        bound += std::min(reduced_cost * least, reduced_cost * most);
        magnitude += size * std::max(std::abs(least), std::abs(most));
    }
    // No sum has more terms than this, and each step errs by at most an epsilon of the magnitudes.
    const auto steps = static_cast<long double>(2 * simplex_->numberRows() + simplex_->numberColumns() + 4);
    const long double error = steps * std::numeric_limits<long double>::epsilon() * magnitude;
    return std::nextafter(static_cast<double>(bound - error), -HUGE_VAL);
}

double LinearProgram::objective() const {
    return simplex_->objectiveValue();
}

std::span<const double> LinearProgram::values() const {
    return {simplex_->primalColumnSolution(), static_cast<std::size_t>(simplex_->numberColumns())};
}

std::span<const double> LinearProgram::duals() const {
    return {simplex_->dualRowSolution(), static_cast<std::size_t>(simplex_->numberRows())};
}

}  // namespace packlab

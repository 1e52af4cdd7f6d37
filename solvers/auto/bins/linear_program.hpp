#pragma once

#include <memory>
#include <span>
#include <vector>

class ClpSimplex;

namespace packlab {

/// Minimises, by Clp's simplex, and goes on from the last basis after a change.
class LinearProgram {
public:
    /// Clp's own tolerance for a reduced cost, and ten times that for a value.
    static constexpr double dual_tolerance = 1e-7;
    static constexpr double value_tolerance = 1e-6;

    struct Entries {
        std::vector<int> indices;
        std::vector<double> values;

        void add(std::size_t index, double value) {
            indices.push_back(static_cast<int>(index));
            values.push_back(value);
        }
    };

    static constexpr double unlimited = 1e30;

    LinearProgram();
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;
    ~LinearProgram();

    void add_row(double least, double most, const Entries& entries);
    void add_column(double cost, const Entries& entries);
    void remove_columns(const std::vector<int>& columns);
    void limit_row(std::size_t row, double least, double most);
    void limit_column(std::size_t column, double least, double most);

    /// In at most that many pivots. It returns false if those were too few, or if there is no solution.
    bool solve(int most_pivots);

    /// As the solver gives it, within its tolerances: a guide, and no proof.
    [[nodiscard]] double objective() const;

    /// No solution costs less, whatever the last `solve` came to. It follows from the dual values by weak duality, with
    /// every rounding error taken off (Neumaier and Shcherbina, 2004). Every column needs finite limits.
    [[nodiscard]] double proven_bound() const;

    [[nodiscard]] std::span<const double> values() const;
    [[nodiscard]] std::span<const double> duals() const;

    double work = 0;  ///< Roughly in microseconds.

private:
    void hand_over_columns();

    std::unique_ptr<ClpSimplex> simplex_;
    bool has_new_limits_ = true;

    // Clp copies its matrix to add columns, so they wait and go in together.
    std::vector<double> costs_;
    std::vector<int> starts_{0};
    Entries entries_;
};

}  // namespace packlab

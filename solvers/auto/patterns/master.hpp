#pragma once

#include <set>

#include "solvers/auto/bins/fleet.hpp"
#include "solvers/auto/bins/linear_program.hpp"

namespace packlab::patterns {

/// One way to fill a container.
struct Pattern {
    Bin bin;
    std::vector<Demand> counts;  ///< By rising kind.
};

struct Use {
    std::shared_ptr<const Pattern> pattern;
    double copies = 0;
};

/// What is still to be packed, and what there is to pack it in.
struct Residue {
    explicit Residue(const bins::Fleet& fleet);

    /// How many copies of the pattern it has the boxes and the stock for.
    [[nodiscard]] std::int64_t most_copies(const Pattern& pattern) const;

    void take(const Pattern& pattern, std::int64_t copies, double cost_of_one);
    [[nodiscard]] std::vector<Demand> demands() const;

    std::vector<std::int64_t> counts;
    std::vector<std::int64_t> stock;
    double cost = 0;  ///< Of what was taken.
};

/// Gilmore and Gomory's linear programme: the cheapest mix of the known patterns that covers the demands.
class Master {
public:
    explicit Master(const bins::Fleet& fleet);

    /// False if it has one with those boxes.
    bool add(Bin bin);

    /// Patterns with more boxes than are left stay unused.
    void restrict_to(const Residue& residue);

    /// False if it needs another call.
    bool solve();

    [[nodiscard]] double cost() const { return program_.objective() * unit_; }
    [[nodiscard]] double price_of(std::size_t kind) const;

    /// What a pattern must be worth to lower the cost.
    [[nodiscard]] double threshold_of(std::size_t container) const;

    /// The patterns of the solution.
    [[nodiscard]] std::vector<Use> uses() const;

    /// Forgets patterns that have long been idle, if there are many.
    void thin_out();

    double take_work();

private:
    struct Column {
        std::shared_ptr<const Pattern> pattern;
        std::int64_t last_used = 0;
    };

    const bins::Fleet& fleet_;
    double unit_;  ///< Of the programme's costs.
    LinearProgram program_;
    std::vector<Column> columns_;  ///< After one for each kind, which leaves a box out at a high cost.
    std::set<std::vector<std::int64_t>> known_;
    std::int64_t solutions_ = 0;
};

}  // namespace packlab::patterns

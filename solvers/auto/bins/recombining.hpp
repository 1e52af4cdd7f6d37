#pragma once

// Recombining: a local search passes through many well filled sheets, and some of those from different times may cover
// the pieces for less than any packing that it held (after Monaci and Toth, 2006). A dive in the linear programme over
// those sheets chooses most of a packing, and the local search goes on from there.
//
// Invariant: every sheet that is kept is a valid layout, and stays one when pieces are taken out.

#include <cmath>
#include <unordered_map>

#include "model/random.hpp"
#include "solvers/auto/bins/fleet.hpp"
#include "solvers/auto/bins/linear_program.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::bins {

class SheetPool {
public:
    /// For flat pieces.
    explicit SheetPool(const Fleet& fleet);

    /// Each goes into the cheapest container that holds it.
    void add(const std::vector<Bin>& bins);

    /// Sheets that cost less than `best`, and lack only a few pieces. None if its own cannot cover them for so little.
    std::vector<Bin> recombine(const Draft& best, Random& random, const Effort& effort);

    double work = 0;

private:
    struct Sheet {
        Bin bin;
        std::vector<Demand> counts;
        std::uint64_t key = 0;
        double surcharge = 0;  ///< Its cost above the prices of its pieces.
    };

    void add_rows(LinearProgram& program) const;
    void add_column(LinearProgram& program, const Sheet& sheet) const;

    /// Returns the least cost of a cover that may use parts of sheets.
    double find_prices(const Effort& effort);
    void sort_by_surcharge();
    void thin_out();
    std::vector<Bin> dive(double most_cost, Random& random, const Effort& effort);
    void add_empty_sheets(std::vector<Bin>& bins, double most_cost) const;

    const Fleet& fleet_;
    double unit_;                       ///< Of the programme's costs.
    std::vector<std::uint64_t> marks_;  ///< A random number for each kind; their sum is a sheet's key.
    std::vector<double> prices_;
    std::vector<Sheet> sheets_;
    std::unordered_map<std::uint64_t, std::size_t> places_;
    double most_surcharge_ = INFINITY;
};

}  // namespace packlab::bins

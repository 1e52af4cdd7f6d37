#pragma once

// The search for the patterns that are worth the most, by the `value` of the kinds that it is given.

#include <functional>
#include <span>

#include "model/random.hpp"
#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::patterns {

struct Offer {
    std::vector<std::vector<Placement>> layouts;  ///< They name kinds, and keep to the demands.
    std::optional<double> most_worth;             ///< Proven for every layout.
    double work = 0;                              ///< Roughly in microseconds.
    std::vector<std::string_view> found_by;       ///< Optional: the method of each layout, for explanations.
};

struct Enquiry {
    const Instance& instance;
    const std::vector<Kind>& kinds;
    std::span<const Demand> demands;
    const ContainerType& container;
    int level = 0;  ///< Each does about twice the work of the one before.
    bool wants_proof = false;
};

/// Whether pieces can only follow each other along x, in every container.
bool is_one_row(const Instance& instance, const std::vector<Kind>& kinds);

/// Exact, unless the sizes are very fine or a weight limit binds. Needs `is_one_row`.
Offer price_row(const Enquiry& enquiry, bool takes_long_rows = true);

/// Guillotine layouts of flat pieces, within the instance's stages. Its proof holds for those alone.
Offer price_cuts(const Enquiry& enquiry, const Effort& effort);

/// Where column generation gets its patterns.
struct Pricing {
    std::function<Offer(const Enquiry&, Random&, const Effort&)> price;
    bool is_exact = false;

    /// Whether layers of one kind may be offered for that container.
    std::function<bool(std::size_t container)> takes_layers;
};

}  // namespace packlab::patterns

#pragma once

// The search for the patterns that are worth the most, by the `value` of the kinds that it is given.

#include <memory>
#include <span>

#include "model/random.hpp"
#include "solvers/common/budget.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::patterns {

struct Offer {
    std::vector<std::vector<Placement>> layouts;  ///< They name kinds, and keep to the demands.
    std::optional<double> most_worth;             ///< Proven for every layout.
    double work = 0;                              ///< Roughly in microseconds.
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
Offer price_row(const Enquiry& enquiry);

/// Guillotine layouts of flat pieces, within the instance's stages. Its proof holds for those alone.
Offer price_cuts(const Enquiry& enquiry, const Effort& effort);

/// By the method that suits the instance, and the block search for boxes.
Offer price(const Enquiry& enquiry, Random& random, const Effort& effort);

}  // namespace packlab::patterns

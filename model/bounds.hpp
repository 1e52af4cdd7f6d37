#pragma once

#include "model/packing.hpp"

namespace packlab {

/// An objective that no packing beats, from volumes and weights: the most fill, or the least cost or length.
/// Items that fit no container are left out of it. The least cost and length are those of packing all the others.
double bound_of(const Instance& instance);

/// At least as strong: it also knows which items cannot share a bin, if those are identical, and else which
/// containers are too small for some item. That may take milliseconds.
double best_bound_of(const Instance& instance);

/// The tighter of a known bound and one that a solver has proven.
double tightest_bound(const Instance& instance, double known, std::optional<double> proven);

/// What may be printed or stored with a verified packing: the tighter of the two that the packing does not refute.
/// Nothing if items that fit are left out, since the least cost and length are those of packing them all.
std::optional<double> bound_beside(const Instance& instance, const Packing& packing, double known,
                                   std::optional<double> proven);

/// The least cost that a packing can have and that is not below the bound, for costs in those steps.
double in_cost_steps(double bound, double step);

}  // namespace packlab

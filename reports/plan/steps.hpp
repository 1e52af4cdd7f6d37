#pragma once

#include "reports/pictures/layout.hpp"
#include "reports/plan/loading_order.hpp"

namespace packlab::reports {

/// The batches that one picture shows: few, and so many that a usual load takes about a dozen steps.
std::vector<std::vector<Batch>> steps_of(const LoadingOrder& order);

/// A pallet's steps: in each, no box is as high up as the top of another.
std::vector<std::vector<Batch>> layers_of(const LoadingOrder& order);

/// Such as "6 × Fridge, upright, along the left wall".
std::string instruction_for(const Layout& layout, const Bin& bin, const Batch& batch);

/// How they are lined up, and where they start.
std::string measurements_for(const Layout& layout, const Bin& bin, const Batch& batch);

}  // namespace packlab::reports

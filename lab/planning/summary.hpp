#pragma once

// A plan in a few lines of text.

#include "model/formats/packing_json.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::planning {

std::string summary_of(const Instance& instance, const Packing& packing, std::optional<double> proven_bound = {});

/// A headline that ends with how the packing was `found`, and the lines under it.
std::string summary_text(const reports::Layout& layout, std::string_view found);

/// Such as "auto took 0.250 s for 12 evaluations".
std::string work_text(std::string_view solver, double seconds, std::int64_t evaluations);

/// "valid: " and a summary, or "invalid: " and the first fault.
std::string verdict_on(const StatedPacking& stated);

}  // namespace packlab::planning

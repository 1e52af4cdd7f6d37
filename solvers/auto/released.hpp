#pragma once

// The released entries to single searches of `auto`. Each takes `auto`'s parameters, and an instance that needs no
// reduction. New code calls `auto_solver`.

#include "solvers/auto/searches/strip_racers.hpp"

namespace packlab {

Packing load_container(const Task& task, Effort& effort);
Packing pack_strip(const Task& task, Effort& effort);
Packing cut_strip(const Task& task, Effort& effort);

/// For bin packing; and for one sheet with guillotine cuts.
Packing pack_bins(const Task& task, Effort& effort);

std::unique_ptr<bins::Racer> make_strip_racer(const bins::Fleet& fleet, const StripLengths& lengths,
                                              bool has_stacks = true);

}  // namespace packlab

#pragma once

// What the commands that take one instance have in common. Each throws InputError.

#include "lab/cli/commands.hpp"
#include "model/formats/packing_json.hpp"
#include "reports/pictures/layout.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::cli {

/// From a file or a generator, with no packing yet. It tells how the files were read.
reports::Layout layout_of(const InstanceArguments& arguments);

/// Likewise, if the solver takes the instance.
reports::Layout layout_for(const InstanceArguments& arguments, const Solver& solver);

/// The words that may name files which it reads.
std::vector<std::string> inputs_of(const InstanceArguments& arguments);

/// The cutting of the generator that made the instance, as a packing.
std::string optimum_json(const InstanceArguments& arguments, const Instance& instance);

/// With the values of --set.
Parameters parameters_in(const std::vector<std::string>& settings, const Solver& solver, Parameters parameters);

Budget budget_of(const SolveArguments& arguments, const Solver& solver);

std::string summary_of(const Instance& instance, const Packing& packing, std::optional<double> proven_bound = {});

/// A headline that ends with how the packing was `found`, and the lines under it.
std::string summary_text(const reports::Layout& layout, std::string_view found);

/// "valid: " and a summary, or "invalid: " and the first fault.
std::string verdict_on(const StatedPacking& stated);

/// Writes the packing to the outputs, or else prints it; and its summary.
void present(const reports::Layout& layout, const std::vector<std::string>& outputs, std::string_view found);

}  // namespace packlab::cli

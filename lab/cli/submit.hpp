#pragma once

#include "lab/cli/commands.hpp"
#include "lab/cluster/resources.hpp"
#include "lab/experiment/plan.hpp"

namespace packlab::cli {

/// What the experiment's key `slurm` asks for. Throws InputError.
Request request_of(const Plan& plan);

/// `lab run --slurm`: submits the runs that are due, or prints the scripts. False if none is.
bool submit_to_slurm(const Plan& plan, const std::filesystem::path& file, const RunArguments& arguments);

}  // namespace packlab::cli

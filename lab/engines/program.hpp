#pragma once

#include <filesystem>

#include "lab/engines/command.hpp"
#include "lab/engines/program_files.hpp"
#include "model/formats/node.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::outside {

/// An outside solver: any program that reads an instance's file and writes a packing's.
struct Program {
    Solver solver;                     ///< Declares its name and parameters. It has no `solve`.
    std::vector<std::string> command;  ///< With its placeholders.
    Fillings own;                      ///< Its parameters, as they were written.
    std::filesystem::path folder;      ///< Where it starts.
    std::string version;               ///< The hash of its files, when the experiment was read.
    std::int64_t memory_mb = 0;
    double grace_seconds = 0;  ///< How long after its time limit it is ended.
    Launcher launcher;
    std::string version_of_named;  ///< See ProgramFiles.
    std::vector<std::string> warnings;
};

/// The keys of an entry of `solvers` that are no axes.
const std::vector<std::string>& plain_keys();

/// Of an entry with a `command`. `values` has one value of each of its axes. Throws InputError.
Program program_of(const Node& entry, const std::vector<Node>& values, const std::filesystem::path& folder);

/// The command with its own parameters and these filled in. Any other placeholder stays.
std::vector<std::string> command_with(const Program& program, Fillings fillings);

}  // namespace packlab::outside

#pragma once

// A job as the page sends and saves it: the files' bytes, and flags of `lab solve`. Everything throws InputError.

#include "lab/planning/arguments.hpp"
#include "lab/serve/json_text.hpp"

namespace packlab::serve {

inline constexpr std::size_t most_file_bytes = 16U << 20U;

/// They name no file of this machine, no generator and no output.
planning::SolveArguments arguments_of(const Node& job);

/// That gives the same from files of those names.
std::string command_for(const planning::SolveArguments& arguments);

/// What the page offers before it has a job: the flags, the named containers and the examples.
Json form_json();

}  // namespace packlab::serve

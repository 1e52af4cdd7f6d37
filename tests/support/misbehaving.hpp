#pragma once

#include <algorithm>
#include <fstream>
#include <iterator>

#include "support/program.hpp"

namespace packlab::tests {

/// Writes e.yaml, which runs tests/fixtures/misbehave.py. `keys` go into the solver's entry, and `words` into its
/// command.
inline void write_misbehaving(const Scratch& scratch, const std::string& keys, const std::string& words = "") {
    std::filesystem::copy(project_root() / "tests/fixtures/misbehave.py", scratch / "misbehave.py",
                          std::filesystem::copy_options::skip_existing);
    scratch.write("i.json",
                  R"({"containers": [{"size": [10, 10, 10]}], "items": [{"size": [4, 4, 4], "quantity": 2}]})");
    scratch.write("e.yaml", R"(instances: {files: i.json}
solvers:
  - {solver: own, command: [python3, -S, misbehave.py, "{mode}", "{instance}", "{packing}")" +
                                words + "], " + keys + "}\n");
}

/// The ids of the processes that it has left to themselves.
inline std::vector<std::string> strays_in(const Scratch& scratch) {
    std::ifstream file(scratch / "strays");
    return {std::istream_iterator<std::string>(file), {}};
}

inline bool are_gone(const std::vector<std::string>& processes) {
    return std::ranges::none_of(processes,
                                [](const std::string& id) { return std::filesystem::exists("/proc/" + id); });
}

}  // namespace packlab::tests

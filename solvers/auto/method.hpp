#pragma once

#include <algorithm>

#include "solvers/common/solver.hpp"

namespace packlab {

/// What `auto` is made of, besides gluing. One can be switched off, to measure what it is worth.
enum class AutoMethod {
    nothing,
    best_fit,
    blocks,
    cut_trees,
    exact,
    layers,
    patterns,
    placing,
    repacking,
    shifting,
    stacks
};

/// In that order.
inline const std::vector<std::string>& auto_method_names() {
    static const std::vector<std::string> names{"nothing",  "best-fit", "blocks",    "cut-trees", "exact", "layers",
                                                "patterns", "placing",  "repacking", "shifting",  "stacks"};
    return names;
}

inline AutoMethod switched_off(const Task& task) {
    const auto given = task.parameters.values().find("without");
    if (given == task.parameters.values().end()) {
        return AutoMethod::nothing;
    }
    return static_cast<AutoMethod>(std::ranges::find(auto_method_names(), to_text(given->second)) -
                                   auto_method_names().begin());
}

inline bool uses(const Task& task, AutoMethod method) {
    return switched_off(task) != method;
}

}  // namespace packlab

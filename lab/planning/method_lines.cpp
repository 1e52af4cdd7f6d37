#include "lab/planning/method_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace packlab::planning {

std::vector<std::string> method_lines(const Solver& solver, const Explanation& explanation) {
    constexpr std::array titles{"Preference", "Reduction", "Search", "Method", "Not run"};
    const std::vector<Explanation::Step> steps = explanation.steps();
    if (steps.empty()) {
        return {fmt::format("Method: {} ({})", solver.name, solver.summary), "Found by: " + solver.name};
    }
    std::vector<std::string> lines;
    if (std::ranges::count(steps, Explanation::Kind::reduction, &Explanation::Step::kind) == 0) {
        lines.emplace_back("Reduction: none is needed");
    }
    for (const Explanation::Step& step : steps) {
        lines.push_back(
            fmt::format("{}: {} ({})", titles.at(static_cast<std::size_t>(step.kind)), step.name, step.why));
    }
    if (!explanation.found_by.empty()) {
        lines.push_back("Found by: " + explanation.found_by);
    }
    return lines;
}

}  // namespace packlab::planning

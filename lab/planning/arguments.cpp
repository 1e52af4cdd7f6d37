#include "lab/planning/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lab/inputs/limits.hpp"
#include "lab/planning/preference.hpp"
#include "model/text.hpp"

namespace packlab::planning {

void apply_setting(Parameters& parameters, const std::vector<Parameter>& declared, std::string_view owner,
                   std::string_view setting, const Location& where) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(where, fmt::format("\"{}\" is not KEY=VALUE", setting));
    }
    parameters.set(find_parameter(declared, owner, trimmed(setting.substr(0, equals)), where),
                   trimmed(setting.substr(equals + 1)), where);
}

Parameters parameters_in(const SolveArguments& arguments, const Solver& solver, Parameters parameters) {
    for (const std::string& setting : arguments.settings) {
        apply_setting(parameters, solver.parameters, solver.name, setting, {"--set"});
    }
    if (arguments.preference) {
        set_preference(parameters, solver, *arguments.preference, {"--prefer"});
    }
    return parameters;
}

Budget budget_of(const SolveArguments& arguments, const Solver& solver) {
    Budget budget;
    if (arguments.time_limit) {
        budget.seconds = parse_seconds(*arguments.time_limit, {"--time-limit"});
    }
    if (arguments.evaluations) {
        budget.evaluations = parse_evaluations(*arguments.evaluations, {"--evaluations"});
    }
    return budget == Budget{} ? solver.default_budget : budget;
}

std::vector<std::string> inputs_of(const InstanceArguments& arguments) {
    std::vector<std::string> inputs{arguments.source};
    std::ranges::transform(arguments.overrides, std::back_inserter(inputs), &Override::text);
    return inputs;
}

}  // namespace packlab::planning

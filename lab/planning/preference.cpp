#include "lab/planning/preference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solvers/auto/preferences/preference.hpp"

namespace packlab::planning {
namespace {

bool has_preferences(const Solver& solver) {
    return std::ranges::count(solver.parameters, preference_key, &Parameter::name) > 0;
}

}  // namespace

void set_preference(Parameters& parameters, const Solver& solver, std::string_view word, const Location& where) {
    const std::string chosen = to_text(parse_value(preferences::parameter(), word, where));
    if (!has_preferences(solver) && chosen != "none") {
        throw InputError(where,
                         fmt::format("{} looks for the objective alone; only auto can prefer {}", solver.name, chosen));
    }
    offer_preference(parameters, solver, chosen);
}

void offer_preference(Parameters& parameters, const Solver& solver, std::string_view word) {
    if (has_preferences(solver)) {
        parameters.set(find_parameter(solver.parameters, solver.name, preference_key, {}), word, {});
    }
}

std::string preference_in(const Parameters& parameters) {
    const auto found = parameters.values().find(preference_key);
    return found != parameters.values().end() ? to_text(found->second) : "none";
}

std::string_view preference_that_suits(const Instance& instance) {
    return instance.dimensions == 3 ? "handling" : "offcuts";
}

}  // namespace packlab::planning

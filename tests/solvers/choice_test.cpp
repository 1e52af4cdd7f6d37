#include <set>

#include <map>
#include "solvers/auto/assembly.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/common/explanation.hpp"
#include "support/catch.hpp"
#include "support/constrained.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

constexpr std::array main_problems{Problem::container_loading, Problem::bin_packing, Problem::strip_packing};

Constraint any_declared_constraint() {
    // These are declared like one, and never apply.
    static constexpr Constraints mere_keys{Constraint::pallet, Constraint::min_offcut};
    return GENERATE(filter([](const ConstraintRule& rule) { return !mere_keys.has(rule.constraint); },
                           from_range(constraint_rules())))
        .constraint;
}

bool is_reduced_away(Constraint constraint) {
    return std::ranges::any_of(reductions::reduction_table(),
                               [&](const reductions::Reduction& each) { return each.removes.has(constraint); });
}

/// The method's rows come first and suit every instance for which they work, so that it runs wherever it may.
choice::MethodTable table_that_favours(std::string_view name) {
    choice::MethodTable table = choice::method_table();
    std::stable_partition(table.begin(), table.end(), [&](const choice::Method& row) { return row.name == name; });
    for (choice::Method& row : table) {
        if (row.name == name && row.role == choice::Role::starts) {
            row.suits = [](const choice::Profile& order) { return !order.is_tower; };
        }
    }
    return table;
}

/// Inside a property: the methods that ran. Throws unless the verifier passes the packing.
std::set<std::string> methods_run_by(const Solver& solver, const Instance& instance) {
    Explanation explanation;
    const Parameters parameters = parameters_from(solver.parameters, {{"prefer", one_in(4) ? "offcuts" : "none"}});
    Effort effort({any_number(1, 6)});
    const Packing packing =
        solver.solve({.instance = instance, .parameters = parameters, .explanation = &explanation}, effort);
    const Refusal fault = find_fault(instance, packing);
    expect(!fault, fault.value_or("") + instance_json(instance));
    std::set<std::string> names;
    for (const Explanation::Step& step : explanation.steps()) {
        if (step.kind == Explanation::Kind::method) {
            names.insert(step.name);
        }
    }
    expect(packing.bins.empty() || std::ranges::any_of(names,
                                                       [&](const std::string& name) {
                                                           return explanation.found_by.find(name) != std::string::npos;
                                                       }),
           "found by \"" + explanation.found_by + "\", which did not run: " + instance_json(instance));
    return names;
}

}  // namespace

TEST_CASE("under each constraint, each method is either not chosen or passes the verifier", "[solvers]") {
    const Constraint constraint = any_declared_constraint();
    std::map<std::string, Constraints> honoured;
    for (const choice::Method& row : choice::method_table()) {
        honoured[std::string(row.name)] = honoured[std::string(row.name)] + row.honours;
    }
    std::set<std::string> seen;
    for (const auto& method : honoured) {
        CAPTURE(name_of(constraint), method.first);
        const choice::MethodTable table = table_that_favours(method.first);
        const Solver solver = auto_solver_from(table);
        CHECK(counterexample_to(15, [&] {
                  const Instance instance = any_instance_under(constraint, main_problems[any_number(0, 2)]);
                  if (!applies(constraint, instance) || refusal_of(solver, instance)) {
                      return;
                  }
                  for (const std::string& name : methods_run_by(solver, instance)) {
                      seen.insert(name);
                      // A container without axles or a payload may be priced by a method that knows of neither.
                      expect(honoured.at(name).has(constraint) || is_reduced_away(constraint) ||
                                 instance.containers.size() > 1,
                             name + " ran: " + instance_json(instance));
                  }
              }) == "");
    }
    CHECK(seen.size() >= 2);
}

TEST_CASE("auto refuses by name a constraint that no row lists", "[solvers]") {
    const Constraint constraint = any_declared_constraint();
    CAPTURE(name_of(constraint));
    choice::MethodTable table = choice::method_table();
    for (choice::Method& row : table) {
        row.honours = row.honours - Constraints{constraint};
    }
    const Solver solver = auto_solver_from(table);
    int tried = 0;
    CHECK(counterexample_to(30, [&] {
              const Instance instance = any_instance_under(constraint, main_problems[any_number(0, 2)]);
              if (applies(constraint, instance) && !refusal_of(named("auto"), instance)) {
                  ++tried;
                  const std::string refusal = refusal_of(solver, instance).value_or("");
                  const bool is_named = refusal.find('"' + std::string(name_of(constraint)) + '"') != std::string::npos;
                  // The search never meets one that a reduction removes.
                  expect(is_named || (is_reduced_away(constraint) && refusal.empty()),
                         refusal + instance_json(instance));
              }
          }) == "");
    CHECK(tried > 0);
}

TEST_CASE("a constraint that only a lesser method lists is refused too", "[solvers]") {
    choice::MethodTable table = choice::method_table();
    for (choice::Method& row : table) {
        row.honours = row.name == "placing" ? row.honours : row.honours - Constraints{Constraint::stop};
    }
    CHECK_THAT(refusal_of(auto_solver_from(table), made("br-loads", {{"stops", "3"}})).value_or(""), has("\"stop\""));
}

TEST_CASE("items that differ in a constraint's key are of different kinds", "[solvers]") {
    for (const ConstraintRule& rule : constraint_rules()) {
        const Field* const field = field_of(rule, Holder::item);
        if (field == nullptr) {
            continue;
        }
        CAPTURE(rule.key);
        REQUIRE(field->trait != nullptr);
        Instance instance = instance_from(R"({"problem": "container-loading", "containers": [{"size": [9, 9, 9]}],
            "items": [{"id": "a", "size": [1, 2, 3], "weight": 5, "quantity": 3},
                      {"id": "b", "size": [1, 2, 3], "weight": 5, "quantity": 3}]})");
        CHECK(kinds_of(instance).size() == 1);
        field->set(instance, 0, {{{1}}, "oak"});
        field->set(instance, 1, {{{field->measure_of(0) == Measure::flag ? 0 : 2}}, "ash"});
        CHECK(kinds_of(instance).size() == 2);
    }
}

}  // namespace packlab::tests

#pragma once

#include <algorithm>

#include "model/bounds.hpp"
#include "model/formats/instance_json.hpp"
#include "model/verifier/verifier.hpp"
#include "support/catalogue.hpp"
#include "support/property.hpp"

namespace packlab::tests {

struct AutoRun {
    Packing packing;
    double objective = 0;
    double bound = 0;  ///< The tightest, with what the search has proven.
};

/// Throws unless the verifier passes the packing.
inline AutoRun run_auto(const Instance& instance, std::int64_t evaluations, int threads = 1, bool has_wishes = false) {
    const Solver& solver = named("auto");
    const Refusal refusal = refusal_of(solver, instance);
    expect(!refusal, refusal.value_or(""));
    Effort effort({evaluations});
    Packing packing =
        solver.solve({instance, Parameters(solver.parameters), 1, threads, has_wishes, has_wishes}, effort);
    if (const auto fault = find_fault(instance, packing)) {
        expect(false, *fault + " in " + instance_json(instance));
    }
    const double objective = objective_of(instance, packing);
    return {std::move(packing), objective, tightest_bound(instance, best_bound_of(instance), effort.proven_bound())};
}

/// Inside a property: the packing is the same on any threads, within the bound, and no worse for more evaluations.
inline AutoRun expect_sound_search(const Instance& instance, std::int64_t evaluations) {
    const std::string shown = " after " + std::to_string(evaluations) + ": " + instance_json(instance);
    AutoRun run = run_auto(instance, evaluations);
    const AutoRun longer = run_auto(instance, 2 * evaluations);
    expect(run_auto(instance, evaluations, 3).packing == run.packing, "threads matter" + shown);
    const bool is_loading = instance.problem == Problem::container_loading;
    const double sign = is_loading ? -1 : 1;
    const bool is_whole = std::ranges::none_of(longer.packing.unpacked, [&](const Unpacked& left) {
        return fits_somewhere(instance.items[left.item], instance);
    });
    expect((!is_loading && !is_whole) ||
               sign * (longer.objective - std::max(sign * run.bound, sign * longer.bound) * sign) >=
                   -1e-9 * longer.objective,
           "beyond the bound" + shown);
    const Volume more = is_loading ? 0 : packed_volume(longer.packing) - packed_volume(run.packing);
    expect(more > 0 || (more == 0 && sign * (longer.objective - run.objective) <= 1e-9 * run.objective),
           "worse for more work" + shown);
    return run;
}

}  // namespace packlab::tests

#pragma once

// The kernels give the sequential packing. The CPU harness and a real GPU get the same cases.

#include "model/formats/instance_json.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {

inline std::string cage_sa_counterexample(const Solver& solver, int cases) {
    return counterexample_to(cases, [&] {
        const Instance instance = any_instance({.most_copies = 20});
        const Budget budget{any_number(1, 5)};
        expect(solved(solver, instance, {{"backend", "cuda"}}, budget) ==
                   solved(solver, instance, {{"backend", "sequential"}}, budget),
               instance_json(instance));
    });
}

inline std::string gsa_counterexample(const Solver& solver, int cases) {
    return counterexample_to(cases, [&] {
        const Instance instance = any_guillotine_strip();
        Settings settings{{"side", std::to_string(any_number(2, 10))},
                          {"iterations", "15"},
                          {"later_iterations", "9"},
                          {"rounds", "2"},
                          {"write_back", one_in(2) ? "true" : "false"},
                          {"even_steps", one_in(2) ? "true" : "false"},
                          {"backend", "cuda"}};
        const Packing by_kernels = solved(solver, instance, settings, {});
        settings["backend"] = "sequential";
        expect(by_kernels == solved(solver, instance, settings, {}), instance_json(instance));
    });
}

}  // namespace packlab::tests

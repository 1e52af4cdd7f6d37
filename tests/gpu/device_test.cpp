#include "generators/br.hpp"
#include "gpu/gpu.hpp"
#include "lab/catalogue.hpp"
#include "lab/runner/trial.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"

namespace packlab::tests {

TEST_CASE("cuda gives the sequential packing on a GPU, and is skipped with the reason without one", "[gpu]") {
    const Solver& solver = built_in_catalogue().solver("cage-sa", {});
    const Instance instance = generated(br_generator(), {{"scale", "0.7"}});
    const Outcome outcome =
        run_trial(solver, {instance, parameters_from(solver.parameters, {{"backend", "cuda"}})}, {3});
    if (gpu::unavailable()) {
        CHECK(outcome.status == Status::skipped);
        CHECK_THAT(outcome.reason, has("CUDA"));
        CHECK(outcome.timings.empty());
    } else {
        CHECK(outcome.status == Status::ok);
        CHECK(outcome.packing == solved(solver, instance, {{"backend", "sequential"}}, {3}));
    }
}

}  // namespace packlab::tests

#include "gpu/gpu.hpp"
#include "lab/catalogue.hpp"
#include "lab/runner/trial.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"

namespace packlab::tests {

TEST_CASE("cuda gives the sequential packing on a GPU, and is skipped with the reason without one", "[gpu]") {
    const auto [name, generator, evaluations] =
        GENERATE(std::tuple("cage-sa", "br", 3), std::tuple("gsa", "j1", 200'000));
    const Solver& solver = built_in_catalogue().solver(name, {});
    const Instance instance = generated(built_in_catalogue().generator(generator, {}));
    const Outcome outcome =
        run_trial(solver, {instance, parameters_from(solver.parameters, {{"backend", "cuda"}})}, {evaluations});
    if (gpu::unavailable()) {
        CHECK(outcome.status == Status::skipped);
        CHECK_THAT(outcome.reason, has("CUDA"));
        CHECK(outcome.timings.empty());
    } else {
        CHECK(outcome.status == Status::ok);
        CHECK(outcome.packing == solved(solver, instance, {{"backend", "sequential"}}, {evaluations}));
    }
}

}  // namespace packlab::tests

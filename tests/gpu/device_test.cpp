#include "gpu/gpu.hpp"
#include "lab/engines/engine.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/planning/plan.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/kernel_cases.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("cuda gives the sequential packing on a GPU, and is skipped with the reason without one",
          "[gpu][device][short]") {
    const auto [name, generator, evaluations] =
        GENERATE(std::tuple("cage-sa", "br", 3), std::tuple("gsa", "j1", 50'000));
    const Solver& solver = built_in_catalogue().solver(name, {});
    const Instance instance = generated(built_in_catalogue().generator(generator, {}));
    const Parameters parameters = parameters_from(solver.parameters, {{"backend", "cuda"}});
    const planning::Plan plan = planning::make_plan({.solver = solver,
                                                     .instance = instance,
                                                     .parameters = parameters,
                                                     .budget = {evaluations},
                                                     .last_step = planning::Step::verify});
    if (gpu::unavailable()) {
        CHECK(plan.status == Status::skipped);
        CHECK_THAT(plan.reason, has("CUDA"));
        CHECK(outcome_of(plan).timings.empty());
    } else {
        CHECK(plan.status == Status::ok);
        CHECK(plan.packing == solved(solver, instance, {{"backend", "sequential"}}, {evaluations}));
    }
}

TEST_CASE("on a GPU, the kernels give the sequential packing of random and of large instances", "[gpu][device]") {
    if (const Refusal reason = gpu::unavailable()) {
        skip(*reason);
        return;
    }
    CHECK(cage_sa_counterexample(named("cage-sa"), 300) == "");
    CHECK(gsa_counterexample(named("gsa"), 100) == "");
    const Instance large = made("br", {{"set", "5"}, {"scale", "0.7"}});
    CHECK(solved(named("cage-sa"), large, {{"backend", "cuda"}}, {1}) ==
          solved(named("cage-sa"), large, {{"backend", "sequential"}}, {1}));
    // Its lists outgrow the shared memory of a block.
    const Instance huge = made("br", {{"set", "5"}, {"scale", "0.21"}});
    CHECK(solved(named("cage-sa"), huge, {{"backend", "cuda"}}, {1}) ==
          solved(named("cage-sa"), huge, {{"backend", "tuned"}}, {1}));
}

TEST_CASE("the program has real code for several generations of GPUs", "[gpu]") {
    if (gpu::toolkit_version().empty()) {
        skip("this build has no CUDA");
    } else if (PACKLAB_HAS_OWN_GPUS) {
        skip("this build was given its architectures");
    } else if (is_installed("cuobjdump")) {
        CHECK_THAT(Scratch().run({"cuobjdump", "--list-elf", lab_program()}).out,
                   has("sm_75") && has("sm_80") && has("sm_90"));
    }
}

}  // namespace packlab::tests

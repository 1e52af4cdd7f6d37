#include "gpu/gpu.hpp"
#include "lab/engines/in_process.hpp"
#include "lab/inputs/catalogue.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("cuda gives the sequential packing on a GPU, and is skipped with the reason without one", "[gpu]") {
    const auto [name, generator, evaluations] =
        GENERATE(std::tuple("cage-sa", "br", 3), std::tuple("gsa", "j1", 200'000));
    const Solver& solver = built_in_catalogue().solver(name, {});
    const Instance instance = generated(built_in_catalogue().generator(generator, {}));
    const Outcome outcome =
        solve_in_process(solver, {instance, parameters_from(solver.parameters, {{"backend", "cuda"}})}, {evaluations});
    if (gpu::unavailable()) {
        CHECK(outcome.status == Status::skipped);
        CHECK_THAT(outcome.reason, has("CUDA"));
        CHECK(outcome.timings.empty());
    } else {
        CHECK(outcome.status == Status::ok);
        CHECK(outcome.packing == solved(solver, instance, {{"backend", "sequential"}}, {evaluations}));
    }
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

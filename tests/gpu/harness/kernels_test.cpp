// The very sources that nvcc compiles, host side and device side.
#include "gpu/cage_decoder.cu"

#include "generators/br.hpp"
#include "model/formats/instance_json.hpp"
#include "solvers/cage_sa/cage_sa.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

Solver cage_sa_on_harness() {
    return cage_sa_solver({[] { return Refusal{}; }, gpu::cage_decoder});
}

}  // namespace

TEST_CASE("cage-sa's kernels give the sequential packing") {
    const Solver solver = cage_sa_on_harness();
    CHECK(counterexample_to(300, [&] {
              const Instance instance = any_instance({.most_copies = 20});
              const Budget budget{any_number(1, 5)};
              expect(solved(solver, instance, {{"backend", "cuda"}}, budget) ==
                         solved(solver, instance, {{"backend", "sequential"}}, budget),
                     instance_json(instance));
          }) == "");
    CHECK(harness::allocations.empty());
}

TEST_CASE("cage-sa's packed boxes stay on the device") {
    const Solver solver = cage_sa_on_harness();
    const Instance instance = generated(br_generator(), {{"set", "5"}, {"scale", "0.7"}});
    harness::bytes_copied = 0;
    const Packing packing = solved(solver, instance, {{"backend", "cuda"}}, {1});
    CHECK(packing == solved(solver, instance, {{"backend", "sequential"}}, {1}));
    CHECK(harness::bytes_copied < 20 * packing.bins[0].placements.size());
}

}  // namespace packlab::tests

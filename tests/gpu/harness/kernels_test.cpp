// The very sources that nvcc compiles, host side and device side.
#include "gpu/cage_decoder.cu"
#include "gpu/device.cu"
#include "gpu/gsa_grid.cu"

#include "generators/br.hpp"
#include "generators/dorband.hpp"
#include "solvers/cage_sa/cage_sa.hpp"
#include "solvers/gsa/gsa.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/kernel_cases.hpp"

namespace packlab::tests {
namespace {

Solver cage_sa_on_harness() {
    return cage_sa_solver({[] { return Refusal{}; }, gpu::cage_decoder});
}

}  // namespace

TEST_CASE("cage-sa's kernels give the sequential packing") {
    CHECK(cage_sa_counterexample(cage_sa_on_harness(), 300) == "");
    CHECK(harness::allocations.empty());
}

TEST_CASE("cage-sa's lists stay on the device, also when they outgrow shared memory") {
    const Solver solver = cage_sa_on_harness();
    const Instance instance = generated(br_generator(), {{"set", "4"}, {"number", "3"}, {"scale", "0.65"}});
    harness::bytes_copied = 0;
    harness::launches = 0;
    const Packing packing = solved(solver, instance, {{"backend", "cuda"}}, {1});
    CHECK(packing == solved(solver, instance, {{"backend", "sequential"}}, {1}));
    CHECK(harness::launches >= 4);
    CHECK(harness::bytes_copied < 20 * gpu::cage::genes_per_launch * harness::launches);
}

TEST_CASE("cage-sa's kernel stops at a time limit with the start of the whole packing") {
    const Instance instance = generated(br_generator(), {{"scale", "0.7"}});
    const auto placements = [&](const char* backend, const Budget& budget) {
        return solved(cage_sa_on_harness(), instance, {{"backend", backend}}, budget).bins.at(0).placements;
    };
    const auto start = placements("cuda", {.seconds = 1e-9});
    const auto whole = placements("sequential", {1});
    REQUIRE(start.size() < whole.size());
    CHECK(start.size() > gpu::cage::genes_per_launch / 2);
    CHECK(std::equal(start.begin(), start.end(), whole.begin()));
}

TEST_CASE("gsa's kernel gives the sequential packing") {
    CHECK(gsa_counterexample(gsa_solver({[] { return Refusal{}; }, gpu::gsa_grid}), 100) == "");
    CHECK(harness::allocations.empty());
}

TEST_CASE("gsa's grid stays on the device, with one launch an iteration") {
    const Solver solver = gsa_solver({[] { return Refusal{}; }, gpu::gsa_grid});
    const Instance instance = generated(dorband_generators().front());
    harness::bytes_copied = 0;
    harness::launches = 0;
    solved(solver, instance, {{"backend", "cuda"}, {"side", "8"}, {"iterations", "500"}, {"rounds", "1"}}, {});
    // One more starts the cells, and one gathers each new best chromosome.
    CHECK(harness::launches > 501);
    CHECK(harness::launches < 520);
    const std::size_t grid_bytes = std::size_t{64} * 13 * sizeof(gsa::Record);
    CHECK(harness::bytes_copied < 20 * grid_bytes);
}

TEST_CASE("naming the device opens no context on it") {
    CHECK(gpu::device_name() == "harness");
    CHECK_FALSE(harness::has_context);
    CHECK(gpu::unavailable() == std::nullopt);
    CHECK(harness::has_context);
}

TEST_CASE("a card before Turing is named, with what to build for it") {
    CHECK(gpu::hint_for_old_card().empty());
    harness::capability = 61;
    CHECK_THAT(gpu::hint_for_old_card(), has("CUDA 12") && has("ARCHITECTURES=61"));
    harness::capability = harness::usual_capability;
}

TEST_CASE("neighbouring cells of gsa have their records in neighbouring words") {
    const gsa::Rules rules{.count = 5, .side = 3};
    std::vector<gsa::Record> records(45);
    CHECK(&gpu::Interleaved::of_cell(records.data(), 4, rules)[2] == &records[2 * 9 + 4]);
    CHECK(&gpu::Interleaved::of_cell(records.data(), 5, rules)[2] == &records[2 * 9 + 5]);
    CHECK(alignof(gsa::Record) == sizeof(std::uint32_t));
}

}  // namespace packlab::tests

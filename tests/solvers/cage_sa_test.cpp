#include "solvers/cage_sa/cage_sa.hpp"

#include "generators/br.hpp"
#include "model/bounds.hpp"
#include "model/formats/instance_json.hpp"
#include "solvers/cage_sa/annealing.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/instruction_sets.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

using cage_sa::Cargo;
using cage_sa::Load;

Load decoded(cage_sa::Decoder& decoder, const cage_sa::Chromosome& chromosome) {
    Load load;
    expect(decoder.decode(chromosome, Effort({}), load), "a decoding without a time limit was cut short");
    return load;
}

/// Twice with each decoder, since they keep their memory between decodings.
void expect_equal_decoders(const Instance& instance) {
    const Cargo cargo(instance);
    const auto plain = cage_sa::sequential_decoder(cargo);
    const std::array others{cage_sa::small_load_decoder(cargo), cage_sa::incremental_decoder(cargo),
                            cage_sa::openmp_decoder(cargo, 2)};
    for (const std::uint64_t seed : {1, 2}) {
        const cage_sa::Chromosome chromosome = cage_sa::random_chromosome(instance, cargo, seed);
        const Load expected = decoded(*plain, chromosome);
        for (std::size_t index = 0; index < others.size(); ++index) {
            if (decoded(*others[index], chromosome) != expected) {
                expect(false, "decoder " + std::to_string(index) + " differs on " + instance_json(instance));
            }
        }
    }
}

}  // namespace

TEST_CASE("the procedure takes the smallest cage, the earliest on a tie, and skips what has no place", "[solvers]") {
    const Instance instance =
        instance_from(R"({"problem": "container-loading", "containers": [{"size": [6, 4, 4]}], "items": [
        {"size": [4, 2, 2], "rotation": "none", "quantity": 2}, {"size": [2, 2, 2], "rotation": "none", "quantity": 2},
        {"size": [6, 4, 3], "rotation": "none"}]})");
    const Cargo cargo(instance);
    // Worked by hand. The cube goes to (4,0,0): a cage of 24 against 32. The second bar's two places tie at 48, and
    // (0,2,0) was listed before (0,0,2). The slab has no place. The last cube completes the layer.
    CHECK(decoded(*cage_sa::sequential_decoder(cargo), {0, 1, 0, 2, 1}) ==
          Load{{0, {0, 0, 0}}, {1, {4, 0, 0}}, {0, {0, 2, 0}}, {1, {4, 2, 0}}});
}

TEST_CASE("all decoders give one load, with every set of vector instructions", "[solvers]") {
    with_each_instruction_set([] {
        CHECK(counterexample_to(250, [] { expect_equal_decoders(any_instance()); }) == "");
        CHECK(counterexample_to(20, [] {
                  expect_equal_decoders(
                      any_instance({.longest_container_side = 90, .most_types = 90, .most_copies = 4}));
              }) == "");
        CHECK_NOTHROW(expect_equal_decoders(generated(br_generator(), {{"set", "12"}, {"scale", "0.8"}})));
    });
}

TEST_CASE("cage-sa gives one valid packing on every back end and thread count", "[solvers]") {
    const Solver solver = cage_sa_solver();
    CHECK(counterexample_to(200, [&] {
              const Instance instance = any_instance({.most_copies = 20});
              const Budget budget{any_number(1, 12)};
              const auto seed = static_cast<std::uint64_t>(any_number(0, 99));
              const std::string rotation_move = one_in(2) ? "true" : "false";
              const auto with = [&](const std::string& backend, int threads) {
                  return solved(solver, instance, {{"backend", backend}, {"rotation_move", rotation_move}}, budget,
                                seed, threads);
              };
              const Packing plain = with("sequential", 1);
              expect(with("tuned", 1) == plain && with("openmp", static_cast<int>(any_number(1, 3))) == plain,
                     instance_json(instance));
              expect(objective_of(instance, plain) <= bound_of(instance) + 1e-12,
                     "above the bound: " + instance_json(instance));
          }) == "");
}

TEST_CASE("cage-sa spends its evaluations and reports each improvement", "[solvers]") {
    const Solver solver = cage_sa_solver();
    const Instance instance = generated(br_generator(), {{"set", "4"}, {"number", "101"}});
    Effort effort({.evaluations = 1001});
    const Packing packing = solver.solve({instance, Parameters(solver.parameters)}, effort);
    CHECK(effort.evaluations() == 1001);
    CHECK(std::ranges::is_sorted(effort.improvements(), {}, &Improvement::objective));
    CHECK(effort.improvements().back().objective == objective_of(instance, packing));
    CHECK(effort.improvements().back().objective > effort.improvements().front().objective + 0.05);
}

TEST_CASE("cage-sa returns a valid packing when time ends in its first decoding", "[solvers]") {
    const Instance instance = generated(br_generator(), {{"scale", "0.3"}});
    const std::string backend = GENERATE("sequential", "openmp", "tuned");
    CHECK(packed_count(solved(cage_sa_solver(), instance, {{"backend", backend}}, {.seconds = 0}, 1, 2)) < 100);
}

TEST_CASE("cage-sa refuses by name what it cannot honour", "[solvers]") {
    Instance instance = generated(br_generator());
    instance.guillotine = true;
    CHECK(refusal_of(cage_sa_solver(), instance) == "cage-sa cannot honour the constraint \"guillotine\"");
    instance.problem = Problem::bin_packing;
    CHECK(refusal_of(cage_sa_solver(), instance) == "cage-sa does not solve bin-packing");
}

}  // namespace packlab::tests

#include "model/formats/instance_json.hpp"
#include "solvers/best_match/decoder.hpp"
#include "solvers/brkga/decoder.hpp"
#include "solvers/dblf/dblf.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/instruction_sets.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

/// The plain decoder on one thread against the tuned one on several.
void expect_one_packing(const std::string& solver, const Instance& instance, Settings settings, const Budget& budget,
                        int threads = 2) {
    settings["backend"] = "plain";
    const Packing plain = solved(named(solver), instance, settings, budget, 5);
    settings["backend"] = "tuned";
    if (solved(named(solver), instance, settings, budget, 5, threads) != plain) {
        expect(false, solver + " differs on " + instance_json(instance));
    }
}

int any_thread_count() {
    return static_cast<int>(any_number(1, 3));
}

}  // namespace

TEST_CASE("brkga gives one valid packing with both decoders and on any threads", "[solvers]") {
    with_each_instruction_set([] {
        CHECK(counterexample_to(150, [] {
                  Instance instance = any_instance({.problem = Problem::bin_packing, .has_support = false});
                  instance.containers.resize(1);
                  for (ItemType& item : instance.items) {
                      item.rotations =
                          instance.items.size() % 3 == 0 && instance.dimensions == 3 ? any_rotation : item.rotations;
                  }
                  expect_one_packing("brkga", instance, {{"population_factor", "1"}}, {any_number(1, 90)},
                                     any_thread_count());
              }) == "");
        for (const char* const box_class : {"1", "5", "6"}) {
            CHECK_NOTHROW(expect_one_packing("brkga", made("mpv", {{"class", box_class}, {"n", "600"}}), {}, {4}));
        }
    });
}

TEST_CASE("dblf and dblf-ga give one valid packing with both decoders and on any threads", "[solvers]") {
    with_each_instruction_set([] {
        CHECK(counterexample_to(100, [] {
                  const Instance instance =
                      any_instance({.problem = Problem::strip_packing, .has_support = false, .has_weights = false});
                  const std::string fitness = std::array{"height", "waste", "ratio", "combined"}[any_number(0, 3)];
                  expect_one_packing("dblf", instance, {}, {});
                  expect_one_packing(
                      "dblf-ga", instance,
                      {{"population", "6"}, {"crossover", "0.6"}, {"mutation", "0.02"}, {"fitness", fitness}},
                      {any_number(1, 30)}, any_thread_count());
              }) == "");
        CHECK_NOTHROW(expect_one_packing(
            "dblf-ga", made("cube-cut", {{"method", "3"}, {"boxes", "301"}, {"side", "300"}}), {}, {6}));
    });
}

TEST_CASE("dblf-ga's fittest chromosome is its lowest by height, and may be higher by waste", "[solvers]") {
    int higher = 0;
    int changed_by_weights = 0;
    for (int seed = 101; seed <= 110; ++seed) {
        const Instance instance =
            made("cube-cut", {{"method", "3"}, {"boxes", "31"}, {"side", "50"}, {"seed", std::to_string(seed)}});
        const auto height = [&](const char* fitness, const char* result, const char* weights = "fitness") {
            return objective_of(
                instance,
                solved(dblf_ga_solver(), instance,
                       {{"fitness", fitness}, {"result", result}, {"weights", weights}, {"generations", "30"}}, {}));
        };
        CHECK(height("height", "fittest") == height("height", "lowest"));
        CHECK(height("waste", "fittest") >= height("waste", "lowest"));
        higher += height("waste", "fittest") > height("waste", "lowest") ? 1 : 0;
        changed_by_weights += height("height", "lowest", "above-worst") != height("height", "lowest") ? 1 : 0;
    }
    CHECK(higher > 0);
    CHECK(changed_by_weights > 0);
}

TEST_CASE("best-match-ga gives one valid packing with both decoders and on any threads", "[solvers]") {
    with_each_instruction_set([] {
        CHECK(counterexample_to(150, [] {
                  expect_one_packing("best-match-ga",
                                     any_instance({.problem = Problem::bin_packing, .has_support = false}),
                                     {{"population", "7"},
                                      {"elites", "2"},
                                      {"pass", "0.3"},
                                      {"mutation", "0.5"},
                                      {"kb", std::to_string(any_number(1, 4))},
                                      {"ke", std::to_string(any_number(1, 4))}},
                                     {any_number(1, 25)}, any_thread_count());
              }) == "");
        CHECK_NOTHROW(expect_one_packing("best-match-ga", made("mixed-bins", {{"class", "5"}, {"n", "150"}}), {}, {8}));
    });
}

TEST_CASE("DFTRC takes the space that leaves the box farthest from the far corner, and the key turns it", "[solvers]") {
    const Instance instance = instance_from(R"({"containers": [{"size": [10, 10]}],
        "items": [{"size": [6, 3], "rotation": "none"}, {"size": [4, 2]}]})");
    const Boxes boxes(instance);
    brkga::Decoder decoder(boxes, {{10, 10, 1}}, GENERATE(false, true));
    // At (0, 3) the best squared distance is 8² + 3² = 73; at (6, 0) it is 0² + 8² = 64.
    const brkga::Fitness fitness = decoder.decode(std::array<brkga::Key, 4>{7, 300, 0, 0});
    CHECK(decoder.load()[1].place == spaces::Space{{0, 3, 0}, {4, 5, 1}});
    CHECK(fitness == brkga::Fitness{0, 1, 26});
    decoder.decode(std::array<brkga::Key, 4>{7, 300, 0, 65535});
    CHECK(decoder.load()[1].place == spaces::Space{{0, 3, 0}, {2, 7, 1}});
    CHECK(brkga::Fitness{0, 1, 100} < brkga::Fitness{0, 2, 1});
    CHECK(brkga::Fitness{0, 2, 1} < brkga::Fitness{0, 2, 100});
}

TEST_CASE("best match takes the box that fills the space most, with the smallest margins, and pays only for used bins",
          "[solvers]") {
    const Instance instance =
        instance_from(R"({"containers": [{"size": [1, 1, 1], "quantity": 1}, {"size": [10, 6, 5], "quantity": 1}],
        "items": [{"size": [2, 2, 2]}, {"size": [5, 4, 6]}]})");
    const best_match::Fleet fleet(instance);
    best_match::Decoder decoder(
        fleet, parameters_from(named("best-match-ga").parameters, {{"backend", GENERATE("plain", "tuned")}}));
    CHECK(decoder.decode({{0, 1}, {0, 1}}) == best_match::Fitness{0, 1});
    CHECK(decoder.packing().bins == std::vector<Bin>{{1, {{1, {0, 0, 0}, {4, 6, 5}}, {0, {4, 0, 0}, {2, 2, 2}}}}});
}

TEST_CASE("the genetic algorithms improve on their first population", "[solvers]") {
    const auto gain = [](const std::string& solver, const Instance& instance, const std::string& generations) {
        return objective_of(instance, solved(named(solver), instance, {{"generations", "0"}}, {})) -
               objective_of(instance, solved(named(solver), instance, {{"generations", generations}}, {}));
    };
    CHECK(gain("dblf-ga", made("cube-cut", {{"seed", "101"}}), "200") > 0);
    CHECK(gain("best-match-ga", made("mixed-bins", {{"number", "101"}}), "50") > 0);
    CHECK(gain("brkga", made("mpv", {{"number", "12"}}), "40") > 0);
}

TEST_CASE("a run that a time limit ended is the run of as many evaluations", "[solvers]") {
    const auto [solver, generator] = GENERATE(std::pair("brkga", "mpv"), std::pair("dblf-ga", "cube-cut"),
                                              std::pair("best-match-ga", "mixed-bins"), std::pair("gsa", "j1"));
    const Instance instance = made(generator);
    Effort effort({.seconds = GENERATE(0.0, 0.03)});
    const Packing packing = named(solver).solve({instance, Parameters(named(solver).parameters), 1, 2}, effort);
    CHECK(packing.unpacked.empty());
    CHECK(solved(named(solver), instance, {}, {effort.evaluations()}) == packing);
}

}  // namespace packlab::tests

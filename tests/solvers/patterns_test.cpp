#include <fmt/format.h>

#include <functional>

#include "solvers/auto/bins/repeats.hpp"
#include "solvers/auto/patterns/pricer.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

/// With any number of each piece, by a cut at every whole position.
std::int64_t most_value_of_cuts(const Instance& instance, int stages) {
    std::map<std::array<Length, 4>, std::int64_t> known;
    const std::function<std::int64_t(Size, int, int)> most = [&](Size room, int left, int axis) {
        const auto [entry, is_new] = known.try_emplace({room[0], room[1], left, axis});
        std::int64_t& best = entry->second;
        for (const ItemType& item : is_new ? instance.items : std::vector<ItemType>{}) {
            best = fitting_orientations(item, {.size = room}).empty() ? best : std::max(best, item.value.value_or(0));
        }
        for (Length cut = 1; is_new && left > 0 && cut <= room[axis]; ++cut) {
            Size strip = room;
            Size rest = room;
            rest[axis] -= strip[axis] = cut;
            best = std::max(best, most(strip, left - 1, 1 - axis) + most(rest, left, axis));
        }
        return best;
    };
    return std::max(most(instance.containers.front().size, stages, 0),
                    most(instance.containers.front().size, stages, 1));
}

Instance any_small_order(int dimensions) {
    Instance instance = instance_from(
        R"({"problem": "bin-packing", "containers": [{"size": [1, 1, 1]}], "items": [{"size": [1, 1, 1]}]})");
    instance.dimensions = dimensions;
    const auto any_size = [&](Length least, Length most) {
        return dimensions == 1 ? Size{any_number(10 * least, 10 * most), 1, 1}
                               : Size{any_number(least, most), any_number(least, most),
                                      dimensions == 3 ? any_number(least, most - 1) : 1};
    };
    instance.containers.resize(any_number(1, 3));
    for (ContainerType& container : instance.containers) {
        container = {"",
                     any_size(3, 5),
                     {},
                     one_in(3) ? std::optional(any_number(9, 20)) : std::nullopt,
                     Decimal{any_number(5, 30), 1}};
    }
    instance.items.resize(any_number(1, dimensions == 1 ? 4 : 3));
    for (ItemType& item : instance.items) {
        item = {"", any_size(1, 3), any_number(1, dimensions == 1 ? 3 : 2),
                dimensions > 1 && one_in(2) ? upright_rotations : no_rotation, any_number(0, 9)};
    }
    return instance;
}

}  // namespace

TEST_CASE("on small orders auto finds the optimum of a brute force, and proves no more", "[solvers]") {
    const int dimensions = GENERATE(1, 2, 3);
    CHECK(counterexample_to(60, [&] {
              const Instance instance = any_small_order(dimensions);
              const double least = least_cost_by_brute_force(instance);
              const AutoRun run = run_auto(instance, 1000);
              expect(
                  std::abs(run.objective - least) < 1e-9 && std::abs(run.bound - least) < 1e-9,
                  fmt::format("{} with bound {} for {}: {}", run.objective, run.bound, least, instance_json(instance)));
          }) == "");
}

TEST_CASE("the recursion by stages gives the value of cuts at every position", "[solvers]") {
    CHECK(
        counterexample_to(60, [] {
            Instance instance = instance_from(
                R"({"problem": "container-loading", "guillotine": true, "containers": [{"size": [1, 1]}], "items": [{"size": [1, 1]}]})");
            instance.containers.front().size = {any_number(9, 22), any_number(9, 22), 1};
            instance.stages = one_in(2) ? static_cast<int>(any_number(2, 4)) : 0;
            instance.items.resize(any_number(1, 5));
            for (ItemType& item : instance.items) {
                item = {"", {any_number(2, 9), any_number(2, 9), 1}, 200, one_in(2) ? upright_rotations : no_rotation};
                item.value = item.size[0] * item.size[1] + any_number(0, 5);
            }
            const std::vector<Kind> kinds = kinds_of(instance);
            const patterns::Offer offer = patterns::price_cuts(
                {instance, kinds, demands_of(kinds), instance.containers.front(), 0, true}, Effort({}));
            const auto most =
                static_cast<double>(most_value_of_cuts(instance, instance.stages > 0 ? instance.stages : 12));
            expect(offer.most_worth == most && run_auto(instance, 1).objective == most,
                   "another value: " + instance_json(instance));
        }) == "");
}

TEST_CASE("nine pieces of 70 and six of 45 take four bars of 240, however they are stated", "[solvers]") {
    const auto [rest, guillotine] = GENERATE(std::pair("", "false"), std::pair(", 1", "false"),
                                             std::pair(", 1", "true"), std::pair(", 1, 1", "false"));
    const AutoRun run =
        run_auto(instance_from(
                     fmt::format(R"({{"problem": "bin-packing", "guillotine": {1}, "containers": [{{"size": [240{0}]}}],
        "items": [{{"size": [70{0}], "quantity": 9}}, {{"size": [45{0}], "quantity": 6}}]}})",
                                 rest, guillotine)),
                 50);
    CHECK(run.objective == 4);
}

TEST_CASE("many copies of few lengths get a proof from the relaxation, in few patterns", "[solvers]") {
    // Each 68 is alone, and only 34 + 33 + 33 puts three in a bar: 1,000 + 500 + 5,500 / 2.
    const AutoRun run = run_auto(instance_from(R"({"problem": "bin-packing", "containers": [{"size": [100]}], "items": [
        {"size": [68], "quantity": 1000}, {"size": [34], "quantity": 3000}, {"size": [33], "quantity": 1000}, {"size": [41], "quantity": 3000}]})"),
                                 200);
    CHECK(run.objective == run.bound);
    CHECK(run.objective == 4250);
    CHECK(bins::repeats_in(run.packing.bins).size() <= 6);
}

TEST_CASE("one kind on a pallet reaches the bound on classic instances", "[solvers]") {
    // The floor, the box and the count. Each count is the floor's area over the box's, rounded down, so none is higher.
    const std::array<int, 5> known = GENERATE(std::array{22, 16, 5, 3, 23}, std::array{86, 82, 15, 11, 42},
                                              std::array{43, 26, 7, 3, 53}, std::array{87, 47, 7, 6, 97});
    const Instance instance = instance_from(
        fmt::format(R"({{"problem": "container-loading", "support": 1, "containers": [{{"size": [{}, {}, 25]}}],
        "items": [{{"size": [{}, {}, 10], "rotation": "upright", "quantity": {}}}]}})",
                    known[0], known[1], known[2], known[3], 2 * known[4]));
    CHECK(run_auto(instance, 20'000).packing.unpacked.empty());
}

TEST_CASE("a pallet of mixed boxes gets layers that no cuts can make", "[solvers]") {
    // 23 go in a layer only as five blocks.
    const Instance instance =
        instance_from(R"({"problem": "container-loading", "containers": [{"size": [22, 16, 40]}], "items": [
        {"size": [5, 3, 10], "rotation": "upright", "quantity": 69}, {"size": [11, 8, 10], "rotation": "upright", "quantity": 4}]})");
    CHECK(run_auto(instance, 300).packing.unpacked.empty());
}

TEST_CASE("among a hundred sizes of box, one kind goes into those that it fills exactly, on any seed", "[solvers]") {
    Instance instance = instance_from(
        R"({"containers": [{"size": [1, 1, 1]}], "items": [{"size": [10, 10, 10], "quantity": 500, "weight": 1}]})");
    instance.containers.clear();
    for (Length side = 1; side < 100; ++side) {
        instance.containers.push_back({std::to_string(side), {side, side, side}, {}, 99, Decimal{side * side * side}});
    }
    const std::uint64_t seed = GENERATE(range(1, 21));
    CHECK(objective_of(instance, solved(named("auto"), instance, {}, {200}, seed)) == 500'000);
}

TEST_CASE("of equal plans, auto prefers one with fewer patterns", "[solvers]") {
    const Instance instance = instance_from(R"({"problem": "bin-packing", "containers": [{"size": [100]}],
        "items": [{"size": [45], "quantity": 10}, {"size": [44], "quantity": 10}]})");
    CHECK(bins::repeats_in(run_auto(instance, 20).packing.bins).size() == 1);
}

TEST_CASE("many copies in several containers keep every limit", "[solvers]") {
    CHECK(counterexample_to(30, [] {
              const Instance instance = any_instance(
                  {.problem = Problem::bin_packing, .longest_container_side = 12, .most_types = 4, .most_copies = 300});
              if (!refusal_of(named("auto"), instance)) {
                  expect_sound_search(instance, any_number(5, 20));
              }
          }) == "");
}

}  // namespace packlab::tests

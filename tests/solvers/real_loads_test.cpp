#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

/// With some of the rules of a real load.
Instance any_real_load(Problem problem) {
    Instance instance = any_instance({.problem = problem, .most_types = 5, .most_copies = 6});
    const bool has_limits = one_in(2) && instance.dimensions == 3;
    const bool has_stops = one_in(2) && instance.dimensions == 3;
    const bool has_values = one_in(3);
    instance.materials.assign(one_in(5) ? 2 : 0, "oak");
    for (ItemType& item : instance.items) {
        item.max_load = has_limits && one_in(2) ? std::optional(any_number(0, 20)) : std::nullopt;
        item.stop = has_stops ? static_cast<std::int32_t>(any_number(0, 3)) : 0;
        item.value = has_values ? std::optional(any_number(0, 50)) : std::nullopt;
        item.material = static_cast<std::int32_t>(any_number(0, std::ssize(instance.materials)));
    }
    if (problem != Problem::strip_packing) {
        instance.balance = one_in(3) ? std::optional(Decimal{any_number(1, 20), 2}) : std::nullopt;
        for (ContainerType& container : instance.containers) {
            if (const Length length = container.size[0]; one_in(4)) {
                container.axles = {{{any_number(-length / 4, length / 4), any_number(5, 80)},
                                    {any_number(length / 2 + 1, length + 1), any_number(5, 80)}}};
            }
        }
    }
    return instance;
}

}  // namespace

TEST_CASE("auto keeps every rule of a real load, alone and together", "[solvers]") {
    const Problem problem = GENERATE(Problem::container_loading, Problem::strip_packing, Problem::bin_packing);
    CHECK(counterexample_to(60, [&] {
              const Instance instance = any_real_load(problem);
              if (!refusal_of(named("auto"), instance)) {
                  expect_sound_search(instance, any_number(1, problem == Problem::bin_packing ? 6 : 60));
              }
          }) == "");
}

TEST_CASE("a solver that cannot honour a constraint refuses it by name", "[solvers]") {
    const Instance instance = made("br-loads", {{"stops", "3"}});
    CHECK_THAT(refusal_of(named("cage-sa"), instance).value_or(""), has("\"stop\""));
    CHECK_FALSE(refusal_of(named("auto"), instance));
}

TEST_CASE("a light load moves to the middle", "[solvers]") {
    const Instance instance = instance_from(R"({"balance": 0.01, "containers": [{"size": [100, 20, 20]}],
        "items": [{"size": [10, 10, 10], "weight": 5, "quantity": 3}]})");
    const Packing packing = run_auto(instance, 20).packing;
    REQUIRE(packed_count(packing) == 3);
    CHECK(length_used(packing.bins.front(), 0) >= 54);
}

TEST_CASE("auto takes the most valuable boxes, and not the largest", "[solvers]") {
    CHECK(run_auto(instance_from(R"({"problem": "container-loading", "containers": [{"size": [10, 10, 10]}], "items": [
        {"size": [10, 10, 10], "value": 7}, {"size": [4, 10, 10], "value": 4.5, "quantity": 3}]})"),
                   50)
              .objective == 9);
}

TEST_CASE("a wish for steadiness costs nothing, and gives the steadiest packing", "[solvers]") {
    const Instance instance = made("br", {{"set", "3"}, {"number", "101"}});
    Instance bins = instance;
    bins.problem = Problem::bin_packing;
    bins.containers.front().size[0] = 700;
    const AutoRun steady = run_auto(bins, 100, 1, true);
    CHECK(steady.objective == run_auto(bins, 100).objective);
    CHECK(least_support_in(steady.packing) >= 0.75);
    CHECK(run_auto(instance, 100, 1, true).objective >= run_auto(instance, 100).objective);
}

TEST_CASE("the smallest box of a small order is that of a brute force", "[solvers]") {
    CHECK(
        counterexample_to(30, [] {
            Instance instance = instance_from(
                R"({"problem": "smallest-box", "containers": [{"size": [6, 6, 6]}], "items": [{"size": [1, 1, 1]}]})");
            instance.items.resize(any_number(2, 4), instance.items.front());
            for (ItemType& item : instance.items) {
                item.size = {any_number(1, 3), any_number(1, 3), any_number(1, 3)};
                item.rotations = one_in(2) ? any_rotation : no_rotation;
            }
            std::vector<Size> rooms;
            for (Length room = 0; room < 216; ++room) {
                rooms.push_back({1 + room % 6, 1 + room / 6 % 6, 1 + room / 36});
            }
            const auto rank_of = [](const Size& room) {
                return std::pair(volume_of(room), room[0] * room[1] + room[1] * room[2] + room[0] * room[2]);
            };
            std::ranges::sort(rooms, {}, rank_of);
            const Size least = *std::ranges::find_if(
                rooms, [&](const Size& room) { return fits_by_brute_force(boxes_of(instance), {.size = room}); });
            expect(rank_of(extent_of(run_auto(instance, 3000).packing.bins.front())) == rank_of(least),
                   "not the smallest: " + instance_json(instance));
        }) == "");
}

}  // namespace packlab::tests

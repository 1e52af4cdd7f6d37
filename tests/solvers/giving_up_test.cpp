// Orders in which a search once passed over an easy place. Each answer follows from the sizes.

#include "support/catch.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

AutoRun run_on(const std::string& json, std::int64_t evaluations = 60) {
    return run_auto(instance_from(json), evaluations);
}

}  // namespace

TEST_CASE("one container gets the material that fills it best, and the items without one", "[solvers]") {
    CHECK(run_on(R"({"problem": "container-loading", "containers": [{"size": [60, 60, 70]}], "items": [
        {"size": [31, 31, 36], "quantity": 9, "material": "lime"}, {"size": [30, 30, 30], "quantity": 8, "material": "sand"},
        {"size": [60, 60, 10]}]})")
              .objective == 1);
}

TEST_CASE("shared stock goes to the material that has no other", "[solvers]") {
    const AutoRun run =
        run_on(R"({"guillotine": true, "containers": [{"id": "whole", "size": [250, 125], "quantity": 1, "cost": 30},
        {"id": "rest", "size": [90, 50], "quantity": 6, "cost": 11}], "items": [
        {"size": [80, 40], "quantity": 5, "material": "birch"}, {"size": [200, 80], "material": "pine"}]})");
    CHECK(run.packing.unpacked.empty());
    CHECK(run.objective == 30 + 5 * 11);
}

TEST_CASE("items without a material fill the room that each material leaves", "[solvers]") {
    const AutoRun run = run_on(R"({"containers": [{"size": [20, 20, 20]}], "items": [
        {"size": [10, 10, 10], "quantity": 5, "material": "tea"}, {"size": [10, 10, 10], "quantity": 3, "material": "oil"},
        {"size": [10, 10, 10], "quantity": 14, "material": "salt"}, {"size": [10, 10, 10], "quantity": 10}]})");
    CHECK(run.objective == 4);
}

TEST_CASE("a last stop's small boxes stay out for an earlier stop's large one", "[solvers]") {
    const AutoRun run = run_on(R"({"problem": "container-loading", "containers": [{"size": [100, 50, 50]}], "items": [
        {"size": [95, 50, 48], "stop": 1}, {"size": [9, 9, 9], "quantity": 4, "stop": 2}, {"size": [8, 8, 8], "quantity": 3, "stop": 3}]})");
    CHECK(run.objective == 0.912);
}

TEST_CASE("with short stock, the kerf is no part of what is packed", "[solvers]") {
    // Four short pieces and their kerfs fill more of the bar, but are 400 of the order, and the other two 450.
    const Packing packing = run_on(R"({"kerf": 30, "containers": [{"size": [500], "quantity": 1}], "items": [
        {"size": [100], "quantity": 6}, {"size": [225], "quantity": 2}]})")
                                .packing;
    CHECK(packed_volume(packing) == 450);
}

TEST_CASE("full layers are stacked by their strength", "[solvers]") {
    const std::string problem = GENERATE("bin-packing", "container-loading");
    const AutoRun run = run_on(R"({"support": 0.8, "problem": ")" + problem +
                               R"(", "containers": [{"size": [120, 100, 135]}], "items": [
        {"size": [60, 50, 40], "quantity": 4, "rotation": "upright", "weight": 5, "max_load": 0},
        {"size": [39, 33, 30], "quantity": 9, "rotation": "upright", "weight": 4, "max_load": 5},
        {"size": [58, 48, 25], "quantity": 4, "rotation": "upright", "weight": 20, "max_load": 19},
        {"size": [30, 20, 38], "quantity": 20, "rotation": "upright", "weight": 3, "max_load": 12}]})");
    CHECK(run.packing.unpacked.empty());
    CHECK(run.packing.bins.size() == 1);
}

TEST_CASE("two boxes that balance only apart share a bin", "[solvers]") {
    CHECK(run_on(R"({"balance": 0.02, "containers": [{"size": [400, 300, 100]}], "items": [
        {"size": [100, 100, 100], "weight": 40, "rotation": "none"}, {"size": [50, 300, 100], "weight": 3, "rotation": "none"}]})")
              .objective == 1);
}

TEST_CASE("bars of three lengths get the mix that wastes nothing", "[solvers]") {
    // Cut from 3 × 4000, 2 × 5500 and 1300.
    const AutoRun run =
        run_on(R"({"containers": [{"id": "a", "size": [4000], "cost": 40}, {"id": "b", "size": [5500], "cost": 55},
        {"id": "c", "size": [1300], "cost": 13}], "items": [{"size": [1130], "quantity": 6}, {"size": [870], "quantity": 6},
        {"size": [1410], "quantity": 6}, {"size": [1270], "quantity": 2}, {"size": [650], "quantity": 2}]})",
               200);
    CHECK(run.objective == 243);
}

TEST_CASE("the weight limit is the reason only where it is reached", "[solvers]") {
    const auto reason_at = [](const std::string& limit) {
        return run_on(R"({"problem": "container-loading", "containers": [{"size": [9, 9, 9], "max_weight": )" + limit +
                      R"(}], "items": [{"size": [5, 5, 5], "quantity": 2, "weight": 4}]})")
            .packing.unpacked.at(0)
            .reason;
    };
    CHECK(reason_at("8") == "no place was found");
    CHECK_THAT(reason_at("7"), has("weight limit"));
}

TEST_CASE("a bound that a packing refutes is not given", "[solvers]") {
    const Instance instance =
        instance_from(R"({"containers": [{"size": [2, 2], "cost": 5}], "items": [{"size": [2, 2]}]})");
    const Packing packing = run_auto(instance, 1).packing;
    CHECK(bound_beside(instance, packing, 4, 5) == 5);
    CHECK(bound_beside(instance, packing, 4, 5.01) == 4);
    CHECK(bound_beside(instance, packing, 6, 7) == std::nullopt);
    CHECK(bound_beside(instance, packing_of(instance, {}), 5, 5) == std::nullopt);
}

}  // namespace packlab::tests

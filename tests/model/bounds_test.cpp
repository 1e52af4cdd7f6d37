#include "model/bounds.hpp"

#include "model/bin_bound.hpp"
#include "model/formats/instance_json.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {

TEST_CASE("a container's bound is the cargo that fits it, up to all of it", "[model]") {
    const std::string head = R"({"problem": "container-loading", "containers": [{"size": [10, 10, 10]}], "items": )";
    CHECK(bound_of(instance_from(head + R"([{"size": [5, 5, 5], "quantity": 3}, {"size": [11, 1, 1]}]})")) == 0.375);
    CHECK(bound_of(instance_from(head + R"([{"size": [5, 5, 5], "quantity": 9}]})")) == 1);
}

TEST_CASE("bins are bounded by volume and by weight", "[model]") {
    const std::string head = R"({"containers": [{"size": [10, 10, 10], "max_weight": 10}], "items": )";
    CHECK(bound_of(instance_from(head + R"([{"size": [5, 5, 5], "quantity": 9}]})")) == 2);
    CHECK(bound_of(instance_from(head + R"([{"size": [1, 1, 1], "quantity": 7, "weight": 3}]})")) == 3);
}

TEST_CASE("dual feasible functions see that large boxes cannot share a bin", "[model]") {
    const auto bins_for = [](const std::string& items) {
        return fewest_bins(instance_from(R"({"containers": [{"size": [10, 10, 10]}], "items": [)" + items + "]}"));
    };
    CHECK(bins_for(R"({"size": [6, 6, 6], "quantity": 7})") == 7);
    CHECK(bins_for(R"({"size": [5, 5, 5], "quantity": 16})") == 2);
    CHECK(bins_for(R"({"size": [4, 7, 7], "quantity": 7, "rotation": "none"})") == 4);
    CHECK(bins_for(R"({"size": [11, 1, 1]})") == 0);
}

TEST_CASE("the bound never exceeds bins that were cut into the items", "[model]") {
    CHECK(counterexample_to(300, [] {
              const Size bin{any_number(1, 20), any_number(1, 20), any_number(1, 20)};
              const std::int64_t bins = any_number(1, 4);
              Instance instance{
                  .containers = {{"bin", bin}},
                  .items = std::vector(bins, ItemType{"", bin, 1, one_in(2) ? any_rotation : no_rotation})};
              for (std::int64_t cuts = any_number(0, 30); cuts > 0; --cuts) {
                  ItemType& item = instance.items[any_number(0, std::ssize(instance.items) - 1)];
                  if (const std::int64_t axis = any_number(0, 2); item.size[axis] > 1) {
                      ItemType rest = item;
                      item.size[axis] = any_number(1, item.size[axis] - 1);
                      rest.size[axis] -= item.size[axis];
                      instance.items.push_back(rest);
                  }
              }
              expect(fewest_bins(instance) <= bins, instance_json(instance));
          }) == "");
}

TEST_CASE("a strip is bounded by area and by its longest piece", "[model]") {
    const std::string head = R"({"containers": [{"size": [10, null]}], "items": )";
    CHECK(bound_of(instance_from(head + R"([{"size": [3, 3], "quantity": 5}]})")) == 5);
    CHECK(bound_of(instance_from(head + R"([{"size": [1, 12.5]}]})")) == 12.5);
}

TEST_CASE("each problem has its objective", "[model]") {
    const Instance mixed = instance_from(
        R"({"containers": [{"size": [4, 4]}, {"size": [2, 4]}], "items": [{"size": [2, 2], "quantity": 2}]})");
    const Placement piece{0, {}, {2, 2, 1}};
    const Packing two_bins{{{0, {piece}}, {1, {piece}}}, {}};
    CHECK(objective_of(mixed, two_bins) == 1.5);
    CHECK(fill_of(mixed, two_bins) == Approx(8.0 / 24));

    const Instance strip = instance_from(R"({"containers": [{"size": [0.4, null]}], "items": [{"size": [0.2, 0.2]}]})");
    const Packing raised{{{0, {{0, {0, 1, 0}, {2, 2, 1}}}}}, {}};
    CHECK(objective_of(strip, raised) == 0.3);
    CHECK(fill_of(strip, raised) == Approx(4.0 / 12));
}

}  // namespace packlab::tests

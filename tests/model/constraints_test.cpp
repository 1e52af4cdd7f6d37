#include <fmt/format.h>

#include "model/formats/instance_json.hpp"
#include "model/verifier/verifier.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"

namespace packlab::tests {
namespace {

/// Each item is placed once, as it is given, at those positions.
std::string fault_with(const std::string& keys, const std::string& container, const std::string& items,
                       const std::vector<Position>& positions) {
    const Instance instance = instance_from(fmt::format(
        R"({{"problem": "bin-packing", {} "containers": [{{{}}}], "items": [{}]}})", keys, container, items));
    CHECK(instance_from(instance_json(instance)) == instance);
    Bin bin;
    for (const Position& position : positions) {
        bin.placements.push_back({bin.placements.size(), position, instance.items[bin.placements.size()].size});
    }
    return find_fault(instance, packing_of(instance, {bin})).value_or("valid");
}

}  // namespace

TEST_CASE("a load is passed down in proportion to the areas of contact", "[model]") {
    const auto fault_at = [](const std::string& limit) {
        return fault_with("", R"("size": [9, 9, 9])",
                          R"({"size": [3, 1, 1], "max_load": )" + limit + R"(}, {"size": [1, 1, 1]},
            {"size": [4, 1, 1], "weight": 8}, {"size": [1, 1, 1], "weight": 4})",
                          {{0, 0, 0}, {3, 0, 0}, {0, 0, 1}, {3, 0, 2}});
    };
    CHECK(fault_at("9") == "valid");
    CHECK_THAT(fault_at("8.9"), has("max_load"));
    CHECK(fault_with("", R"("size": [9, 9, 9])", R"({"size": [1, 1, 1], "max_load": 0}, {"size": [1, 1, 1]})",
                     {{0, 0, 0}, {0, 0, 1}}) != "valid");
}

TEST_CASE("nothing for a later stop is above a box, or between it and the door", "[model]") {
    const auto is_valid_at = [](const Position& later) {
        return fault_with("", R"("size": [9, 9, 9])",
                          R"({"size": [2, 2, 2], "stop": 1}, {"size": [2, 2, 2], "stop": 2})",
                          {{3, 0, 0}, later}) == "valid";
    };
    CHECK(is_valid_at({0, 0, 0}));
    CHECK(is_valid_at({6, 2, 0}));
    CHECK(is_valid_at({6, 0, 2}));
    CHECK_FALSE(is_valid_at({7, 1, 1}));
    CHECK_FALSE(is_valid_at({4, 1, 7}));
}

TEST_CASE("balance and axles hold up to their limits exactly", "[model]") {
    const std::string box = R"({"size": [10, 10, 10], "weight": 100})";
    CHECK(fault_with(R"("balance": 0.05,)", R"("size": [100, 10, 10])", box, {{40, 0, 0}}) == "valid");
    CHECK(fault_with(R"("balance": 0.05,)", R"("size": [100, 10, 10])", box, {{39, 0, 0}}) != "valid");
    const std::string trailer =
        R"("size": [100, 10, 10], "axles": [{"at": -10, "max_weight": 40}, {"at": 90, "max_weight": 70}])";
    for (const Length x : {44, 45, 55, 56}) {
        CHECK((fault_with("", trailer, box, {{x, 0, 0}}) == "valid") == (x == 45 || x == 55));
    }
}

TEST_CASE("kerf lies between pieces, trim at the edges, and materials stay apart", "[model]") {
    const std::string two = R"({"size": [4]}, {"size": [4]})";
    CHECK(fault_with(R"("kerf": 2,)", R"("size": [10])", two, {{0}, {6}}) == "valid");
    CHECK_THAT(fault_with(R"("kerf": 2,)", R"("size": [10])", two, {{0}, {5}}), has("kerf"));
    CHECK(fault_with(R"("trim": 1,)", R"("size": [10])", two, {{1}, {5}}) == "valid");
    CHECK_THAT(fault_with(R"("trim": 1,)", R"("size": [10])", two, {{1}, {6}}), has("trim"));
    CHECK_THAT(fault_with("", R"("size": [10])",
                          R"({"size": [4], "material": "oak"}, {"size": [4], "material": "ash"})", {{0}, {5}}),
               has("is of ash, but the bin has oak"));
}

TEST_CASE("stages count rounds of cuts, from either direction", "[model]") {
    const auto fault_in = [](const std::string& stages) {
        return fault_with(R"("guillotine": true, "stages": )" + stages + ",", R"("size": [4, 4])",
                          R"({"size": [2, 4]}, {"size": [2, 2]}, {"size": [1, 2]}, {"size": [1, 1]})",
                          {{0, 0}, {2, 0}, {2, 2}, {3, 2}});
    };
    CHECK(fault_in("3") == "valid");
    CHECK_THAT(fault_in("2"), has("more than 2 stages"));
}

}  // namespace packlab::tests

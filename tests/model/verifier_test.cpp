#include "model/verifier/verifier.hpp"

#include <set>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

std::vector<Position> cells_of(const Placement& box) {
    std::vector<Position> cells;
    for (Length i = 0; i < box.size[0] * box.size[1] * box.size[2]; ++i) {
        cells.push_back({box.position[0] + i % box.size[0], box.position[1] + i / box.size[0] % box.size[1],
                         box.position[2] + i / box.size[0] / box.size[1]});
    }
    return cells;
}

/// By unit cells, in a cube of the given side.
bool is_valid_by_cells(const std::vector<Placement>& boxes, Length side, Length support_tenths) {
    std::set<Position> filled;
    for (const Placement& box : boxes) {
        for (const Position& cell : cells_of(box)) {
            if (std::ranges::min(cell) < 0 || std::ranges::max(cell) >= side || !filled.insert(cell).second) {
                return false;
            }
        }
    }
    return std::ranges::all_of(boxes, [&](const Placement& box) {
        const auto below =
            cells_of({0, {box.position[0], box.position[1], box.position[2] - 1}, {box.size[0], box.size[1], 1}});
        const auto resting =
            std::ranges::count_if(below, [&](const Position& cell) { return cell[2] < 0 || filled.contains(cell); });
        return 10 * resting >= support_tenths * std::ssize(below);
    });
}

/// Each box is an item of its own.
std::string fault_of_layout(std::vector<Placement> boxes, Length side, Length support_tenths, bool guillotine) {
    Instance instance{
        .support = {support_tenths, 1}, .guillotine = guillotine, .containers = {{"c", {side, side, side}}}};
    for (Placement& box : boxes) {
        box.item = instance.items.size();
        instance.items.push_back({std::to_string(box.item), box.size});
    }
    return find_fault(instance, {{{0, boxes}}, {}}).value_or("valid");
}

}  // namespace

TEST_CASE("the verifier agrees with a count of unit cells", "[model]") {
    int valid = 0;
    int tried = 0;
    CHECK(counterexample_to(600, [&] {
              constexpr Length side = 5;
              const Length support = any_number(0, 1) * any_number(0, 10);
              std::vector<Placement> boxes;
              for (std::int64_t tries = any_number(1, 40); tries > 0; --tries) {
                  boxes.push_back({0,
                                   {any_number(-1, 4), any_number(0, 4), any_number(0, 3)},
                                   {any_number(1, 2), any_number(1, 3), any_number(1, 2)}});
                  const bool is_valid = is_valid_by_cells(boxes, side, support);
                  const std::string fault = fault_of_layout(boxes, side, support, false);
                  expect(is_valid == (fault == "valid"), fault);
                  valid += is_valid ? 1 : 0;
                  ++tried;
                  boxes.resize(boxes.size() - (is_valid ? 0 : 1));
              }
          }) == "");
    CHECK(valid > tried / 6);
}

TEST_CASE("a pinwheel is no guillotine layout, until an arm is taken away", "[model]") {
    std::vector<Placement> boxes{
        {0, {0, 0, 0}, {2, 1, 1}}, {0, {2, 0, 0}, {1, 2, 1}}, {0, {1, 2, 0}, {2, 1, 1}}, {0, {0, 1, 0}, {1, 2, 1}}};
    CHECK(fault_of_layout(boxes, 9, 0, false) == "valid");
    CHECK_THAT(fault_of_layout(boxes, 9, 0, true), has("guillotine"));
    boxes.insert(boxes.begin(), {0, {5, 5, 0}, {1, 1, 1}});
    CHECK_THAT(fault_of_layout(boxes, 9, 0, true), has("guillotine"));
    boxes.pop_back();
    CHECK(fault_of_layout(boxes, 9, 0, true) == "valid");
}

TEST_CASE("the verifier checks rotations, counts, stock and weight", "[model]") {
    const Instance instance = instance_from(R"({"containers": [{"size": [9, 9, 9], "quantity": 2, "max_weight": 10}],
        "items": [{"size": [1, 2, 3], "quantity": 3, "weight": 4, "rotation": ["lwh", "hlw"]}]})");
    const Placement a{0, {0, 0, 0}, {1, 2, 3}};
    const Placement b{0, {1, 0, 0}, {3, 1, 2}};
    const Placement c{0, {4, 0, 0}, {1, 2, 3}};
    const auto fault = [&](const Packing& packing) { return find_fault(instance, packing).value_or("valid"); };
    CHECK(fault({{{0, {a, b}}, {0, {c}}}, {}}) == "valid");
    CHECK(fault({{{0, {a, b}}}, {{0, 1, ""}}}) == "valid");
    CHECK_THAT(fault({{{0, {a, b}}}, {}}), has("add up to 2"));
    CHECK_THAT(fault({{{0, {a, b, c}}}, {}}), has("weighs 12"));
    CHECK_THAT(fault({{{0, {a}}, {0, {b}}, {0, {c}}}, {}}), has("stock of 2"));
    CHECK_THAT(fault({{{0, {{0, {}, {2, 3, 1}}}}}, {{0, 2, ""}}}), has("allowed rotation"));
    CHECK_THAT(fault({{{0, {{0, {INT64_MAX, 0, 0}, {1, 2, 3}}}}}, {{0, 2, ""}}}), has("sticks out"));
    CHECK_THAT(fault({{{0, {{7, {}, {1, 2, 3}}}}}, {}}), has("not in the instance"));
}

}  // namespace packlab::tests

// The methods for long bars, one sheet and free strips, each against an answer found in another way.

#include <bit>

#include "solvers/auto/joining/two_stages.hpp"
#include "solvers/auto/patterns/long_rows.hpp"
#include "solvers/auto/skyline/skyline.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

/// Each piece is there once, and has one turn or two.
Instance any_small_sheet() {
    Instance instance = instance_from(R"({"problem": "container-loading", "guillotine": true,
        "containers": [{"size": [9, 9]}], "items": [{"size": [1, 1], "value": 1}]})");
    instance.containers.front().size = {any_number(6, 12), any_number(6, 12), 1};
    instance.items.resize(static_cast<std::size_t>(any_number(2, 6)), instance.items.front());
    for (ItemType& item : instance.items) {
        item.id = std::to_string(&item - instance.items.data());
        item.size = {any_number(2, 6), any_number(2, 6), 1};
        item.value = any_number(1, 40);
        item.rotations = one_in(2) ? item.rotations : no_rotation;
    }
    return instance;
}

/// The most value by any guillotine cuts: for each set of pieces, the least height at each width.
double best_by_subsets(const Instance& instance) {
    const Size& sheet = instance.containers.front().size;
    constexpr Length too_high = 1000;
    std::vector<std::vector<Length>> heights(std::size_t{1} << instance.items.size(),
                                             std::vector<Length>(sheet[0] + 1, too_high));
    double best = 0;
    for (std::size_t set = 1; set < heights.size(); ++set) {
        const ItemType& first = instance.items[std::countr_zero(set)];
        for (Length width = 1; width <= sheet[0]; ++width) {
            Length& height = heights[set][width];
            for (const Size& turn :
                 std::has_single_bit(set) ? orientations(first.size, first.rotations) : std::vector<Size>{}) {
                height = turn[0] <= width ? std::min(height, turn[1]) : height;
            }
            for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
                height = std::min(height, heights[part][width] + heights[set ^ part][width]);
                for (Length cut = 1; cut < width; ++cut) {
                    height = std::min(height, std::max(heights[part][cut], heights[set ^ part][width - cut]));
                }
            }
        }
        double value = 0;
        for (std::size_t item = 0; item < instance.items.size(); ++item) {
            value += static_cast<double>((set >> item) % 2 == 1 ? instance.items[item].value.value_or(0) : 0);
        }
        best = heights[set].back() <= sheet[1] ? std::max(best, value) : best;
    }
    return best;
}

/// Inside a property: the value of its best layout, which the verifier has passed.
double value_by(decltype(joining::make_joining) make, const Instance& instance) {
    const std::vector<Kind> kinds = kinds_of(instance);
    const std::vector<Demand> demands = demands_of(kinds);
    const std::unique_ptr<joining::SheetMethod> method = make({instance, kinds, demands, instance.containers.front()});
    joining::Incumbent best;
    Random random(1, 0, 0);
    for (int round = 0; round < 4; ++round) {
        for (const std::vector<Placement>& layout : method->run_round(best, random, Effort({})).layouts) {
            const Refusal fault = find_fault(instance, packing_of_kinds(instance, kinds, {{0, layout}}));
            expect(!fault, fault.value_or("") + instance_json(instance));
            best.worth = std::max(best.worth, worth_of(kinds, {{0, layout}}));
        }
    }
    return best.worth;
}

}  // namespace

TEST_CASE("joining is never above the optimum of a small sheet, and nearly always at it", "[solvers]") {
    int cases = 0;
    int misses = 0;
    CHECK(counterexample_to(100, [&] {
              const Instance instance = any_small_sheet();
              const double found = value_by(joining::make_joining, instance);
              expect(found <= best_by_subsets(instance), instance_json(instance));
              ++cases;
              misses += found < best_by_subsets(instance) ? 1 : 0;
          }) == "");
    CHECK(10 * misses <= cases);
}

TEST_CASE("joining and strips keep the stages and the first cut", "[solvers]") {
    CHECK(counterexample_to(60, [] {
              Instance instance = any_small_sheet();
              instance.containers.front().size = {any_number(15, 30), any_number(15, 30), 1};
              for (ItemType& item : instance.items) {
                  item.quantity = any_number(1, 12);
              }
              instance.stages = static_cast<int>(any_number(2, 3));
              if (one_in(2)) {
                  instance.first_cut = any_number(0, 1);
              }
              expect(value_by(joining::make_joining, instance) > 0, instance_json(instance));
              expect(value_by(joining::make_strip_search, instance) > 0, instance_json(instance));
          }) == "");
}

TEST_CASE("long rows keep to the bar and the copies, and are exact for up to three pieces", "[solvers]") {
    CHECK(counterexample_to(100, [] {
              constexpr Length bar = 1'000'000;
              std::vector<patterns::Bundle> wholes(static_cast<std::size_t>(any_number(1, 9)));
              for (std::uint32_t kind = 0; kind < wholes.size(); ++kind) {
                  // No two share a cell of the table, and no four fit.
                  const Length length = 250'001 + 50'000 * kind + any_number(0, 40'000);
                  wholes[kind] = {kind,
                                  {length, 1, 1},
                                  std::min(bar / length, any_number(1, 3)),
                                  static_cast<double>(any_number(1, 99))};
              }
              const auto worth_of_row = [&](const std::vector<std::size_t>& kinds) {
                  double worth = 0;
                  Length length = 0;
                  for (const std::size_t kind : kinds) {
                      length += std::ranges::count(kinds, kind) > wholes[kind].count ? 2 * bar : wholes[kind].turn[0];
                      worth += wholes[kind].worth;
                  }
                  return length <= bar ? worth : -1;
              };
              double best = 0;
              const std::size_t count = wholes.size();
              for (std::size_t code = 0; code < count * count * count; ++code) {
                  const auto [a, b, c] = std::array{code % count, code / count % count, code / count / count};
                  best = std::max({best, worth_of_row({a}), worth_of_row({a, b}), worth_of_row({a, b, c})});
              }
              double found = 0;
              for (const std::vector<Placement>& row : patterns::price_long_rows(wholes, bar, 0).layouts) {
                  std::vector<std::size_t> kinds(row.size());
                  std::ranges::transform(row, kinds.begin(), &Placement::item);
                  expect(worth_of_row(kinds) > 0, "a row is too long, or has too many copies");
                  found = std::max(found, worth_of_row(kinds));
              }
              expect(found == best, "the best row is missing");
          }) == "");
}

TEST_CASE("the skyline finds a pinwheel, which no guillotine can cut", "[solvers]") {
    const Instance instance = instance_from(R"({"containers": [{"size": [10, null]}], "items": [
        {"size": [6, 3], "rotation": "none"}, {"size": [4, 8], "rotation": "none"}, {"size": [7, 2], "rotation": "none"},
        {"size": [3, 7], "rotation": "none"}, {"size": [3, 5], "rotation": "none"}]})");
    const std::vector<Kind> kinds = kinds_of(instance);
    skyline::Skyline skyline(kinds, instance.containers.front(), 1);
    Random random(1, 0, 0);
    const auto layout = skyline.search(11, 1e5, random, Effort({}));
    const Packing packing = packing_of_kinds(instance, kinds, {{0, layout.value_or(std::vector<Placement>{})}});
    CHECK(packing.unpacked.empty());
    CHECK_FALSE(find_fault(instance, packing));
    CHECK(objective_of(instance, packing) == 10);
    CHECK_FALSE(skyline.search(10, 1000, random, Effort({})));
}

TEST_CASE("sheets of several sizes are packed soundly, long enough for recombining", "[solvers]") {
    CHECK(counterexample_to(6, [] {
              Instance instance = any_small_sheet();
              instance.problem = Problem::bin_packing;
              instance.guillotine = one_in(2);
              instance.containers.resize(3, instance.containers.front());
              for (ContainerType& sheet : instance.containers) {
                  sheet.id = std::to_string(&sheet - instance.containers.data());
                  sheet.size = {any_number(60, 100), any_number(60, 100), 1};
                  sheet.quantity.reset();
              }
              instance.items.resize(30, instance.items.front());
              Random random(static_cast<std::uint64_t>(any_number(1, 1000)), 0, 0);
              for (ItemType& item : instance.items) {
                  item.id = std::to_string(&item - instance.items.data());
                  item.size = {15 + random.below(45), 15 + random.below(45), 1};
                  item.value.reset();
              }
              expect_sound_search(instance, 80);
          }) == "");
}

}  // namespace packlab::tests

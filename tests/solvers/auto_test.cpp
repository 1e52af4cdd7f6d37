#include <cmath>
#include <tuple>
#include "model/bounds.hpp"

#include "model/formats/instance_json.hpp"
#include "model/verifier/verifier.hpp"
#include "solvers/auto/choice/method.hpp"
#include "solvers/auto/cuts/coarsening.hpp"
#include "solvers/auto/fitting/best_fit.hpp"
#include "solvers/auto/shifting/entry_bounds.hpp"
#include "solvers/auto/shifting/loose_bin.hpp"
#include "solvers/common/settle.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/instruction_sets.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

Packing by_auto(const Instance& instance, std::int64_t evaluations, int threads = 1, const Settings& settings = {}) {
    return solved(named("auto"), instance, settings, {evaluations}, 1, threads);
}

double objective_by_auto(const Instance& instance, std::int64_t evaluations, const Settings& settings = {}) {
    return objective_of(instance, by_auto(instance, evaluations, 1, settings));
}

bool is_settled(const Bin& bin) {
    std::vector<Placement> dropped = bin.placements;
    settle(dropped);
    return std::ranges::is_permutation(dropped, bin.placements);
}

}  // namespace

TEST_CASE("auto keeps every constraint and the bound, lets no box hang, and is the same on any threads", "[solvers]") {
    const Problem problem = GENERATE(Problem::container_loading, Problem::strip_packing, Problem::bin_packing);
    const bool is_guillotine = GENERATE(false, true);
    CHECK(
        counterexample_to(70, [&] {
            Instance instance = any_instance({.problem = problem, .is_flat = is_guillotine});
            instance.guillotine = is_guillotine;
            const std::string shown = instance_json(instance);
            if (refusal_of(named("auto"), instance)) {
                expect(instance.containers.front().size[0] > 100'000, "refused: " + shown);
                return;
            }
            const std::int64_t evaluations = any_number(1, problem == Problem::bin_packing || is_guillotine ? 12 : 150);
            const Packing packing = by_auto(instance, evaluations);
            const double gap = (objective_of(instance, packing) - best_bound_of(instance)) *
                               (problem == Problem::container_loading ? -1 : 1);
            const bool lacks_some = std::ranges::any_of(packing.unpacked, [&](const Unpacked& left) {
                return fits_somewhere(instance.items[left.item], instance);
            });
            const bool may_lack_some = problem == Problem::container_loading ||
                                       std::ranges::any_of(instance.containers, [&](const ContainerType& each) {
                                           return problem == Problem::bin_packing
                                                      ? each.quantity.has_value()
                                                      : each.max_weight || instance.support.digits > 0;
                                       });
            expect(!lacks_some || may_lack_some, "an item is left out: " + shown);
            expect(gap >= -1e-9 || (problem != Problem::container_loading && lacks_some), "beyond the bound: " + shown);
            expect(std::ranges::all_of(packing.bins, is_settled), "a box hangs: " + shown);
            expect(by_auto(instance, evaluations, 3) == packing, "threads matter: " + shown);
        }) == "");
}

TEST_CASE("auto chooses containers by their cost, and within their stock", "[solvers]") {
    const auto cost_with = [](const std::string& stock) {
        return objective_by_auto(instance_from(R"({"items": [{"size": [10, 10, 10], "quantity": 5}], "containers": [
            {"size": [60, 60, 60], "cost": 60}, {"size": [21, 11, 11], "cost": 13}, {"size": [15, 15, 15], "cost": 5, "quantity": )" +
                                               stock + "}]}"),
                                 50);
    };
    CHECK(cost_with("9") == 25);
    CHECK(cost_with("4") == 28);
    CHECK(cost_with("0") == 39);
}

TEST_CASE("auto needs no more bins than brkga, and reaches the optima of guillotine strips", "[solvers]") {
    const Instance boxes = made("mpv", {{"class", "8"}, {"number", "101"}});
    CHECK(objective_by_auto(boxes, 100) <=
          objective_of(boxes, solved(named("brkga"), boxes, {{"generations", "20"}}, {})));
    CHECK(objective_by_auto(made("dagli"), 3000, {{"glue", "false"}}) == 40);
    CHECK(objective_by_auto(made("nice", {{"n", "100"}, {"number", "101"}}), 3000) == 100);
}

TEST_CASE("auto cuts a strip of hundreds of pieces validly, and the same on any threads", "[solvers]") {
    CHECK(counterexample_to(15, [&] {
              const std::int64_t width = any_number(30, 3000);
              const std::size_t across = any_number(0, 1);
              Instance instance = made("nice");
              instance.containers.front().size[across] = width;
              instance.containers.front().size[1 - across] = open_side;
              const ItemType fixed = std::exchange(instance.items, {}).front();
              const std::int64_t most_copies = any_number(1, 6);
              const std::int64_t longest = any_number(width / 10, width);
              const ItemType turning =
                  instance_from(R"({"containers": [{"size": [9, 9]}], "items": [{"size": [1, 2]}]})").items.front();
              for (std::int64_t left = any_number(150, 600) / most_copies + 50; left > 0; --left) {
                  ItemType& item = instance.items.emplace_back(left % 3 == 0 ? turning : fixed);
                  item.id = std::to_string(left);
                  item.size = {any_number(1, longest), any_number(1, longest), 1};
                  item.quantity = any_number(1, most_copies);
              }
              const Packing packing = by_auto(instance, 60);
              expect(packing.unpacked.empty(), "a piece is left out: " + instance_json(instance));
              expect(by_auto(instance, 60, 2) == packing, "threads matter: " + instance_json(instance));
          }) == "");
}

TEST_CASE("without gluing, auto comes near the optimum of a strip of very many pieces", "[solvers]") {
    const Instance instance = made(GENERATE("nice", "path"), {{"n", "2000"}, {"number", "101"}});
    CHECK(objective_by_auto(instance, 200, {{"glue", "false"}}) < 103);
}

TEST_CASE("patches hold every piece of a layout once, with guillotine cuts, within its bounds", "[solvers]") {
    const Instance instance = made("path", {{"n", "300"}, {"number", "101"}});
    const Bin layout = solved(named("ffdh"), instance, {}, {}).bins.front();
    const std::size_t count = GENERATE(1, 2, 40, 1000);
    Random random(1, count, 0);
    const std::vector<cuts::Patch> patches = cuts::coarsened(layout.placements, count, random);
    CHECK(patches.size() == std::min<std::size_t>(count, 300));
    Bin again;
    for (const cuts::Patch& patch : patches) {
        for (const auto& [item, offset, size] : patch.pieces) {
            again.placements.push_back({item, {patch.corner[0] + offset[0], patch.corner[1] + offset[1], 0}, size});
        }
    }
    CHECK(again.placements.size() == 300);
    CHECK(length_used(again, 1) <= length_used(layout, 1));
    CHECK_FALSE(find_fault(instance, packing_of(instance, {again})));
}

TEST_CASE("a box enters where the others must shift for it", "[solvers]") {
    // Three boxes of 3 in a row of 12, with gaps of 1 between them and at the end.
    const Instance instance =
        instance_from(R"({"containers": [{"size": [12, 5, 5]}], "items": [{"size": [3, 5, 5], "quantity": 5}]})");
    const std::vector<Kind> kinds = kinds_of(instance);
    const std::vector<Placement> spread{
        {0, {0, 0, 0}, {3, 5, 5}}, {0, {4, 0, 0}, {3, 5, 5}}, {0, {8, 0, 0}, {3, 5, 5}}};
    Random random(1, 0, 0);
    shifting::LooseBin bin;
    bin.reset(kinds, instance.containers.front(), spread, random);
    bin.enter(bin.entry_for(0, std::nullopt, 0).value(), random);
    CHECK_FALSE(find_fault(instance, packing_of(instance, {{0, bin.boxes()}})));
    CHECK_FALSE(bin.entry_for(0, std::nullopt, 0));
    CHECK(bin.cheapest_entry_for(0, std::array{4.0, 2.0, 3.0, 5.0}, 9, 0).value().leaving == 0b10);
}

TEST_CASE("auto gives one packing with every instruction set, and in any order of the items", "[solvers]") {
    Instance instance = made("br", {{"set", "9"}, {"number", "101"}});
    instance.support = GENERATE(Decimal{0}, Decimal{8, 1}, Decimal{1});
    const Packing packing = by_auto(instance, 700);
    CHECK(objective_of(instance, packing) > (instance.support.digits == 0 ? 0.93 : 0.88));
    with_each_instruction_set([&] { CHECK(by_auto(instance, 700) == packing); });
    std::ranges::reverse(instance.items);
    CHECK(objective_by_auto(instance, 700) == objective_of(instance, packing));
}

TEST_CASE("auto gives one packing under load limits with every instruction set", "[solvers]") {
    const Instance instance =
        instance_from(R"({"problem": "container-loading", "containers": [{"size": [180, 110, 120]}],
        "items": [{"size": [47, 25, 32], "quantity": 90, "weight": 32, "max_load": 30}]})");
    const Packing packing = by_auto(instance, 40);
    with_each_instruction_set([&] { CHECK(by_auto(instance, 40) == packing); });
}

TEST_CASE("auto finds known optima, and then stops", "[solvers]") {
    const auto [json, packed] = GENERATE(table<const char*, int>(
        {// A pinwheel.
         {R"("containers": [{"size": [5, 5]}], "items": [{"size": [3, 2], "quantity": 4}, {"size": [1, 1]}])", 5},
         // The manufacturer's pallet problem (22, 16, 5, 3), whose optimum is 23.
         {R"("containers": [{"size": [22, 16]}], "items": [{"size": [5, 3], "quantity": 23}])", 23},
         // Weight runs out first, so the eight light boxes go in and the heavy slab stays out.
         {R"("containers": [{"size": [10, 10, 10], "max_weight": 8}],
            "items": [{"size": [10, 10, 9], "weight": 8}, {"size": [5, 5, 5], "quantity": 9, "weight": 1}])",
          8},
         // Sizes that need more than 32 bits are rounded, but what fits exactly still fits.
         {R"("containers": [{"size": [100.000000001, 7, 7]}], "items": [{"size": [100.000000001, 7, 3]}, {"size": [49.000000002, 7, 4], "quantity": 2}])",
          3}}));
    const Instance instance = instance_from(std::string(R"({"problem": "container-loading", )") + json + "}");
    Effort effort({.evaluations = 300'000});
    CHECK(packed_count(named("auto").solve({instance, Parameters(named("auto").parameters)}, effort)) == packed);
    CHECK(effort.evaluations_left() > 0);
}

TEST_CASE("gluing finds a packing without waste that blocks alone miss", "[solvers]") {
    const auto [method, boxes] = GENERATE(std::pair("1", "50"), std::pair("2", "52"), std::pair("3", "51"));
    const Instance instance = made("cube-cut", {{"method", method}, {"boxes", boxes}, {"seed", "101"}});
    CHECK(objective_by_auto(instance, 3000) == 100);
    CHECK(objective_by_auto(instance, 3000, {{"glue", "false"}}) > 100);
}

TEST_CASE("a first packing that time cuts short is still whole, and can be replayed", "[solvers]") {
    const Instance instance = GENERATE(made("cube-cut", {{"boxes", "1401"}, {"side", "2000"}}), made("mpv"));
    const Parameters parameters(named("auto").parameters);
    Effort effort({.seconds = 0});
    const Packing packing = named("auto").solve({instance, parameters}, effort);
    CHECK(effort.evaluations() == 0);
    CHECK(packing.unpacked.empty());
    CHECK(solved(named("auto"), instance, {}, {1, std::nullopt, effort.clock_readings()}) == packing);
}

TEST_CASE("no entry into a bin costs less than its bound", "[solvers]") {
    const Instance instance = made("mpv", {{"class", GENERATE("1", "7")}, {"number", "101"}});
    const std::vector<Kind> kinds = kinds_of(instance);
    const std::vector<Bin> bins = fitting::pack(instance, kinds, 0, 1, Effort({}));
    Random random(1, 0, 0);
    int positive = 0;
    for (const Bin& bin : bins) {
        shifting::LooseBin loose;
        loose.reset(kinds, instance.containers.front(), bin.placements, random);
        std::vector<double> costs;
        std::ranges::transform(bin.placements, std::back_inserter(costs),
                               [&](const Placement& box) { return kinds[box.item].volume * (1 + random.unit()); });
        shifting::EntryBounds bounds;
        bounds.reset(3);
        bounds.update(2, loose, costs);
        for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
            float bound = 0;
            bounds.bound(kinds[kind], 1, 2, {&bound, 1});
            CHECK(bound <= loose.cheapest_entry_for(kind, costs, INFINITY, 0).value().cost);
            positive += bound > 0 ? 1 : 0;
        }
    }
    CHECK(positive > 50);
}

TEST_CASE("auto is sound with any one method switched off", "[solvers]") {
    const std::vector<std::string> switches = choice::switches_of(choice::method_table());
    CHECK(counterexample_to(120, [&] {
              const std::string& without = switches[any_number(1, std::ssize(switches) - 1)];
              Instance instance = any_instance({.problem = static_cast<Problem>(any_number(0, 2))});
              instance.guillotine = instance.dimensions == 2 && one_in(2);
              if (!refusal_of(named("auto"), instance)) {
                  const Packing packing = solved(named("auto"), instance, {{"without", without}}, {8});
                  expect(packing.bins.empty() == kinds_of(instance).empty(), without + instance_json(instance));
              }
          }) == "");
}

TEST_CASE("a race of many laps to a stint gives a prefix of a longer run, on any threads", "[solvers]") {
    Instance many = made("nice", {{"n", "400"}, {"number", "101"}});
    const Settings settings{{"searches", "3"}, {"glue", "false"}};
    many.stages = 4;
    const Parameters parameters = parameters_from(named("auto").parameters, settings);
    Effort longer({260});
    std::ignore = named("auto").solve({many, parameters, 1, 2}, longer);
    REQUIRE(longer.improvements().back().evaluations > 30);
    const Improvement last = longer.improvements().back();
    CHECK(objective_of(many, solved(named("auto"), many, settings, {last.evaluations}, 1, 1)) == last.objective);
    CHECK(objective_of(many, solved(named("auto"), many, settings, {last.evaluations - 1}, 1, 4)) > last.objective);
}

}  // namespace packlab::tests

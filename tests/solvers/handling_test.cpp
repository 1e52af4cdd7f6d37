// The preference `handling`: its measures by hand, its targets, and its cases of common sense.

#include "model/measures/handling.hpp"

#include <cmath>

#include "generators/mixed_load.hpp"
#include "lab/planning/arguments.hpp"
#include "model/formats/instance_json.hpp"
#include "model/random.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/loading_order.hpp"
#include "reports/plan/plan.hpp"
#include "solvers/auto/auto.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

Instance load_in(const std::string& containers, const std::string& items, const std::string& more = "") {
    return build_instance(
        read_instance_json(R"({"containers": [)" + containers + R"(], "items": [)" + items + "]" + more + "}", "load"));
}

Packing preferring(const Instance& instance, const char* preference = "handling") {
    const Solver solver = auto_solver();
    Parameters parameters(solver.parameters);
    planning::apply_setting(parameters, solver.parameters, solver.name, std::string("prefer=") + preference, {});
    Effort effort({.evaluations = 30});
    const Packing packing = solver.solve({instance, parameters}, effort);
    REQUIRE(find_fault(instance, packing).value_or("") == "");
    return reports::in_loading_order(instance, packing);
}

constexpr const char* euro_pallet = R"({"size": [1200, 800, 1800], "pallet": true})";

}  // namespace

TEST_CASE("the measures of a load are those worked out by hand", "[model]") {
    const Instance instance =
        load_in(R"({"size": [4000, 1000, 1000]})", R"({"size": [1000, 1000, 250], "quantity": 3, "weight": 1},
                                      {"size": [1000, 250, 1000], "weight": 10})");
    const Size flat{1000, 1000, 250};
    // The heavy one is turned, and bridges two; the one by the door went in first.
    const Handling handling = handling_of(
        instance,
        {{{0, {{0, {3000, 0, 0}, flat}, {0, {0, 0, 0}, flat}, {0, {1000, 0, 0}, flat}, {1, {500, 0, 250}, flat}}}}});
    CHECK(handling.height == 2);
    CHECK(std::abs(handling.centre - (3 * 125 + 10 * 375) / (10 * 31.25 + 3 * 156.25)) < 1e-12);
    CHECK((handling.crushed == 0.5 && handling.bonded == 1 && handling.turned == 0.25));
    CHECK((handling.loose == 0.25 && handling.far == 0.75));
}

TEST_CASE("a mixed pallet is low, uncrushed and bonded, and a van's load is held and within reach", "[solvers]") {
    const Generator generator = mixed_load_generator();
    Parameters parameters(generator.parameters);
    planning::apply_setting(parameters, generator.parameters, generator.name, "volume=0.3", {});
    const Handling pallet = [&] {
        const Instance instance = build_instance(generate(generator, parameters));
        return handling_of(instance, preferring(instance));
    }();
    CHECK((pallet.height < 1.45 && pallet.centre < 1.5 && pallet.crushed == 0));
    planning::apply_setting(parameters, generator.parameters, generator.name, "carrier=van", {});
    const Instance instance = build_instance(generate(generator, parameters));
    const Handling van = handling_of(instance, preferring(instance));
    CHECK((van.loose < 0.05 && van.far < 0.03 && van.crushed == 0));
}

TEST_CASE("layers of one article interlock, and the printout has them from above", "[solvers]") {
    const Instance instance =
        load_in(euro_pallet, R"({"id": "1", "size": [305, 230, 215], "quantity": 49, "weight": 8})");
    const Packing packing = preferring(instance);
    CHECK(handling_of(instance, packing).bonded > 0.6);
    CHECK(handling_of(instance, packing).turned == 0);
    const std::string page =
        reports::plan_html({.instance = instance, .packing = packing, .remarks = {{"1", "keep dry"}}});
    CHECK_THAT(page, has(R"("isPallet":true)") && has("× item 1 (keep dry), upright") && !has(R"("what":"1 × )") &&
                         !has("wall\""));
}

TEST_CASE("at the same cost, a load follows common sense", "[solvers]") {
    const Packing layered = preferring(load_in(euro_pallet, R"({"size": [600, 400, 400], "quantity": 4, "weight": 2},
                                                               {"size": [400, 300, 200], "quantity": 8, "weight": 25})"));
    CHECK(std::ranges::all_of(layered.bins.at(0).placements,
                              [](const Placement& box) { return (box.position[2] == 0) == (box.item == 1); }));

    CHECK(preferring(load_in(R"({"size": [4, 4, 4]}, {"size": [2, 2, 2]})", R"({"size": [2, 2, 2], "quantity": 9})"))
              .bins.size() == 2);
    CHECK(preferring(
              load_in(R"({"size": [9, 9, 9], "cost": 1}, {"size": [3, 3, 3], "cost": 1})", R"({"size": [2, 2, 2]})"))
              .bins.at(0)
              .container == 1);
    CHECK(preferring(load_in(R"({"size": [9, 9], "cost": 1}, {"size": [3, 3], "cost": 1})", R"({"size": [2, 2]})"),
                     "offcuts")
              .bins.at(0)
              .container == 1);

    const Packing sorted = preferring(load_in(
        R"({"size": [9, 9, 20]})", R"({"size": [9, 9, 2], "quantity": 23}, {"size": [9, 9, 2], "quantity": 14})"));
    CHECK(std::ranges::count_if(sorted.bins, [](const Bin& bin) {
              return std::ranges::count(bin.placements, bin.placements.front().item, &Placement::item) !=
                     std::ssize(bin.placements);
          }) == 1);

    const Instance machines =
        load_in(R"({"size": [12000, 2350, 2690]})", R"({"size": [1200, 1000, 1650], "quantity": 14, "weight": 800})",
                R"(, "balance": 0.05)");
    CHECK(length_used(preferring(machines).bins.at(0), 2) == 1650);
}

TEST_CASE("handling keeps every rule, and gives up no objective", "[solvers]") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        Random random(seed, 0, 0);
        Instance instance{
            .problem = std::array{Problem::bin_packing, Problem::container_loading, Problem::strip_packing}[seed % 3],
            .support = {std::array{0, 6, 10}[random.below(3)], 1},
            .containers = {{.id = "c", .size = {seed % 3 == 2 ? open_side : 40, 24, 24}, .is_pallet = seed % 2 == 0}}};
        instance.balance = random.below(4) == 0 ? std::optional(Decimal{1, 1}) : std::nullopt;
        for (std::uint32_t kinds = 1 + random.below(4); instance.items.size() < kinds;) {
            ItemType& item = instance.items.emplace_back();
            item.id = std::to_string(instance.items.size());
            item.size = {4 + random.below(14), 4 + random.below(14), 4 + random.below(14)};
            item.quantity = 1 + random.below(4);
            item.weight = random.below(9);
            item.max_load = random.below(4) == 0 ? std::optional<Weight>(random.below(12)) : std::nullopt;
            item.stop = seed % 5 == 0 ? static_cast<std::int32_t>(random.below(3)) : 0;
        }
        const Packing plain = preferring(instance, "none");
        const Packing chosen = preferring(instance);
        CHECK(packed_volume(chosen) >= packed_volume(plain));
        CHECK((instance.problem == Problem::container_loading || packed_volume(chosen) > packed_volume(plain) ||
               objective_of(instance, chosen) <= objective_of(instance, plain)));
    }
}

TEST_CASE("a named pallet's key leaves the hash of its instances alone", "[lab]") {
    const Scratch scratch;
    const auto run_with = [&](const std::string& id, const std::string& key) {
        scratch.write("i.json", R"({"containers": [{"id": ")" + id + R"(", "size": [9, 9, 9])" + key +
                                    R"(}], "items": [{"size": [1, 2, 3]}]})");
        scratch.write("e.yaml", "instances: {files: i.json}\nsolvers: {solver: auto}");
        return scratch.lab({"run", "e.yaml"}).err;
    };
    for (const std::string id : {"epal", "mine"}) {
        CHECK_THAT(run_with(id, ""), has("1 run to do"));
        CHECK_THAT(run_with(id, R"(, "pallet": true)"), has(id == "epal" ? "0 runs to do" : "1 run to do"));
    }
    CHECK(scratch.lab({"check"}).status == 0);
    CHECK(scratch.query("SELECT load_turned + load_crushed >= 0 FROM planned_runs") == "1");
}

}  // namespace packlab::tests

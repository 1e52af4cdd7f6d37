// What must hold between answers, whatever the instance.

#include "solvers/auto/exact/fleet_bound.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/constrained.hpp"
#include "support/known_load.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

Problem any_problem(int last = 3) {
    return static_cast<Problem>(any_number(0, last));
}

void add_any_rules(Instance& instance) {
    const bool has_limits = one_in(3);
    const bool has_stops = one_in(3);
    const bool has_values = one_in(4);
    instance.materials = one_in(4) ? std::vector<std::string>{"oak", "ash"} : std::vector<std::string>{};
    for (ItemType& item : instance.items) {
        item.max_load = has_limits && one_in(2) ? std::optional(any_number(0, 4)) : std::nullopt;
        item.stop = has_stops ? static_cast<std::int32_t>(any_number(0, 2)) : 0;
        item.value = has_values ? std::optional(any_number(1, 9)) : std::nullopt;
        item.material = static_cast<std::int32_t>(any_number(0, std::ssize(instance.materials)));
    }
    instance.support = one_in(3) ? Decimal{any_number(1, 10), 1} : Decimal{};
    if (instance.problem == Problem::container_loading || instance.problem == Problem::bin_packing) {
        instance.balance = one_in(3) ? std::optional(Decimal{any_number(5, 25), 2}) : std::nullopt;
        if (ContainerType& container = instance.containers.front(); one_in(4)) {
            container.axles = {{{0, any_number(1, 9)}, {container.size[0], any_number(1, 9)}}};
        }
    }
}

Instance any_tiny_order() {
    Instance instance = instance_from(R"({"containers": [{"size": [1, 1, 1]}], "items": [{"size": [1, 1, 1]}]})");
    instance.problem = any_problem();
    ContainerType& container = instance.containers.front();
    container.size = {any_number(2, 4), any_number(1, 3), any_number(1, 2)};
    container.max_weight = one_in(4) ? std::optional(any_number(3, 12)) : std::nullopt;
    container.quantity =
        instance.problem == Problem::bin_packing && one_in(2) ? std::optional(any_number(1, 2)) : std::nullopt;
    if (instance.problem == Problem::strip_packing) {
        container.size = one_in(2) ? Size{open_side, 2, any_number(1, 2)} : Size{any_number(2, 3), 1, open_side};
    }
    instance.items.resize(any_number(2, instance.problem == Problem::container_loading ? 4 : 3),
                          instance.items.front());
    for (ItemType& item : instance.items) {
        item.id = std::to_string(&item - instance.items.data());
        item.size = {any_number(1, 3), any_number(1, 2), any_number(1, 2)};
        item.rotations = one_in(2) ? upright_rotations : no_rotation;
        item.weight = any_number(1, 5);
    }
    add_any_rules(instance);
    return instance;
}

/// By more than a search's luck: a tenth of the load, or of the cost beyond one container.
bool is_clearly_worse(const Instance& instance, const Packing& packing, const Packing& other) {
    constexpr double luck = 0.1;
    const double own = objective_of(instance, packing);
    const double rival = objective_of(instance, other);
    if (instance.problem == Problem::container_loading) {
        return own < (1 - luck) * rival;
    }
    if (packed_volume(packing) != packed_volume(other)) {
        return ratio_of(packed_volume(packing), std::max<Volume>(1, packed_volume(other))) < 1 - luck;
    }
    const double one_more = instance.problem == Problem::bin_packing ? std::ranges::max(container_costs(instance)) : 1;
    return own > (1 + luck) * rival + one_more;
}

/// An evaluation of a race is far longer than one of a beam, and those of one sheet double.
Packing searched(const Instance& instance) {
    const bool has_laps = instance.problem == Problem::bin_packing || instance.dimensions < 3;
    return run_auto(instance, has_laps ? (instance.problem == Problem::container_loading ? 5 : 30) : 500).packing;
}

}  // namespace

TEST_CASE("orders of up to four boxes equal brute force", "[solvers][laws]") {
    CHECK(counterexample_to(600, [] {
              const Instance instance = any_tiny_order();
              if (refusal_of(named("auto"), instance)) {
                  return;
              }
              const BestPacking best = best_by_brute_force(instance);
              const AutoRun run = run_auto(instance, 60);
              expect(run.objective == best.objective &&
                         (instance.problem == Problem::container_loading || packed_volume(run.packing) == best.volume),
                     std::to_string(run.objective) + " and not " + std::to_string(best.objective) + ": " +
                         instance_json(instance));
          }) == "");
}

TEST_CASE("an order that was cut from a known packing is packed whole", "[solvers][laws]") {
    CHECK(counterexample_to(100, [] {
              Instance instance = any_known_load();
              const bool has_bins = one_in(2);
              instance.problem = has_bins ? Problem::bin_packing : instance.problem;
              const Packing packing = run_auto(instance, has_bins ? 300 : (instance.guillotine ? 10 : 30'000)).packing;
              expect(packing.unpacked.empty() && packing.bins.size() == 1, instance_json(instance));
          }) == "");
}

TEST_CASE("dropping a constraint never makes the answer clearly worse", "[solvers][laws]") {
    const ConstraintRule& rule = GENERATE(from_range(constraint_rules()));
    CAPTURE(rule.key);
    CHECK(counterexample_to(12, [&] {
              const Instance instance = any_instance_under(rule.constraint, any_problem(2));
              Instance freer = instance;
              rule.lift(freer);
              // Without values, the objective is another.
              if (rule.fault != nullptr && !refusal_of(named("auto"), instance)) {
                  expect(!is_clearly_worse(freer, searched(freer), searched(instance)), instance_json(instance));
              }
          }) == "");
}

TEST_CASE("more stock, or another order of the rows, never makes the answer clearly worse", "[solvers][laws]") {
    CHECK(counterexample_to(100, [] {
              Instance instance = any_instance({.problem = any_problem(2), .most_types = 6, .most_copies = 5});
              if (instance.dimensions == 3) {
                  add_any_rules(instance);
              }
              if (refusal_of(named("auto"), instance)) {
                  return;
              }
              Instance other = instance;
              std::ranges::reverse(other.items);
              for (ContainerType& container : other.containers) {
                  if (instance.problem == Problem::bin_packing && container.quantity) {
                      *container.quantity += any_number(0, 2);
                  }
              }
              Packing before = searched(instance);
              for (Bin& bin : before.bins) {
                  for (Placement& box : bin.placements) {
                      box.item = instance.items.size() - 1 - box.item;
                  }
              }
              expect(!is_clearly_worse(other, searched(other), before), instance_json(instance));
          }) == "");
}

TEST_CASE("no bound lies beyond the best packing, at costs from cents to millions", "[solvers][laws]") {
    CHECK(counterexample_to(150, [] {
              Instance instance = instance_from(R"({"containers": [{"size": [1]}], "items": [{"size": [1]}]})");
              instance.containers.resize(any_number(2, 3), instance.containers.front());
              const std::int64_t scale = power_of_ten(static_cast<int>(any_number(0, 7)));
              for (ContainerType& container : instance.containers) {
                  container.id = std::to_string(&container - instance.containers.data());
                  container.size[0] = any_number(6, one_in(2) ? 40 : 4000);
                  container.cost = {container.size[0] * scale + any_number(0, scale * container.size[0] / 20), 2};
              }
              // Pieces of one length: a table over their number gives the least cost.
              ItemType& item = instance.items.front();
              item.size[0] = any_number(1, 6);
              item.quantity = any_number(1, one_in(2) ? 50 : 20'000);
              std::vector<std::int64_t> least(item.quantity + 1, INT64_MAX);
              least[0] = 0;
              for (std::int64_t count = 1; count <= item.quantity; ++count) {
                  for (const ContainerType& container : instance.containers) {
                      least[count] = std::min(least[count],
                                              container.cost.value_or(Decimal{}).digits +
                                                  least[std::max<Length>(0, count - container.size[0] / item.size[0])]);
                  }
              }
              const double optimum = to_double({least.back(), 2});
              const double bound =
                  std::max(run_auto(instance, 6).bound, exact::fleet_bound(bins::Fleet(instance), 2 * optimum));
              expect(bound <= optimum * (1 + 1e-14), instance_json(instance));
          }) == "");
}

}  // namespace packlab::tests

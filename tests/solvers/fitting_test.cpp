#include "model/random.hpp"
#include "solvers/auto/choice/profile.hpp"
#include "solvers/auto/fitting/best_fit.hpp"
#include "solvers/auto/fitting/size_index.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

/// That many items, each with sides of its own.
Instance of_different_sizes(Instance instance, std::int64_t count, Length least, Length most) {
    const ItemType pattern = instance.items.front();
    Random random(count, least, 0);
    instance.items.assign(count, pattern);
    for (ItemType& item : instance.items) {
        item.id = std::to_string(&item - instance.items.data());
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            item.size[axis] = least + random.below(static_cast<std::uint32_t>(most - least + 1));
        }
    }
    return instance;
}

}  // namespace

TEST_CASE("the index of sizes finds nearly the largest box that fits, as a plain scan does", "[solvers]") {
    CHECK(
        counterexample_to(20, [] {
            const Length unit = one_in(3) ? 100'000'001 : 1;
            Instance instance = of_different_sizes(
                instance_from(
                    R"({"containers": [{"size": [1e11, 1e11, 1e11], "max_weight": 99}], "items": [{"size": [1, 1, 1]}]})"),
                any_number(1, 300), 1, 30);
            for (ItemType& item : instance.items) {
                item.weight = (item.size[0] + item.size[1]) % 7;
                std::ranges::for_each(item.size, [&](Length& side) { side *= unit; });
            }
            std::vector<Kind> kinds = kinds_of(instance);
            fitting::SizeIndex index(kinds, {}, Effort({}));
            Random random(1, 0, 0);
            for (int query = 0; query < 400; ++query) {
                const auto side = [&] { return (2 + random.below(30)) * unit - random.below(2); };
                const Size room{side(), side(), side()};
                const Weight allowance = random.below(9);
                double largest = 0;
                for (const Kind& kind : kinds) {
                    const bool fits = kind.count > 0 && kind.fits({.size = room, .max_weight = allowance});
                    largest = std::max(largest, fits ? kind.volume : 0);
                }
                const auto match = index.best_for(room, allowance, {});
                expect(match.has_value() == (largest > 0), "a box is missed, or made up");
                if (match) {
                    Kind& kind = kinds[match->kind];
                    expect(kind.count-- > 0 && kind.weight <= allowance && fits_within(match->size, room),
                           "it does not fit");
                    expect(kind.volume > 0.99 * largest, "a much larger one fits");
                    index.take(match->kind);
                }
            }
        }) == "");
}

TEST_CASE("best fit keeps every constraint that it takes", "[solvers]") {
    const Problem problem = GENERATE(Problem::container_loading, Problem::strip_packing, Problem::bin_packing);
    CHECK(counterexample_to(150, [&] {
              Instance instance = any_instance({.problem = problem, .most_types = 30});
              instance.guillotine = instance.dimensions == 2;
              for (ItemType& item : instance.items) {
                  item.max_load =
                      instance.dimensions == 3 && one_in(3) ? std::optional(any_number(0, 30)) : std::nullopt;
              }
              const std::vector<Kind> kinds = kinds_of(instance);
              if (!kinds.empty() && !choice::Profile(choice::Search::strip, instance, kinds).is_tower) {
                  const Packing packing = packing_of_kinds(
                      instance, kinds, fitting::pack(instance, kinds, any_number(0, 3), 1, Effort({})));
                  const std::optional<std::string> fault = find_fault(instance, packing);
                  expect(!fault, fault.value_or("") + instance_json(instance));
                  expect(packed_count(packing) > 0, "nothing is packed: " + instance_json(instance));
              }
          }) == "");
}

TEST_CASE("the first packing of very many different sizes is dense, and the same on any threads", "[solvers]") {
    const auto [json, count, fill] = GENERATE(table<const char*, int, double>({
        {R"("support": 0.8, "containers": [{"size": [999, 999, 999]}], "items": [{"size": [1, 1, 1]}])", 42'000, 0.85},
        {R"("containers": [{"size": [1500, null, 1500]}], "items": [{"size": [1, 1, 1]}])", 42'000, 0.85},
        {R"("containers": [{"size": [1500, 1500, null]}], "items": [{"size": [1, 1, 1]}])", 3000, 0.8},
        {R"("problem": "container-loading", "containers": [{"size": [6000, 3000, 3000]}], "items": [{"size": [1, 1, 1]}])",
         4000, 0.8},
        {R"("guillotine": true, "containers": [{"size": [2800, 2070]}], "items": [{"size": [1, 1]}])", 6000, 0.95},
        {R"("guillotine": true, "containers": [{"size": [999, 999]}], "items": [{"size": [1, 1]}])", 500, 0.92},
    }));
    const Instance instance = of_different_sizes(instance_from(std::string("{") + json + "}"), count, 50, 500);
    const Packing packing = run_auto(instance, 1).packing;
    CHECK(fill_of(instance, packing) > fill);
    CHECK((instance.problem == Problem::container_loading || packing.unpacked.empty()));
    CHECK(run_auto(instance, 1, 3).packing == packing);
}

TEST_CASE("batches that time cuts short are completed in rows, alike on any threads", "[solvers]") {
    const Instance instance = of_different_sizes(
        instance_from(R"({"containers": [{"size": [999, 999]}], "items": [{"size": [1, 1]}]})"), 60'000, 50, 900);
    const Packing packing = solved(named("auto"), instance, {}, {1, std::nullopt, 1});
    CHECK(packing.unpacked.empty());
    CHECK(solved(named("auto"), instance, {}, {1, std::nullopt, 1}, 1, 2) == packing);
    CHECK(packing.bins.size() < solved(named("auto"), instance, {}, {1, std::nullopt, 0}).bins.size());
    CHECK(packing.bins.size() > solved(named("auto"), instance, {}, {1}).bins.size());
}

}  // namespace packlab::tests

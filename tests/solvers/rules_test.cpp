// The solvers' placing rules against the verifier's, which share no code with them.

#include "model/formats/packing_json.hpp"
#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/stages.hpp"
#include "solvers/rules/stops.hpp"
#include "solvers/rules/support.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

struct Heap {
    Instance instance = instance_from(R"({"containers": [{"size": [8, 8, 100]}], "items": [{"size": [1, 1, 1]}]})");
    Packing packing{.bins = {Bin{}}};

    [[nodiscard]] const Bin& bin() const { return packing.bins.front(); }

    void add(const Position& position, const Size& size) {
        const auto item = static_cast<std::uint32_t>(bin().placements.size());
        instance.items.resize(item + 1, instance.items.front());
        instance.items[item].id = std::to_string(item);
        instance.items[item].size = size;
        instance.items[item].weight = any_number(0, 5);
        packing.bins.front().placements.push_back({item, position, size});
    }
};

/// Boxes dropped from above.
Heap any_heap() {
    Heap heap;
    for (std::int64_t count = any_number(2, 7); count > 0; --count) {
        Placement box{
            0, {any_number(0, 4), any_number(0, 4), 0}, {any_number(1, 4), any_number(1, 4), any_number(1, 2)}};
        for (const Placement& other : heap.bin().placements) {
            if (rules::overlap_of(box, other, 0) > 0 && rules::overlap_of(box, other, 1) > 0) {
                box.position[2] = std::max(box.position[2], rules::end_of(other, 2));
            }
        }
        heap.add(box.position, box.size);
    }
    return heap;
}

Heap any_flat_heap() {
    Heap heap{instance_from(R"({"guillotine": true, "containers": [{"size": [8, 8]}], "items": [{"size": [1, 1]}]})")};
    for (int tries = 0; tries < 25; ++tries) {
        const Placement box{0, {any_number(0, 5), any_number(0, 5), 0}, {any_number(1, 3), any_number(1, 3), 1}};
        if (std::ranges::none_of(heap.bin().placements, [&](const Placement& other) {
                return rules::overlap_of(box, other, 0) > 0 && rules::overlap_of(box, other, 1) > 0;
            })) {
            heap.add(box.position, box.size);
        }
    }
    return heap;
}

/// `judge` gives the heap a constraint, and says whether the solvers' rule accepts it.
void check_agreement(Heap (*make)(), const std::function<bool(Heap&)>& judge) {
    std::array<int, 2> verdicts{};
    CHECK(counterexample_to(500, [&] {
              Heap heap = make();
              const bool accepts = judge(heap);
              ++verdicts[accepts ? 1 : 0];
              const Refusal fault = find_fault(heap.instance, heap.packing);
              expect(accepts == !fault, fault.value_or("valid") + instance_json(heap.instance) +
                                            packing_json(heap.instance, heap.packing));
          }) == "");
    CHECK(std::ranges::min(verdicts) > 5);
}

}  // namespace

TEST_CASE("the solvers' rule of support agrees with the verifier", "[solvers]") {
    check_agreement(any_heap, [](Heap& heap) {
        heap.instance.support = {any_number(1, 20) * 5, 2};
        return rules::keeps_support(heap.bin(), heap.instance.support);
    });
}

TEST_CASE("the solvers' rule of load limits agrees with the verifier", "[solvers]") {
    check_agreement(any_heap, [](Heap& heap) {
        for (ItemType& item : heap.instance.items) {
            item.max_load = one_in(2) ? std::optional(any_number(0, 8)) : std::nullopt;
        }
        return rules::keeps_load_limits(heap.instance, heap.bin());
    });
}

TEST_CASE("the solvers' rule of stops agrees with the verifier", "[solvers]") {
    check_agreement(any_heap, [](Heap& heap) {
        for (ItemType& item : heap.instance.items) {
            item.stop = static_cast<std::int32_t>(any_number(0, 3));
        }
        return rules::keeps_stops(heap.instance, heap.bin());
    });
}

TEST_CASE("the solvers' rule of stages agrees with the verifier", "[solvers]") {
    check_agreement(any_flat_heap, [](Heap& heap) {
        heap.instance.stages = one_in(4) ? 0 : static_cast<int>(any_number(2, 4));
        return rules::keeps_stages(heap.bin(), heap.instance.stages);
    });
}

TEST_CASE("the verifier accepts the tallest column that the quick forms of max_load allow, and no taller",
          "[solvers]") {
    CHECK(counterexample_to(100, [] {
              const Weight weight = any_number(1, 5);
              const Weight limit = any_number(0, 20);
              Heap heap;
              rules::Bearers bearers;
              std::size_t top = rules::Bearers::floor;
              for (std::int64_t height = 1; height <= rules::most_in_a_column(limit, weight) + 1; ++height) {
                  const bool fits = weight <= bearers.spare_on(top);
                  top = bearers.add(top, weight, limit);
                  heap.add({0, 0, height - 1}, {2, 2, 1});
                  heap.instance.items.back().weight = weight;
                  heap.instance.items.back().max_load = limit;
                  const bool is_valid = !find_fault(heap.instance, heap.packing);
                  expect(is_valid == fits && is_valid == (height <= rules::most_in_a_column(limit, weight)),
                         instance_json(heap.instance));
              }
          }) == "");
}

}  // namespace packlab::tests

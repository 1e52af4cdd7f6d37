#include "model/sawing/sawing.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace packlab::tests {
namespace {

Instance any_cut_list(Problem problem) {
    Instance instance =
        any_instance({.problem = problem, .longest_container_side = 60, .most_copies = 20, .is_flat = true});
    instance.guillotine = true;
    instance.kerf = any_number(0, 3);
    instance.trim = one_in(2) ? any_number(0, 3) : 0;
    instance.stages = one_in(2) ? static_cast<int>(any_number(2, 4)) : 0;
    const bool is_of_bars = problem != Problem::strip_packing && one_in(4);
    const bool has_values = one_in(3);
    instance.materials = one_in(3) ? std::vector<std::string>{"oak", "ash"} : std::vector<std::string>{};
    instance.dimensions = is_of_bars ? 1 : 2;
    for (ItemType& item : instance.items) {
        item.material = static_cast<std::int32_t>(any_number(0, std::ssize(instance.materials)));
        item.value = has_values ? std::optional(any_number(0, 50)) : std::nullopt;
        item.size[1] = is_of_bars ? 1 : item.size[1];
        item.rotations = is_of_bars ? no_rotation : item.rotations;
    }
    for (ContainerType& container : instance.containers) {
        container.material = static_cast<std::int32_t>(any_number(0, std::ssize(instance.materials)));
        container.size[1] = is_of_bars ? 1 : container.size[1];
    }
    return instance;
}

/// Saws as the list says, with a blade of the kerf's width, and returns the boards that are left.
std::vector<Board> boards_after(const Instance& instance, const Bin& bin, const Sawing& sawing) {
    std::vector<Board> boards{{{}, size_in_use(instance, bin)}};
    for (const Cut& cut : sawing.cuts) {
        const auto board = std::ranges::find_if(boards, [&](const Board& each) {
            return each.position == cut.board.position && each.size == cut.board.size;
        });
        expect(board != boards.end(), "a cut names a board that is not there: " + instance_json(instance));
        Board beyond = *board;
        board->size[cut.axis] = cut.fence;
        beyond.position[cut.axis] += cut.fence + instance.kerf;
        beyond.size[cut.axis] -= cut.fence + instance.kerf;
        boards.push_back(beyond);
        std::erase_if(boards, [](const Board& each) { return std::ranges::min(each.size) <= 0; });
    }
    return boards;
}

}  // namespace

TEST_CASE("cut lists keep kerf, trim, stages and materials, and their cuts yield exactly the parts", "[solvers]") {
    const Problem problem = GENERATE(Problem::container_loading, Problem::strip_packing, Problem::bin_packing);
    CHECK(counterexample_to(50, [&] {
              const Instance instance = any_cut_list(problem);
              const std::int64_t evaluations = any_number(1, problem == Problem::container_loading ? 2 : 8);
              const AutoRun plain = expect_sound_search(instance, evaluations);
              const AutoRun run = one_in(3) ? run_auto(instance, evaluations, 1, true) : plain;
              expect(std::abs(run.objective - plain.objective) < 1e-9 ||
                         run.packing.bins.size() < plain.packing.bins.size(),
                     "offcuts have a price: " + instance_json(instance));
              for (const Bin& bin : run.packing.bins) {
                  const Sawing sawing = sawing_of(instance, bin, shortest_item_side(instance));
                  std::vector<Board> boards = boards_after(instance, bin, sawing);
                  std::vector<Board> wanted = sawing.offcuts;
                  std::ranges::transform(bin.placements, std::back_inserter(wanted), [](const Placement& part) {
                      return Board{part.position, part.size};
                  });
                  for (const Board& board : wanted) {
                      expect(std::erase_if(boards,
                                           [&](const Board& each) {
                                               return each.position == board.position && each.size == board.size;
                                           }) == 1,
                             "a part or an offcut is not cut: " + instance_json(instance));
                  }
              }
          }) == "");
}

TEST_CASE("of plans with one cost, auto prefers the largest offcut", "[solvers]") {
    // Only 55 + 25 + 20 and 62 + 19 + 19 fill two bars, and leave the third to the 30.
    const Instance bars = instance_from(R"({"problem": "bin-packing", "containers": [{"size": [100]}],
        "items": [{"size": [55]}, {"size": [30]}, {"size": [25]}, {"size": [20]}, {"size": [62]}, {"size": [19], "quantity": 2}]})");
    const Instance sheets =
        instance_from(R"({"problem": "bin-packing", "guillotine": true, "kerf": 2, "containers": [{"size": [100, 62]}],
        "items": [{"size": [30, 20], "quantity": 4}]})");
    const auto largest_of = [](const Instance& instance) {
        Volume largest = 0;
        for (const Bin& bin : run_auto(instance, 20, 1, true).packing.bins) {
            largest = std::max(largest, sawing_of(instance, bin, shortest_item_side(instance)).largest_offcut());
        }
        return static_cast<std::int64_t>(largest);
    };
    CHECK(largest_of(bars) == 70);
    // Two by two, in 42 by 62.
    CHECK(largest_of(sheets) == 56 * 62);
}

TEST_CASE("limited stock without a material is shared among the materials", "[solvers]") {
    const AutoRun run = run_auto(instance_from(R"({"problem": "bin-packing", "guillotine": true,
        "containers": [{"size": [10, 10], "quantity": 2, "cost": 1}, {"size": [10, 10], "material": "ash", "cost": 5}],
        "items": [{"size": [9, 9], "quantity": 2, "material": "ash"}, {"size": [9, 9], "material": "oak"}]})"),
                                 20);
    CHECK(run.packing.unpacked.empty());
    CHECK(run.objective == 7);
}

}  // namespace packlab::tests

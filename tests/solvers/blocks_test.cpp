#include "model/formats/instance_json.hpp"
#include "model/random.hpp"
#include "solvers/auto/blocks/tuning.hpp"
#include "solvers/common/settle.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/instruction_sets.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

using blocks::Cuboid;

/// The blocks of an instance, and an empty load.
struct Yard {
    explicit Yard(const Instance& instance)
        : cargo(instance, kinds_of(instance), demands_of(kinds_of(instance)), instance.containers.front()),
          tuning(blocks::tuning_for(cargo, std::nullopt, 1, 0, 0)),
          table(cargo, joined_set(), tuning.ranking) {
        tuning.style.room = cargo.room;
        loader = blocks::make_loader(table, tuning.style);
        loader->start(load);
    }

    [[nodiscard]] blocks::BlockSet joined_set() const {
        blocks::BlockSet set = blocks::grids_of(cargo, cargo.room, 300);
        blocks::join_blocks(set, cargo, cargo.room, {0.9, 1500}, Effort({}));
        return set;
    }

    blocks::Cargo cargo;
    blocks::Tuning tuning;
    blocks::BlockTable table;
    std::unique_ptr<blocks::Loader> loader;
    blocks::Load load;
};

bool is_free(const Cuboid& space, const blocks::Load& load) {
    for (int index = 0; index < load.obstacles.count; ++index) {
        const Cuboid other = load.obstacles[index];
        const auto meets = [&](int axis) {
            return other.low[axis] < space.high[axis] && space.low[axis] < other.high[axis];
        };
        if (meets(0) && meets(1) && meets(2)) {
            return false;
        }
    }
    return true;
}

bool contains(const Cuboid& outer, const Cuboid& inner) {
    return std::ranges::equal(outer.low, inner.low, std::less_equal{}) &&
           std::ranges::equal(outer.high, inner.high, std::greater_equal{});
}

int spaces_around(const Cuboid& cuboid, const blocks::Load& load) {
    int count = 0;
    for (int index = 0; index < load.spaces.count; ++index) {
        count += contains(load.spaces[index], cuboid) ? 1 : 0;
    }
    return count;
}

void expect_sound_spaces(const Yard& yard) {
    const blocks::Load& load = yard.load;
    for (int index = 0; index < load.spaces.count; ++index) {
        expect(is_free(load.spaces[index], load) && spaces_around(load.spaces[index], load) == 1,
               "a space is taken, or within another");
    }
    Random random(1, load.moves.size(), 0);
    for (std::size_t type = 0; type < load.left.size(); ++type) {
        for (int tries = load.left[type] > 0 ? 20 : 0; tries > 0; --tries) {
            Cuboid box{{}, yard.cargo.types[type].turns.front()};
            for (int axis = 0; axis < 3; ++axis) {
                box.low[axis] = static_cast<std::int32_t>(random.below(yard.cargo.room[axis] - box.high[axis] + 1));
                box.high[axis] += box.low[axis];
            }
            expect(!is_free(box, load) || spaces_around(box, load) > 0, "a free place is in no space");
        }
    }
}

}  // namespace

TEST_CASE("the loader keeps every free place in some space, and its early stop misses no better block", "[solvers]") {
    with_each_instruction_set([] {
        CHECK(counterexample_to(40, [] {
                  const Instance instance = any_instance({.has_support = false, .has_weights = false});
                  if (kinds_of(instance).empty()) {
                      return;
                  }
                  Yard yard(instance);
                  std::vector<blocks::Move> best;
                  std::vector<blocks::Move> all;
                  for (int step = 0; step < 12; ++step) {
                      yard.loader->propose(yard.load, 1, best);
                      yard.loader->propose(yard.load, 100'000, all);
                      if (all.empty()) {
                          break;
                      }
                      expect(best.front().rank == all.front().rank,
                             "another block is better: " + instance_json(instance));
                      yard.loader->place(yard.load, all[any_number(0, std::ssize(all) - 1)]);
                      expect_sound_spaces(yard);
                      expect(*std::ranges::min_element(yard.load.left) >= 0, "a block took boxes that were gone");
                  }
              }) == "");
    });
}

TEST_CASE("tops of one height bear a block together", "[solvers]") {
    Yard yard(
        instance_from(R"({"problem": "container-loading", "support": 1, "containers": [{"size": [7, 4, 9]}], "items": [
        {"size": [3, 4, 5], "rotation": "none"}, {"size": [4, 3, 5], "rotation": "none"}, {"size": [7, 3, 4], "rotation": "none"}]})"));
    const auto rank_of = [&](const blocks::Extent& size) {
        std::int32_t rank = 0;
        while (yard.table.block(rank).size != size) {
            ++rank;
        }
        return rank;
    };
    yard.loader->place(yard.load, {rank_of({3, 4, 5}), {0, 0, 0}});
    yard.loader->place(yard.load, {rank_of({4, 3, 5}), {3, 0, 0}});
    yard.loader->finish(yard.load, Effort({}));
    REQUIRE(yard.load.boxes == 3);
    CHECK(yard.load.moves.back().position == blocks::Extent{0, 0, 5});
}

TEST_CASE("a box settles onto the highest box under it", "[solvers]") {
    CHECK(counterexample_to(200, [] {
              std::vector<Placement> boxes(any_number(1, 30));
              for (std::size_t index = 0; index < boxes.size(); ++index) {
                  boxes[index] = {index,
                                  {any_number(0, 20), any_number(0, 20), static_cast<Length>(10 * index)},
                                  {any_number(1, 15), any_number(1, 15), any_number(1, 10)}};
              }
              std::vector<Placement> plain = boxes;
              for (auto box = plain.begin(); box != plain.end(); ++box) {
                  box->position[2] = 0;
                  for (auto other = plain.begin(); other != box; ++other) {
                      const auto gap = [&](int axis) {
                          return std::max(box->position[axis], other->position[axis]) -
                                 std::min(box->position[axis] + box->size[axis],
                                          other->position[axis] + other->size[axis]);
                      };
                      box->position[2] = std::max(box->position[2],
                                                  gap(0) < 0 && gap(1) < 0 ? other->position[2] + other->size[2] : 0);
                  }
              }
              settle(boxes);
              expect(boxes == plain, "it differs from the plain drop");
          }) == "");
}

}  // namespace packlab::tests

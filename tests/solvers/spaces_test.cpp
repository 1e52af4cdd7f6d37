#include <set>

#include "model/formats/instance_json.hpp"
#include "solvers/common/selection.hpp"
#include "solvers/dblf/strip.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

using spaces::Space;

bool is_clear(const Space& space, const std::vector<Space>& boxes, const Size& container) {
    const auto apart = [&](const Space& box) {
        return std::ranges::any_of(std::array{0, 1, 2}, [&](int axis) {
            return box.high[axis] <= space.low[axis] || space.high[axis] <= box.low[axis];
        });
    };
    return fits_within({}, space.low) && fits_within(space.high, container) && std::ranges::all_of(boxes, apart);
}

/// Every empty cuboid of a cube of side 4 that cannot grow by a unit.
std::set<Space> maximal_by_brute_force(const std::vector<Space>& boxes) {
    std::set<Space> found;
    for (Length code = 0; code < Length{4} * 4 * 4 * 4 * 4 * 4; ++code) {
        const Space space = Space::at({code % 4, code / 4 % 4, code / 16 % 4},
                                      {1 + code / 64 % 4, 1 + code / 256 % 4, 1 + code / 1024});
        bool is_maximal = is_clear(space, boxes, {4, 4, 4});
        for (std::size_t face = 0; face < 6 && is_maximal; ++face) {
            Space grown = space;
            face < 3 ? --grown.low[face] : ++grown.high[face - 3];
            is_maximal = !is_clear(grown, boxes, {4, 4, 4});
        }
        if (is_maximal) {
            found.insert(space);
        }
    }
    return found;
}

}  // namespace

TEST_CASE("the difference process leaves exactly the maximal spaces", "[solvers]") {
    CHECK(counterexample_to(100, [] {
              std::vector<Space> list{{{}, {4, 4, 4}}};
              std::vector<Space> boxes;
              for (std::int64_t left = any_number(1, 6); left > 0; --left) {
                  boxes.push_back(Space::at({any_number(0, 2), any_number(0, 2), any_number(0, 2)},
                                            {any_number(1, 2), any_number(1, 2), any_number(1, 2)}));
                  spaces::subtract(list, boxes.back(), {1, 1});
              }
              const std::set<Space> expected = maximal_by_brute_force(boxes);
              expect(list.size() == expected.size() && std::set(list.begin(), list.end()) == expected, "other spaces");
          }) == "");
}

TEST_CASE("dblf finds the deepest, lowest, leftmost place that a search of every point finds", "[solvers]") {
    CHECK(counterexample_to(150, [] {
              Instance instance{.problem = Problem::strip_packing, .containers = {{"strip", {5, 4, open_side}}}};
              for (std::int64_t left = any_number(1, 25); left > 0; --left) {
                  instance.items.push_back(
                      {std::to_string(left), {any_number(1, 5), any_number(1, 4), any_number(1, 4)}, 1, no_rotation});
              }
              const dblf::Strip strip(instance);
              std::vector<spaces::Stowed> load;
              strip.make_decoder(one_in(2))->pack(strip.boxes().as_listed(), load);
              const Packing packing = strip.packing_of(load);
              std::vector<Space> placed;
              std::array<Length, 20> tops{};
              for (const ItemType& item : instance.items) {
                  Length point = 0;
                  const auto at_point = [&] { return Space::at({point % 5, point / 5 % 4, point / 20}, item.size); };
                  while (!is_clear(at_point(), placed, {5, 4, open_side})) {
                      ++point;
                  }
                  expect(packing.bins[0].placements[placed.size()].position == at_point().low, instance_json(instance));
                  const Space& box = placed.emplace_back(at_point());
                  for (Length column = 0; column < 20; ++column) {
                      if (!is_clear(Space::at({column % 5, column / 5, 0}, {1, 1, 999}), {box}, {5, 4, 999})) {
                          tops[column] = std::max(tops[column], box.high[2]);
                      }
                  }
              }
              expect(strip.waste_of(load) == static_cast<double>(std::accumulate(tops.begin(), tops.end(), Volume{0}) -
                                                                 strip.boxes().volume),
                     "the waste");
          }) == "");
}

TEST_CASE("the reduction is the longest start that fills a slab", "[solvers]") {
    const dblf::Strip strip(instance_from(R"({"containers": [{"size": [4, 4, null]}], "items": [
        {"size": [4, 2, 3], "quantity": 2}, {"size": [4, 4, 1]}, {"size": [1, 1, 1]}]})"));
    const auto prefix_of = [&](const Order& order) {
        std::vector<spaces::Stowed> load;
        strip.make_decoder(true)->pack(order, load);
        return strip.waste_free_prefix_of(load);
    };
    CHECK(prefix_of({0, 1, 2, 3}) == 3);
    CHECK(prefix_of({2, 0, 3, 1}) == 1);
    CHECK(prefix_of({0, 2, 1, 3}) == 3);
    CHECK(prefix_of({3, 0, 1, 2}) == 0);
}

TEST_CASE("order crossover gives the textbook's child, and keeps a frozen start", "[solvers]") {
    Order child;
    order_crossover({0, 1, 2, 3, 4, 5, 6, 7, 8}, {3, 4, 1, 0, 7, 6, 5, 8, 2}, {3, 7}, 0, child);
    CHECK(child == Order{1, 0, 7, 3, 4, 5, 6, 8, 2});
    order_crossover({0, 1, 2, 3, 4, 5}, {5, 4, 3, 2, 1, 0}, {3, 4}, 2, child);
    CHECK(child == Order{0, 1, 2, 3, 5, 4});
}

TEST_CASE("the roulette and the tournament keep their odds", "[solvers]") {
    Roulette wheel;
    for (const double weight : {1.0, 0.0, 3.0}) {
        wheel.add(weight);
    }
    Random random(1, 0, 0);
    std::array<int, 3> spins{};
    int upsets = 0;
    for (int draw = 0; draw < 10'000; ++draw) {
        ++spins.at(wheel.spin(random));
        upsets += tournament(2, 0.85, random) == 1 ? 1 : 0;
    }
    CHECK(spins[0] == Approx(2500).margin(170));
    CHECK(spins[1] == 0);
    CHECK(upsets == Approx(1500).margin(140));
}

}  // namespace packlab::tests

#include "generators/cube_cut.hpp"
#include "generators/dorband.hpp"
#include "generators/mpv.hpp"
#include "generators/nice_path.hpp"
#include "model/bounds.hpp"
#include "model/formats/instance_file.hpp"
#include "model/verifier/verifier.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/program.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

Packing optimum_of(const Generator& generator, const Settings& settings, const Instance& instance) {
    return generator.optimum(parameters_from(generator.parameters, settings), instance);
}

}  // namespace

TEST_CASE("mpv begins as the public class 1 does", "[generators]") {
    const Instance instance = generated(mpv_generator());
    CHECK(instance.items[0] == ItemType{"1", {39, 85, 72}, 1, no_rotation});
    CHECK(instance.items[3].size == Size{12, 76, 71});
}

TEST_CASE("mpv is identical to all 320 public instances", "[generators]") {
    const auto folder = shared_file("data/mpv");
    for (int index = 0; folder && index < 32; ++index) {
        Settings settings{{"class", std::to_string(1 + index / 4)}, {"n", std::to_string(50 + index % 4 * 50)}};
        const InstanceFile file(*folder / ("class" + settings["class"] + "_n" + settings["n"] + ".txt"));
        for (int number = 1; number <= 10; ++number) {
            settings["number"] = std::to_string(number);
            const Instance published = build_instance(file.at(number, {}));
            Instance ours = generated(mpv_generator(), settings);
            ours.name = published.name;
            CAPTURE(ours.name);
            REQUIRE(ours == published);
        }
    }
}

TEST_CASE("mixed-bins offers the paper's numbers of bins", "[generators]") {
    for (const auto& [boxes, bins] :
         std::map<std::string, std::size_t>{{"20", 10}, {"50", 20}, {"100", 40}, {"150", 50}}) {
        const Instance instance = generated(mixed_bins_generator(), {{"n", boxes}});
        CHECK(instance.containers.size() == bins);
        CHECK(std::ranges::all_of(instance.containers, [](const ContainerType& bin) {
            return bin.quantity == 1 && std::ranges::min(bin.size) >= 50 && std::ranges::max(bin.size) <= 200;
        }));
        CHECK(instance.items.back().rotations == any_rotation);
    }
}

TEST_CASE("a cube's cutting proves its optimum, and only method 3 defeats a guillotine", "[generators]") {
    CHECK(counterexample_to(150, [] {
              const std::int64_t method = any_number(1, 3);
              const std::int64_t count = 1 + std::array{7, 3, 10}[method - 1] * any_number(1, 15);
              const Settings settings{{"method", std::to_string(method)},
                                      {"boxes", std::to_string(count)},
                                      {"side", "300"},
                                      {"seed", std::to_string(any_number(0, 999))}};
              Instance instance = generated(cube_cut_generator(), settings);
              const Packing proof = optimum_of(cube_cut_generator(), settings, instance);
              expect(item_count(instance) == count && !find_fault(instance, proof), instance.name);
              expect(objective_of(instance, proof) == 300 && fill_of(instance, proof) == 1, instance.name);
              instance.guillotine = true;
              expect(find_fault(instance, proof).has_value() == (method == 3), instance.name);
          }) == "");
}

TEST_CASE("no plane cuts the eleven pieces of one pinwheel cleanly", "[generators]") {
    const Settings settings{
        {"method", "3"}, {"boxes", "11"}, {"side", "9"}, {"seed", std::to_string(GENERATE(1, 2, 3, 4))}};
    const Packing proof = optimum_of(cube_cut_generator(), settings, generated(cube_cut_generator(), settings));
    for (Length plane = 0; plane < Length{3} * 8; ++plane) {
        CHECK(
            std::ranges::any_of(proof.bins[0].placements, [axis = plane / 8, at = 1 + plane % 8](const Placement& box) {
                return box.position[axis] < at && at < box.position[axis] + box.size[axis];
            }));
    }
}

TEST_CASE("cube-cut refuses what it cannot cut", "[generators]") {
    CHECK(refusal_by([] {
              generated(cube_cut_generator(), {{"boxes", "52"}});
          }) == "method 1 makes 1 + 7 i boxes; give 50 or 57, not 52");
    CHECK_THAT(refusal_by([] { generated(cube_cut_generator(), {{"side", "2"}}); }), has("gave only 8 boxes"));
}

TEST_CASE("nice and path keep their ratios, and fill a square of 100", "[generators]") {
    const Settings settings{{"n", GENERATE("2", "25", "2000")}};
    for (const auto& [generator, sides, areas] :
         {std::tuple(nice_generator(), 4, 7), std::tuple(path_generator(), 100, 100)}) {
        const Instance instance = generated(generator, settings);
        const Packing proof = optimum_of(generator, settings, instance);
        CHECK(instance.guillotine);
        CHECK_FALSE(find_fault(instance, proof));
        CHECK(objective_of(instance, proof) == 100);
        CHECK(bound_of(instance) == 100);
        std::vector<Length> all_areas;
        Length worst = 0;
        for (const ItemType& item : instance.items) {
            all_areas.push_back(item.size[0] * item.size[1]);
            worst = std::max({worst, (item.size[0] - 1) / item.size[1], (item.size[1] - 1) / item.size[0]});
        }
        CHECK(worst < sides);
        CHECK(std::ranges::max(all_areas) <= areas * std::ranges::min(all_areas));
    }
}

TEST_CASE("Dorband's sets add up to the areas that the paper states", "[generators]") {
    std::vector<Length> areas;
    for (const Generator& generator : dorband_generators()) {
        Length& area = areas.emplace_back();
        for (const ItemType& item : generated(generator).items) {
            area += item.size[0] * item.size[1];
        }
    }
    CHECK(areas == std::vector<Length>{11112, 2400, 600, 80000, 80000});
}

}  // namespace packlab::tests

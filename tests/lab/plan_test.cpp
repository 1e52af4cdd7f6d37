#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

Plan planned(const std::string& yaml) {
    return Bench::plan_of(yaml, "", built_in_catalogue());
}

/// Without the scratch folder's path.
std::string refusal_of_yaml(const std::string& yaml) {
    const std::string message = refusal_by([&] { planned(yaml); });
    return message.substr(std::min(message.find("test.yaml"), message.rfind('(')));
}

const std::string one_run = "instances: {generator: br}\nsolvers: {solver: cage-sa}\n";

}  // namespace

TEST_CASE("lists and ranges are axes, and all axes are crossed", "[lab]") {
    const Plan plan = planned(R"(
instances:
  - {generator: br, set: [1..2, 7], support: [0, 0.50]}
  - {generator: br, set: 7, support: 0.5}
solvers:
  - {solver: cage-sa, backend: [openmp, tuned]}
  - {solver: auto, budget: {seconds: [1, 2]}}
seeds: 4..6
budget: {evaluations: 3})");
    CHECK(plan.runs.size() == std::size_t{6} * 4 * 3);
    CHECK(plan.instances[5].name == "br:set=7,number=1,scale=1 support=0.5");
    CHECK(plan.instances[5].make().support == Decimal{5, 1});
    CHECK(plan.configs[1].label == "cage-sa backend=tuned");
    CHECK(plan.configs[1].budget == Budget{.evaluations = 3});
    CHECK(plan.configs[3].label == "auto budget_s=2");
    CHECK(plan.configs[3].budget == Budget{.seconds = 2});
}

TEST_CASE("a configuration's baseline is the matching one that is most like it", "[lab]") {
    const Plan plan = planned(R"(
instances: {generator: br}
solvers: {solver: cage-sa, backend: [tuned, sequential], cooling: [0.5, 0.9]}
timing: {repeats: 5, baseline: {backend: sequential}})");
    CHECK(plan.configs[0].baseline == 2U);
    CHECK(plan.configs[1].baseline == 3U);
    CHECK(plan.configs[3].baseline == 3U);
    CHECK(plan.configs[0].repeats == 5);
}

TEST_CASE("profiles override the map that holds them, and parts take what they lack from the top", "[lab]") {
    const Scratch scratch;
    scratch.write("e.yaml", R"(
solvers: &base {solver: cage-sa, backend: [tuned, openmp]}
seeds: [1]
profiles: {full: {seeds: 1..3}}
parts:
  - name: a
    instances: {generator: br, set: [1, 2], profiles: {full: {set: 1..5}}}
    exclude: {set: 2, backend: openmp, reason: too slow}
  - name: b
    instances: {generator: br, set: 9}
    solvers: {<<: *base, backend: tuned, rotation_move: True})");
    const Plan quick = plan_experiment(scratch / "e.yaml", "quick", built_in_catalogue());
    REQUIRE(quick.runs.size() == 5);
    CHECK(std::ranges::count_if(quick.runs, [](const PlannedRun& run) { return run.exclusion.has_value(); }) == 1);
    CHECK(quick.runs[3].exclusion == 0U);
    CHECK(quick.configs[quick.runs[4].config].parameters.flag("rotation_move"));
    CHECK(plan_experiment(scratch / "e.yaml", "full", built_in_catalogue()).runs.size() == 5 * 2 * 3 + 3);
}

TEST_CASE("files are found beside the experiment, in natural order", "[lab]") {
    const Scratch scratch;
    for (const std::string name : {"o10", "o2"}) {
        scratch.write("my [lab]/orders/" + name + ".json", R"({"items": [{"size": [1, 2, 3]}]})");
    }
    scratch.write("my [lab]/e.yaml", "instances: {files: orders/*.json, container: 5x5x5.5}\nsolvers: {solver: auto}");
    const Plan plan = plan_experiment(scratch / "my [lab]/e.yaml", "quick", built_in_catalogue());
    REQUIRE(plan.instances.size() == 2);
    CHECK(plan.instances[0].name == "o2 container=5x5x5.5");
    CHECK(plan.instances[1].make().containers[0].size == Size{50, 50, 55});
}

TEST_CASE("a mistake gets its file, its line and a suggestion", "[lab]") {
    CHECK(refusal_of_yaml("instances: {generator: br}\nsolvers:\n  - solver: cage-sa\n    backnd: tuned") ==
          R"(test.yaml:4: cage-sa has no parameter "backnd"; did you mean "backend"?)");
    CHECK(refusal_of_yaml(
              "instances: {generator: br}\nsolvers:\n  - solver: cage-sa\n    backend:\n    - tuned\n    - opnemp") ==
          R"(test.yaml:6: backend cannot be "opnemp"; did you mean "openmp"?)");
    CHECK(refusal_of_yaml("solvers: {solver: auto}\ninstances:\n  - generator: br\n    set: 16") ==
          R"(test.yaml:4: set cannot be "16"; give a whole number from 0 to 15)");
    for (const auto& [tail, message] : std::map<std::string, std::string>{
             {"seed: 1", R"(:3: unknown key "seed"; did you mean "seeds"?)"},
             {"seeds: []", ":3: the list \"seeds\" is empty"},
             {"seeds: 5..1", ":3: the range 5..1 is empty"},
             {"seeds: -1", ":3: seed cannot be \"-1\""},
             {"budget: {second: 1}", "did you mean \"seconds\""},
             {"budget: {seconds: 0}", ":3: seconds cannot be \"0\""},
             {"budget: 10", ":3: \"budget\" needs keys with values"},
             {"timing: {repeats: 0}", ":3: repeats cannot be \"0\""},
             {"timing: {baseline: {backend: tunde}}", "did you mean \"tuned\""},
             {"timing: {baseline: {cooling: 0.1}}", ":3: no configuration matches"},
             {"exclude: {scael: 1}", "did you mean \"scale\""},
             {"profiles: {ful: {}}", "did you mean \"full\""},
             {"solvers: {solver: auto}", ":3: the key \"solvers\" is given twice"},
             {"---\nname: b", "a second YAML document"},
             {"name: [a", "not valid YAML"},
             {"report: {published: {file: none.csv, source: s}}", ":3: there is no file"}}) {
        CHECK_THAT(refusal_of_yaml(one_run + tail), has(message));
    }
    CHECK_THAT(refusal_of_yaml("instances: {generater: br}\nsolvers: {solver: auto}"),
               has("did you mean \"generator\""));
    CHECK_THAT(refusal_of_yaml("instances: {generator: br}\nsolvers: {solver: cage_sa}"),
               has("did you mean \"cage-sa\""));
    CHECK_THAT(refusal_of_yaml("instances: {files: '*.json'}\nsolvers: {solver: auto}"), has(":1: no file matches"));
}

TEST_CASE("an experiment over a limit is refused before it is spelt out", "[lab]") {
    CHECK_THAT(refusal_of_yaml(
                   "instances: {generator: br, set: 0..15, number: 1..1000}\nsolvers: {solver: auto}\nseeds: 1..1000"),
               has("at least 16000000 runs; an experiment holds at most 1000000"));
    CHECK_THAT(refusal_of_yaml(one_run + "seeds: 1..999999999999999"), has("at most 1000000"));
    CHECK_THAT(refusal_of_yaml("a: " + std::string(5000, '[')), has("nested more than 32 deep"));
    CHECK_THAT(refusal_of_yaml("a: &a [*a]"), has("inside its own anchor"));
    std::string laughs = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
    for (int level = 1; level < 12; ++level) {
        laughs += "a" + std::to_string(level) + ": &a" + std::to_string(level) + " [";
        for (int copy = 0; copy < 10; ++copy) {
            laughs += "*a" + std::to_string(level - 1) + (copy < 9 ? ", " : "]\n");
        }
    }
    CHECK_THAT(refusal_of_yaml(laughs), has("with its aliases expanded"));
    CHECK_THAT(refusal_of_yaml(one_run + std::string(1U << 20U, '#')), has("larger than the limit of 1 MB"));
}

}  // namespace packlab::tests

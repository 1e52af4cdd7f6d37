#include <fmt/ranges.h>

#include <sstream>

#include "lab/mapreduce/filters.hpp"
#include "model/formats/instance_json.hpp"
#include "model/random.hpp"
#include "model/text.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

template <class Filter>
std::string filtered(const mapreduce::Job& job, const Filter& filter, const std::string& lines) {
    std::istringstream input(lines);
    std::ostringstream output;
    mapreduce::RecordReader reader(job, input, "input");
    filter(job, reader, output);
    return output.str();
}

/// As an engine may: each key at any reducer, its lines in any order, and one reducer's output twice.
std::string reduced_anyhow(const mapreduce::Job& job, const std::string& lines, Random& random) {
    std::vector<std::string_view> shuffled = split(trimmed(lines), "\n");
    random.shuffle(shuffled);
    std::map<std::string_view, std::string> groups;
    for (const std::string_view line : shuffled) {
        groups[line.substr(0, line.find('\t'))] += std::string(line) + "\n";
    }
    std::vector<std::string> shares(1 + random.below(4));
    for (const auto& [key, group] : groups) {
        shares[random.below(static_cast<std::uint32_t>(shares.size()))] += group;
    }
    std::string output = filtered(job, mapreduce::reduce, shares.back());
    for (const std::string& share : shares) {
        output += filtered(job, mapreduce::reduce, share);
    }
    return output;
}

}  // namespace

TEST_CASE("the filters give the solver's packing and evaluations, however the keys are shared out", "[cluster]") {
    const Solver& solver = named("best-match-ga");
    CHECK(counterexample_to(150, [&] {
              const Instance instance =
                  any_number(0, 1) == 0
                      ? any_instance({.problem = Problem::bin_packing})
                      : made("mixed-bins", {{"n", "15"}, {"number", std::to_string(any_number(101, 999))}});
              if (refusal_of(solver, instance)) {
                  return;
              }
              Parameters parameters(solver.parameters);
              for (const auto& [key, least, most] :
                   {std::tuple("population", 2, 13), {"elites", 0, 3}, {"generations", 0, 6}}) {
                  parameters.set(find_parameter(solver.parameters, "", key, {}),
                                 std::to_string(any_number(least, most)), {});
              }
              parameters.set(find_parameter(solver.parameters, "", "pass", {}), "0.3", {});
              const Task task{instance, parameters, static_cast<std::uint64_t>(any_number(0, 99))};
              const auto budget = any_number(0, 1) == 0 ? std::nullopt : std::optional(any_number(1, 40));
              const mapreduce::Job job(task, budget);
              Random random(task.seed, 0, 0);
              std::ostringstream first;
              mapreduce::init(job, random.below(2) == 0, first);
              std::string lines = reduced_anyhow(job, first.str(), random);
              for (int generation = 0; generation < 7; ++generation) {
                  lines = reduced_anyhow(job, filtered(job, mapreduce::map, lines), random);
              }
              std::istringstream input(lines);
              mapreduce::RecordReader reader(job, input, "input");
              const mapreduce::Fittest fittest = mapreduce::best(job, reader);
              Effort effort({budget});
              const std::string shown = to_json(parameters.values()) + instance_json(instance);
              expect(fittest.packing == solver.solve(task, effort), "another packing: " + shown);
              expect(fittest.evaluations == effort.evaluations(), "other evaluations: " + shown);
          }) == "");
}

TEST_CASE("the filters refuse lines that are lost, damaged or of another job", "[cluster]") {
    const auto [pipeline, message] = GENERATE(table<std::string, std::string>(
        {{"step init | tail -n +2 | step map", "has 100 of its 101 lines; one mapper must get them all"},
         {"step init | step map --seed 2", "standard input:1: this line is of another instance, seed"},
         {"step init | sed '3s/,[0-9]*$//' | step best", "standard input:3: the line must list each bin of 10 once"},
         {"step init | sed '3s/,[0-9]*,/,999,/' | step map", "each box must be a whole number from 0 to 19"},
         {"step init | step map | grep -v father | step reduce", "has one parent; the lines must be grouped by key"},
         {"step init | step map | step best", "this line is an order for `lab mapreduce reduce`"},
         {"{ step init; step init | step map | sort | step reduce; } | step map", "more than one generation"},
         {"echo hello | step reduce", "standard input:1: this is not a whole line"}}));
    const Finished finished =
        Scratch().run({"sh", "-c", R"(step() { "$0" mapreduce "$@" mixed-bins:n=20; }; )" + pipeline, lab_program()});
    CHECK(finished.status == 2);
    CHECK_THAT(finished.err, has(message));
}

TEST_CASE("a run on Spark is skipped without it, and the solver's stored runs stay its own", "[cluster]") {
    const Scratch scratch;
    const std::string start = "instances: {generator: mixed-bins, n: 5}\nsolvers: {solver: best-match-ga";
    scratch.write("e.yaml", start + "}");
    std::ignore = scratch.lab({"run", "e.yaml"});
    scratch.write("e.yaml", start + ", engine: [process, spark], reducers: [1, 2], master: 'local[2]'}");
    CHECK_THAT(scratch.run({"env", "PACKLAB_SPARK_PYTHON=absent", lab_program(), "run", "e.yaml"}).err,
               has("2 runs to do, 1 stored"));
    CHECK(scratch.query("SELECT DISTINCT reason FROM results WHERE status = 'skipped'") ==
          "\"PySpark is not installed; run scripts/spark\"");
    scratch.write("e.yaml", start + ", reducers: 2}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("e.yaml:2: reducers is for best-match-ga with `engine: spark`"));
    scratch.write("e.yaml", start + ", engine: spark, master: node7}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("e.yaml:2: master cannot be"));
    scratch.write("e.yaml", "instances: {generator: j1}\nsolvers: {solver: ffdh, engine: spark}");
    CHECK_THAT(scratch.lab({"run", "e.yaml"}).err, has("only best-match-ga can run on an engine"));
}

}  // namespace packlab::tests

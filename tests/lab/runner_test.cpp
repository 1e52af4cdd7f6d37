#include <atomic>
#include <sstream>

#include "generators/br.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

using Behaviour = std::function<Packing(const Task&)>;

Catalogue catalogue_with(const Behaviour& behaviour) {
    return {{{.name = "fake",
              .parameters = {Parameter::choice("mode", "a", {"a", "b", "c", "d"}, "")},
              .problems = {Problem::container_loading},
              .solve = [behaviour](const Task& task, Effort& /*effort*/) { return behaviour(task); }}},
            {br_generator()}};
}

std::vector<Outcome> outcomes_of(const std::string& yaml, const Behaviour& behaviour, int jobs = 1) {
    const Catalogue catalogue = catalogue_with(behaviour);
    const Plan plan = Bench::plan_of("instances: {generator: br}\n" + yaml, "", catalogue);
    std::vector<Outcome> outcomes(plan.configs.size());
    std::ostringstream log;
    run_all(plan, plan.runs, jobs, {log},
            [&](const PlannedRun& run, const Instance& /*instance*/, const Outcome& outcome) {
                outcomes[run.config] = outcome;
            });
    return outcomes;
}

}  // namespace

TEST_CASE("what a solver does wrong becomes a status, and the experiment goes on", "[lab]") {
    const std::vector<Outcome> outcomes =
        outcomes_of("solvers: {solver: fake, mode: [a, b, c, d]}", [](const Task& task) {
            const std::string& mode = task.parameters.choice("mode");
            if (mode == "a") {
                throw std::runtime_error("broken");
            }
            if (mode == "b") {
                throw std::bad_alloc();
            }
            const Placement box{0, {}, task.instance.items[0].size};
            return packing_of(task.instance, {{0, std::vector(mode == "c" ? 2 : 1, box)}});
        });
    CHECK(outcomes[0].status == Status::crashed);
    CHECK(outcomes[0].reason == "broken");
    CHECK(outcomes[1].status == Status::memory);
    CHECK(outcomes[2].status == Status::invalid);
    CHECK_THAT(outcomes[2].reason, has("overlaps"));
    CHECK(outcomes[3].status == Status::ok);
}

TEST_CASE("timed runs are warmed up, repeated and interleaved", "[lab]") {
    const auto order_with = [](const std::string& timing) {
        std::string order;
        const auto outcomes = outcomes_of(
            "solvers: {solver: fake, mode: [a, b]}\ntiming: " + timing,
            [&](const Task& task) {
                order += task.parameters.choice("mode");
                std::this_thread::sleep_for(std::chrono::milliseconds(2));
                return packing_of(task.instance, {});
            },
            4);
        CHECK(2 * outcomes[0].timings.size() + 2 == order.size());
        return order;
    };
    CHECK(order_with("{repeats: 4}") == "ababbaabba");
    CHECK(order_with("{repeats: 9, enough_seconds: 0.001}") == "ababbaab");
    CHECK(order_with("{repeats: 9, once_above_seconds: 0.001}") == "abab");
}

TEST_CASE("repeats that differ are invalid", "[lab]") {
    Length shift = 0;
    const auto outcomes = outcomes_of("solvers: {solver: fake}\ntiming: {repeats: 2}", [&](const Task& task) {
        return packing_of(task.instance, {{0, {{0, {++shift, 0, 0}, task.instance.items[0].size}}}});
    });
    CHECK(outcomes[0].reason == "two repeats gave different packings");
}

TEST_CASE("untimed runs go side by side", "[lab]") {
    std::atomic<int> arrived = 0;
    const auto outcomes = outcomes_of(
        "solvers: {solver: fake, mode: [a, b]}",
        [&](const Task& task) {
            ++arrived;
            for (int waits = 0; arrived < 2; ++waits) {
                expect(waits < 10'000, "the other run never started");
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            }
            return packing_of(task.instance, {});
        },
        2);
    CHECK(outcomes[0].status == Status::ok);
}

TEST_CASE("the forecast follows a power of the number of items", "[lab]") {
    const Plan plan = Bench::plan_of(
        "instances: {generator: br}\nsolvers: {solver: auto, budget: {evaluations: 1}}\ntiming: {repeats: 5}", "",
        built_in_catalogue());
    Forecast forecast(plan);
    for (const std::int64_t items : {10, 20, 100}) {
        forecast.expect({{0}, items});
    }
    CHECK_FALSE(forecast.seconds_left());
    forecast.record({{0}, 10}, {1});
    forecast.record({{0}, 20}, {4});
    CHECK(forecast.seconds_left().value_or(0) == Approx(5 * 100));
    CHECK(duration_text(3725) == "1:02:05");
}

TEST_CASE("only a terminal gets control characters", "[lab]") {
    const Plan plan = Bench::plan_of("instances: {generator: br}\nsolvers: {solver: auto}", "", built_in_catalogue());
    const auto shown = [&](int width) {
        std::ostringstream log;
        {
            Progress progress({log, width}, 2, Forecast(plan));
            progress.finish_run();
        }
        return log.str();
    };
    CHECK_THAT(shown(0), has("1/2 runs in ") && !has("\r"));
    CHECK_THAT(shown(80), has("\r\033[K1/2 runs in "));
}

}  // namespace packlab::tests

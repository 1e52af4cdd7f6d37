#include "lab/runner/timing.hpp"

#include <cmath>

#include <array>
#include "lab/system/cores.hpp"
#include "model/random.hpp"
#include "reports/data/sql.hpp"
#include "reports/inference/intervals.hpp"
#include "reports/inference/statistics.hpp"
#include "reports/report.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

constexpr const char* two_backends = R"(instances: {generator: br}
solvers: {solver: cage-sa, backend: [sequential, tuned]}
timing: {enough_seconds: 1000})";

/// The outcomes of both runs, if the n-th call of each takes what `timing_of` says.
std::vector<Timer::Timed> timed_by(const std::function<Timing(std::size_t config, int call)>& timing_of) {
    const Bench bench(two_backends);
    std::array<int, 2> calls{};
    std::vector<Timer::Timed> timed;
    Timer timer(bench.plan);
    timer.start(
        bench.plan.runs,
        [&](const PlannedRun& run, const Budget& /*budget*/) {
            return Outcome{.timings = {timing_of(run.config, calls[run.config]++)}};
        },
        [&](std::vector<Timer::Timed> all) { timed = std::move(all); });
    timer.finish();
    return timed;
}

}  // namespace

TEST_CASE("the interval of a speed-up is the same in the view, in C++ and by hand", "[lab]") {
    const int repeats = GENERATE(1, 2, 3, 4, 5, 12);
    Bench bench(two_backends);
    std::vector<double> own;
    for (int repeat = 0; repeat < repeats; ++repeat) {
        own.insert(own.end(), std::exp(0.1 * repeat));
    }
    const std::vector<double> baseline(repeats, 8);
    bench.add(bench.plan.runs[0], baseline);
    bench.add(bench.plan.runs[1], own);
    const reports::Row row =
        reports::read_rows(bench.database.sql(),
                           "SELECT high / speedup, speedup / low, threads FROM speedups WHERE backend = 'tuned'")
            .rows.at(0);
    const double factor = reports::interval_factor(own, baseline).value_or(-1);
    CHECK(std::abs(reports::number_in(row[0]).value_or(-1) - factor) < 1e-3);
    CHECK(std::abs(reports::number_in(row[1]).value_or(-1) - factor) < 1e-3);
    CHECK(reports::number_in(row[2]) == 1);
    // The logarithms 0, 0.1 and 0.2 have a deviation of 0.1, and Student's t is 4.303 for two degrees of freedom.
    CHECK((repeats != 3 || std::abs(std::log(factor) - 4.303 * 1.2533 * 0.1 / std::sqrt(3)) < 1e-4));
}

TEST_CASE("the interval holds the true speed-up at least 94 times in 100", "[reports]") {
    const std::size_t repeats = GENERATE(3, 6, 20);
    constexpr int trials = 4000;
    Random random(1, repeats, 0);
    const auto noise = [&] {
        return std::exp(0.2 * std::sqrt(-2 * std::log(1 - random.unit())) * std::cos(6.283185307 * random.unit()));
    };
    int hits = 0;
    for (int trial = 0; trial < trials; ++trial) {
        std::vector<double> own(repeats);
        std::vector<double> baseline(repeats);
        std::ranges::generate(own, noise);
        std::ranges::generate(baseline, noise);
        const double speedup = reports::median(baseline).value_or(0) / reports::median(own).value_or(1);
        hits += std::abs(std::log(speedup)) <= std::log(reports::interval_factor(own, baseline).value_or(1)) ? 1 : 0;
    }
    CHECK(hits >= 0.94 * trials);
    CHECK(hits <= 0.98 * trials);
}

TEST_CASE("repeats go on until the interval is narrow", "[lab]") {
    const auto repeats_at = [](double noise) {
        return timed_by([&](std::size_t config, int call) {
                   const double seconds = 1 + noise * static_cast<double>(config) * (call % 3);
                   return Timing{seconds, seconds};
               })
            .front()
            .outcome.timings.size();
    };
    CHECK(repeats_at(0) == 5);
    CHECK((repeats_at(0.08) > 8 && repeats_at(0.08) < 30));
    CHECK(repeats_at(1) == 50);
}

TEST_CASE("the rounds of several instances are mixed", "[lab]") {
    const Bench bench(
        "instances: {generator: br, number: 1..2}\nsolvers: {solver: cage-sa}\ntiming: {enough_seconds: 1000}");
    Timer timer(bench.plan);
    std::string order;
    for (const PlannedRun& each : bench.plan.runs) {
        REQUIRE(timer.has_room());
        timer.start(
            {each},
            [&](const PlannedRun& run, const Budget& /*budget*/) {
                order += std::to_string(run.instance);
                return Outcome{.timings = {{1, 1}}};
            },
            [&](const std::vector<Timer::Timed>& all) { CHECK(all.at(0).outcome.timings.size() == 5); });
    }
    timer.finish();
    CHECK_THAT(order, has("1010"));
}

TEST_CASE("a very short run is timed in batches", "[lab]") {
    const std::vector<Timer::Timed> timed = timed_by([](std::size_t config, int call) {
        const double seconds = config == 0 ? 1 : (call % 2 == 0 ? 5e-4 : 7e-4);
        return Timing{seconds, seconds};
    });
    CHECK(timed[0].outcome.conditions.value_or(Conditions{0}).batch == 1);
    CHECK(timed[1].outcome.conditions.value_or(Conditions{}).batch == 30);
    CHECK(std::abs(timed[1].outcome.timings.front().wall_s - 6e-4) < 1e-9);
}

TEST_CASE("a round that was held up is done again, and a run that always is gets marked", "[lab]") {
    const Outcome once = timed_by([](std::size_t /*config*/, int call) {
                             return Timing{call == 2 ? 3.0 : 1.0, 1};
                         })[0]
                             .outcome;
    CHECK(once.conditions.value_or(Conditions{}).redone >= 1);
    CHECK(std::ranges::count(once.timings, 3, &Timing::wall_s) == 0);
    const Outcome always = timed_by([](std::size_t /*config*/, int /*call*/) { return Timing{2, 1}; })[0].outcome;
    CHECK_FALSE(always.conditions.value_or(Conditions{}).disturbance.empty());
}

TEST_CASE("other load is what the cores did beyond this process", "[lab]") {
    const LoadReading start{.cores = core_count()};
    const LoadReading end{start.time + std::chrono::seconds(1000), 1500, 300, 1000, core_count()};
    const Load load = load_between(start, end).value_or(Load{});
    CHECK(std::abs(load.other - 0.5) < 0.01);
    CHECK(std::abs(load.stolen - 0.3) < 0.01);
    CHECK_FALSE(load_between({}, {start.time + std::chrono::seconds(1)}));
}

TEST_CASE("a report says how many runs were disturbed, and warns of threads that cannot explain a speed-up", "[lab]") {
    Bench bench(two_backends);
    bench.add(bench.plan.runs[0], {9000, 9000, 9000});
    bench.add(bench.plan.runs[1], {1, 1, 1});
    bench.database.sql().exec("UPDATE runs SET threads = 2000, disturbance = 'a cause' WHERE id = 2");
    std::string cautions;
    for (const reports::Block& block : reports::make_report(bench.database.sql(), bench.plan.name).blocks) {
        const auto* const paragraph = std::get_if<reports::Paragraph>(&block);
        cautions += paragraph != nullptr && paragraph->is_caution ? paragraph->prose : "";
    }
    CHECK_THAT(cautions, has("1 of 2 timed runs were disturbed") && has("a cause") && has("more threads than cores") &&
                             has("speed-up above its 2000 threads"));
}

}  // namespace packlab::tests

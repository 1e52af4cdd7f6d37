#include "reports/regressions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "reports/data/numbers.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

/// 0 if they are not one configuration. A build may have gained a parameter, or changed a default.
int likeness_of(const RunSeries& a, const RunSeries& b) {
    if (std::tie(a.problem, a.solver, a.budget, a.is_timed) != std::tie(b.problem, b.solver, b.budget, b.is_timed)) {
        return 0;
    }
    const bool agree = std::ranges::all_of(a.parameters, [&](const auto& own) {
        const auto found = b.parameters.find(own.first);
        return found == b.parameters.end() ? own.first != "threads" : found->second == own.second;
    });
    if (agree && a.parameters.contains("threads") == b.parameters.contains("threads")) {
        return a.parameters == b.parameters ? 3 : 2;
    }
    return a.label == b.label ? 1 : 0;
}

bool has_one_experiment(const std::vector<RunSeries>& all) {
    return std::ranges::all_of(all, [&](const RunSeries& each) { return each.experiment == all.front().experiment; });
}

/// One configuration's paired runs.
struct Pairing {
    const RunSeries* series = nullptr;
    std::int64_t pairs = 0;
    int newly_failed = 0;
    int mended = 0;
    std::vector<double> objectives_before;
    std::vector<double> objectives_after;
    std::vector<double> losses;  ///< In the objective, as shares.
    std::vector<double> time_ratios;
    std::vector<double> delays;   ///< The logarithm of the time over what is allowed.
    std::vector<double> savings;  ///< Likewise, with the two sides the other way round.

    void add(const RunSeries::Run& before, const RunSeries::Run& after, const Strictness& strictness) {
        ++pairs;
        if (before.status != "ok" || after.status != "ok") {
            newly_failed += before.status == "ok" && after.status != "skipped" ? 1 : 0;
            mended += after.status == "ok" && before.status != "skipped" ? 1 : 0;
            return;
        }
        objectives_before.push_back(before.objective);
        objectives_after.push_back(after.objective);
        losses.push_back(loss_between(before, after));
        // The shortest runs vary by more than any share of their time.
        const double jitter = series->is_timed ? 1e-4 : 0.02;
        const auto delay = [&](double from, double to) {
            const double allowed = from * (1 + strictness.slowdown.value_or(series->is_timed ? 0.25 : 1)) + jitter;
            return std::log(std::max(to, 1e-9) / allowed);
        };
        time_ratios.push_back(std::max(after.wall_s, 1e-9) / std::max(before.wall_s, 1e-9));
        delays.push_back(delay(before.wall_s, after.wall_s));
        savings.push_back(delay(after.wall_s, before.wall_s));
    }

    [[nodiscard]] double loss_between(const RunSeries::Run& before, const RunSeries::Run& after) const {
        const bool is_maximised = series->problem == "container-loading";
        if (!is_maximised && before.packed_share && after.packed_share && *before.packed_share != *after.packed_share) {
            return *after.packed_share < *before.packed_share ? 1 : -1;
        }
        const double change = difference_of(after.objective, before.objective);
        return change == 0 ? 0 : (is_maximised ? -change : change) / std::max(before.objective, after.objective);
    }
};

std::vector<Pairing> pairings_of(const std::vector<RunSeries>& before, const std::vector<RunSeries>& after,
                                 const Strictness& strictness) {
    const bool names_matter = !has_one_experiment(before) || !has_one_experiment(after);
    std::vector<Pairing> pairings;
    for (const RunSeries& series : after) {
        const auto likeness = [&](const RunSeries& other) {
            return names_matter && other.experiment != series.experiment ? 0 : likeness_of(series, other);
        };
        const auto partner = std::ranges::max_element(before, {}, likeness);
        if (partner == before.end() || likeness(*partner) == 0) {
            continue;
        }
        Pairing pairing{&series};
        for (const auto& [place, run] : series.runs) {
            if (const auto earlier = partner->runs.find(place); earlier != partner->runs.end()) {
                pairing.add(earlier->second, run, strictness);
            }
        }
        if (pairing.pairs > 0) {
            pairings.push_back(std::move(pairing));
        }
    }
    return pairings;
}

/// A test in which nothing got worse cannot find a regression, and so weakens no other.
std::vector<double> corrected_p_values(const std::vector<SignedRanks>& tests) {
    std::vector<double> live;
    for (const SignedRanks& test : tests) {
        if (test.positive > 0) {
            live.push_back(test.p_if_positive);
        }
    }
    live = holm(live);
    std::vector<double> all(tests.size(), 1);
    for (std::size_t index = 0, next = 0; index < tests.size(); ++index) {
        all[index] = tests[index].positive > 0 ? live[next++] : 1;
    }
    return all;
}

/// For each pairing, in words; empty if it has not improved.
std::vector<std::string> gains_of(const std::vector<Pairing>& pairings, const Strictness& strictness) {
    std::vector<SignedRanks> tests;
    for (const Pairing& pairing : pairings) {
        std::vector<double> gains;
        std::ranges::transform(pairing.losses, std::back_inserter(gains), std::negate{});
        tests.insert(tests.end(), {wilcoxon(gains), wilcoxon(pairing.savings)});
    }
    const std::vector<double> p_values = corrected_p_values(tests);
    std::vector<std::string> all;
    for (std::size_t index = 0; index < pairings.size(); ++index) {
        const auto gain = [&](const char* word, double p) {
            return p < strictness.alpha ? fmt::format("{} (p = {})", word, format_probability(p)) : "";
        };
        std::vector<std::string> words{
            gain("better", p_values[2 * index]), gain("faster", p_values[2 * index + 1]),
            pairings[index].mended > 0 ? counted(pairings[index].mended, "failure") + " fewer" : ""};
        std::erase(words, "");
        all.push_back(fmt::format("{}", fmt::join(words, ", ")));
    }
    return all;
}

Cell figure_cell(std::optional<double> number, int significant) {
    return {number ? format_number(*number, {significant}) : std::string(no_value)};
}

std::int64_t runs_in(const std::vector<RunSeries>& all) {
    std::int64_t runs = 0;
    for (const RunSeries& series : all) {
        runs += std::ssize(series.runs);
    }
    return runs;
}

}  // namespace

Changes changes_between(const std::vector<RunSeries>& before, const std::vector<RunSeries>& after,
                        const Strictness& strictness) {
    const std::vector<Pairing> pairings = pairings_of(before, after, strictness);
    std::vector<SignedRanks> tests;
    for (const Pairing& pairing : pairings) {
        tests.insert(tests.end(), {wilcoxon(pairing.losses), wilcoxon(pairing.delays)});
    }
    const std::vector<double> p_values = corrected_p_values(tests);
    Changes changes{{.columns = {{"experiment"},
                                 {"problem"},
                                 {"configuration"},
                                 {"pairs", true},
                                 {"old", true},
                                 {"new", true},
                                 {"better", true},
                                 {"worse", true},
                                 {"p worse", true},
                                 {"time, new/old", true},
                                 {"p slower", true},
                                 {"verdict"}}}};
    const std::vector<std::string> gains = gains_of(pairings, strictness);
    std::int64_t pairs = 0;
    for (std::size_t index = 0; index < pairings.size(); ++index) {
        const Pairing& pairing = pairings[index];
        const double p_worse = p_values[2 * index];
        const double p_slower = p_values[2 * index + 1];
        std::vector<std::string> faults{pairing.newly_failed > 0 ? counted(pairing.newly_failed, "new failure") : "",
                                        p_worse < strictness.alpha ? "worse" : "",
                                        p_slower < strictness.alpha ? "slower" : ""};
        std::erase(faults, "");
        changes.regressions += faults.empty() ? 0 : 1;
        changes.improvements += faults.empty() && !gains[index].empty() ? 1 : 0;
        const std::string good = gains[index].empty() ? "ok" : "improved: " + gains[index];
        pairs += pairing.pairs;
        changes.table.rows.push_back(
            {{pairing.series->experiment},
             {pairing.series->problem},
             {pairing.series->label},
             {std::to_string(pairing.pairs)},
             figure_cell(mean(pairing.objectives_before), 5),
             figure_cell(mean(pairing.objectives_after), 5),
             {std::to_string(tests[2 * index].negative)},
             {std::to_string(tests[2 * index].positive)},
             {format_probability(p_worse)},
             figure_cell(geometric_mean(pairing.time_ratios), 3),
             {format_probability(p_slower)},
             {faults.empty() ? good : fmt::format("REGRESSION: {}", fmt::join(faults, ", "))}});
    }
    changes.table.notes = {fmt::format(
        "{} of the old side's {} and the new side's {}. One-sided Wilcoxon tests with Holm's correction, at {}.",
        counted(pairs, "pair"), counted(runs_in(before), "run"), runs_in(after), strictness.alpha)};
    return changes;
}

}  // namespace packlab::reports

#include "reports/contest/scaling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/text.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

/// The words that all of their labels have.
std::string family_label(const std::vector<const Contestant*>& family) {
    std::string label;
    for (const std::string_view word : split(family.front()->label, " ")) {
        if (std::ranges::all_of(family, [&](const Contestant* each) {
                return std::ranges::count(split(each->label, " "), word) > 0;
            })) {
            label.append(label.empty() ? "" : " ").append(word);
        }
    }
    return label.empty() ? family.front()->label : label;
}

/// The geometric mean, with its interval over the runs.
PlotPoint mean_speedup(const Contest& contest, const Contestant& contestant) {
    std::vector<double> logarithms;
    for (const std::size_t instance : contest.common) {
        for (const Finish& finish : contestant.scores[instance].finishes) {
            if (finish.speedup > 0) {
                logarithms.push_back(std::log(finish.speedup.value_or(1)));
            }
        }
    }
    const double centre = mean(logarithms).value_or(NAN);
    const double margin = margin_of_error(logarithms).value_or(0);
    return {contestant.threads, std::exp(centre), std::exp(centre - margin), std::exp(centre + margin)};
}

}  // namespace

std::optional<Figure> scaling_figure(const Contest& contest) {
    std::map<std::string, std::vector<const Contestant*>> families;
    for (const std::size_t index : contest.compared) {
        families[contest.contestants[index].family].push_back(&contest.contestants[index]);
    }
    Plot plot{.x_label = "threads", .y_label = "over the baseline", .has_own_scales = true};
    std::set<double> counts;
    for (const auto& [key, family] : families) {
        if (key.empty() || family.size() < 2) {
            continue;
        }
        Line speedups{.label = family_label(family), .panel = "speed-up"};
        Line efficiencies{.label = speedups.label, .panel = "efficiency: speed-up a thread"};
        for (const Contestant* const each : family) {
            const PlotPoint at = speedups.ours.emplace_back(mean_speedup(contest, *each));
            efficiencies.ours.push_back({at.x, at.y / at.x, at.low / at.x, at.high / at.x});
            counts.insert(at.x);
        }
        plot.lines.insert(plot.lines.end(), {speedups, efficiencies});
    }
    if (counts.empty()) {
        return std::nullopt;
    }
    Line ideal{.label = "linear", .panel = "speed-up"};
    Line whole{.label = ideal.label, .panel = plot.lines.back().panel};
    for (const double threads : counts) {
        ideal.ours.push_back({threads, threads});
        whole.ours.push_back({threads, 1});
    }
    plot.lines.insert(plot.lines.end(), {ideal, whole});
    return figure_of(
        "Speed-up and efficiency by threads.", std::move(plot),
        {"A point is a geometric mean, and its bar Student's 95% interval over the runs. The line `linear` is "
         "not measured: it is a gain of one for each thread."});
}

}  // namespace packlab::reports

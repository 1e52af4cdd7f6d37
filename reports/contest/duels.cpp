#include "reports/contest/duels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "reports/data/pooling.hpp"
#include "reports/document/tables.hpp"
#include "reports/inference/friedman.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"
#include "reports/pictures/rank_diagram.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_paired_contestants = 12;
constexpr double significance_level = 0.05;

struct Duel {
    std::string first;
    std::string second;
    std::size_t instances = 0;
    SignedRanks test;
    std::optional<double> mean_lead;
    std::optional<double> mean_share;  ///< Of the lead, in the second's objective.
};

Duel duel_of(const Contest& contest, std::size_t first, std::size_t second) {
    const std::vector<std::size_t> shared = contest.shared_by(first, second);
    const std::vector<double> ours = contest.sample_of(first, shared);
    const std::vector<double> theirs = contest.sample_of(second, shared);
    std::vector<double> leads;
    std::vector<double> shares;
    for (std::size_t index = 0; index < std::min(ours.size(), theirs.size()); ++index) {
        leads.push_back(contest.shortfall(theirs[index], ours[index]));
        shares.push_back(theirs[index] > 0 ? leads.back() / theirs[index] : 0);
    }
    std::vector<double> tested = leads;
    // Times span decades, so their ratios are tested.
    for (std::size_t index = 0; contest.is_of_times && index < tested.size(); ++index) {
        tested[index] = ours[index] > 0 && theirs[index] > 0 ? std::log(theirs[index] / ours[index]) : 0;
    }
    return {contest.contestants[first].label,
            contest.contestants[second].label,
            shared.size(),
            wilcoxon(tested),
            mean(leads),
            mean(shares)};
}

void add_probabilities(Table& table, const std::string& title, const std::vector<double>& probabilities) {
    const std::vector<std::string> texts = format_probabilities(probabilities);
    add_column(table, title, {texts.begin(), texts.end()});
    table.columns.back().is_numeric = true;
}

Friedman ranking_of(const Contest& contest) {
    std::vector<std::vector<double>> blocks;
    for (const std::size_t contestant : contest.compared) {
        const std::vector<double> sample = contest.sample_of(contestant);
        blocks.resize(sample.size());
        for (std::size_t index = 0; index < sample.size(); ++index) {
            blocks[index].push_back(contest.is_maximised ? -sample[index] : sample[index]);
        }
    }
    return friedman(blocks);
}

}  // namespace

Table pairs_table(const Contest& contest) {
    const std::vector<std::size_t> order = contest.leaders(SIZE_MAX);
    const bool has_all_pairs = order.size() <= most_paired_contestants;
    std::vector<Duel> duels;
    std::vector<double> p_values;
    for (std::size_t first = 0; first < (has_all_pairs ? order.size() : 1); ++first) {
        for (std::size_t second = first + 1; second < order.size(); ++second) {
            p_values.push_back(duels.emplace_back(duel_of(contest, order[first], order[second])).test.p_either_way);
        }
    }
    const std::vector<double> corrected = holm(p_values);
    Table table{.caption = fmt::format("{}{}, by {}.", has_all_pairs ? "Each pair" : "The best mean against each other",
                                       contest.is_of_times ? ": its times" : "",
                                       contest.instances.size() == 1 ? "seed" : "instance")};
    const auto add = [&](const std::string& title, const auto& value_of, const NumberFormat& format = {}) {
        Row values;
        std::ranges::transform(duels, std::back_inserter(values), value_of);
        add_column(table, title, values, format);
    };
    add("A", [](const Duel& duel) { return duel.first; });
    add("B", [](const Duel& duel) { return duel.second; });
    add("A wins", [](const Duel& duel) { return std::int64_t{duel.test.positive}; });
    add("ties", [](const Duel& duel) { return std::int64_t{duel.test.zero}; });
    add("A loses", [](const Duel& duel) { return std::int64_t{duel.test.negative}; });
    add("A's mean lead", [](const Duel& duel) { return duel.mean_lead ? *duel.mean_lead : Value(); }, {3});
    add_probabilities(table, "p", p_values);
    add_probabilities(table, "p, Holm", corrected);
    add(contest.is_of_times ? "faster" : "better", [&](const Duel& duel) {
        const char* const winner = duel.test.positive_ranks > duel.test.negative_ranks ? "A" : "B";
        return std::string(corrected[&duel - duels.data()] < significance_level ? winner : "unclear");
    });
    if (contest.spread_of_scales() > widest_like_scales) {
        add("A's mean lead, %", [](const Duel& duel) { return duel.mean_share ? 100 * *duel.mean_share : Value(); },
            {.decimals = 2});
    }
    table.notes = {fmt::format(
        "Wilcoxon's two-sided signed-rank test of the differences that are not zero: exact for up to {}, else by the "
        "normal approximation. Holm's correction covers this table, and a solver is called better at p < {}.",
        most_exact_pairs, significance_level)};
    if (contest.is_of_times) {
        table.notes.emplace_back("It tests the logarithms of the times; a lead is in seconds.");
    }
    if (contest.common.size() < contest.instances.size()) {
        table.notes.emplace_back(
            "Each pair is tested on all instances that both finished; if that is one, on its seeds.");
    }
    return table;
}

Table ranks_table(const Contest& contest) {
    const Friedman test = ranking_of(contest);
    Rows rows{{"configuration", "mean rank"}};
    for (std::size_t index = 0; index < contest.compared.size(); ++index) {
        rows.rows.push_back({contest.contestants[contest.compared[index]].label, test.mean_ranks[index]});
    }
    std::ranges::stable_sort(rows.rows, {}, [](const Row& row) { return row.back(); });
    Table table = table_of(rows, {.decimals = 2});
    const std::array<std::string, 3> methods{"exact", fmt::format("from {} random orders", friedman_samples),
                                             "by the χ² approximation"};
    table.caption =
        contest.is_of_times ? "Friedman ranks of the times; 1 is the fastest." : "Friedman ranks; 1 is the best.";
    table.notes = {fmt::format("Friedman's test, corrected for ties: χ² = {:.2f} with {} of freedom, p = {} ({}).",
                               test.chi_squared, counted(std::ssize(contest.compared) - 1, "degree"),
                               format_probability(test.p), methods[static_cast<std::size_t>(test.method)])};
    return table;
}

Figure critical_difference_figure(const Contest& contest) {
    const Friedman test = ranking_of(contest);
    std::vector<std::pair<double, std::string>> ranked;
    for (std::size_t index = 0; index < contest.compared.size(); ++index) {
        ranked.emplace_back(test.mean_ranks[index], contest.contestants[contest.compared[index]].label);
    }
    const std::size_t blocks = contest.sample_of(contest.compared.front()).size();
    const double difference = critical_difference(ranked.size(), blocks, significance_level);
    const bool is_rejected = test.p < significance_level;
    Figure figure{fmt::format("Critical-difference diagram{}.", contest.is_of_times ? " of the times" : "")};
    figure.sketch = rank_diagram(std::move(ranked), difference, is_rejected);
    figure.svg = sketch_svg(figure.caption, *figure.sketch);
    figure.notes = {
        fmt::format("Mean ranks over {}; 1 is the best. A bar joins those that Nemenyi's test cannot tell apart at "
                    "p < {}: their ranks differ by less than the critical difference, {:.2f}.",
                    counted(static_cast<std::int64_t>(blocks), contest.common.size() == 1 ? "seed" : "instance"),
                    significance_level, difference)};
    if (!is_rejected) {
        figure.notes.emplace_back("Friedman's test finds no difference, so one bar joins all.");
    }
    return figure;
}

}  // namespace packlab::reports

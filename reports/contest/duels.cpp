#include "reports/contest/duels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "reports/document/tables.hpp"
#include "reports/inference/friedman.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_paired_contestants = 12;
constexpr double significance_level = 0.05;

struct Duel {
    std::string first;
    std::string second;
    SignedRanks test;
    double mean_lead = 0;
};

Duel duel_of(const Contest& contest, std::size_t first, std::size_t second) {
    std::vector<double> leads = contest.sample_of(first);
    std::ranges::transform(leads, contest.sample_of(second), leads.begin(),
                           [&](double ours, double theirs) { return contest.shortfall(theirs, ours); });
    return {contest.contestants[first].label, contest.contestants[second].label, wilcoxon(leads),
            mean(leads).value_or(0)};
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
    Table table{.caption = fmt::format("{}, by {}.", has_all_pairs ? "Each pair" : "The best mean against each other",
                                       contest.common.size() == 1 ? "seed" : "instance"),
                .columns = {{"A"},
                            {"B"},
                            {"A wins", true},
                            {"ties", true},
                            {"A loses", true},
                            {"A's mean lead", true},
                            {"p", true},
                            {"p, Holm", true},
                            {"better"}}};
    for (std::size_t index = 0; index < duels.size(); ++index) {
        const auto& [first, second, test, lead] = duels[index];
        const char* const winner = test.positive_ranks > test.negative_ranks ? "A" : "B";
        table.rows.push_back({{first},
                              {second},
                              {std::to_string(test.positive)},
                              {std::to_string(test.zero)},
                              {std::to_string(test.negative)},
                              {format_number(lead, {3})},
                              {format_probability(test.p_either_way)},
                              {format_probability(corrected[index])},
                              {corrected[index] < significance_level ? winner : "unclear"}});
    }
    table.notes = {fmt::format(
        "Wilcoxon's two-sided signed-rank test of the differences that are not zero: exact for up to {}, else by the "
        "normal approximation. Holm's correction covers this table, and a solver is called better at p < {}.",
        most_exact_pairs, significance_level)};
    return table;
}

Table ranks_table(const Contest& contest) {
    std::vector<std::vector<double>> blocks;
    for (const std::size_t contestant : contest.compared) {
        const std::vector<double> sample = contest.sample_of(contestant);
        blocks.resize(sample.size());
        for (std::size_t index = 0; index < sample.size(); ++index) {
            blocks[index].push_back(contest.is_maximised ? -sample[index] : sample[index]);
        }
    }
    const Friedman test = friedman(blocks);
    Rows rows{{"configuration", "mean rank"}};
    for (std::size_t index = 0; index < contest.compared.size(); ++index) {
        rows.rows.push_back({contest.contestants[contest.compared[index]].label, test.mean_ranks[index]});
    }
    std::ranges::stable_sort(rows.rows, {}, [](const Row& row) { return row.back(); });
    Table table = table_of(rows, {.decimals = 2});
    const std::array<std::string, 3> methods{"exact", fmt::format("from {} random orders", friedman_samples),
                                             "by the χ² approximation"};
    table.caption = "Friedman ranks; 1 is the best.";
    table.notes = {fmt::format("Friedman's test, corrected for ties: χ² = {:.2f} with {} of freedom, p = {} ({}).",
                               test.chi_squared, counted(std::ssize(contest.compared) - 1, "degree"),
                               format_probability(test.p), methods[static_cast<std::size_t>(test.method)])};
    return table;
}

}  // namespace packlab::reports

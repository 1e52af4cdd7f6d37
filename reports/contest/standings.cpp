#include "reports/contest/standings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reports/data/pooling.hpp"
#include "reports/document/tables.hpp"
#include "reports/inference/intervals.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

constexpr NumberFormat objective_format{.significant = 5};

/// The measure of each of the contestant's runs on the common instances.
std::vector<double> measures_in(const Contest& contest, const Contestant& contestant,
                                std::optional<double> Finish::*measure, double factor = 1) {
    std::vector<double> values;
    for (const std::size_t instance : contest.common) {
        for (const Finish& finish : contestant.scores[instance].finishes) {
            if (finish.*measure) {
                values.push_back(factor * *(finish.*measure));
            }
        }
    }
    return values;
}

std::vector<double> gaps_to(const PublishedObjectives& published, const Contest& contest,
                            const Contestant& contestant) {
    std::vector<double> gaps;
    for (const std::size_t instance : contest.common) {
        const auto found = published.by_instance.find(contest.instances[instance].id);
        if (found != published.by_instance.end() && found->second != 0) {
            gaps.push_back(100 * contest.shortfall(contestant.scores[instance].objective(), found->second) /
                           found->second);
        }
    }
    return gaps;
}

std::optional<double> spread_over_seeds(const Contest& contest, const Contestant& contestant) {
    std::vector<double> spreads;
    for (const std::size_t instance : contest.common) {
        std::vector<double> objectives;
        std::ranges::transform(contestant.scores[instance].finishes, std::back_inserter(objectives),
                               &Finish::objective);
        if (const std::optional<double> spread = standard_deviation(objectives); spread && contest.common.size() > 1) {
            spreads.push_back(difference_of(objectives.front() + *spread, objectives.front()));
        }
    }
    return mean(spreads);
}

/// Adds a column with a figure for each compared contestant, unless none has one.
template <class Measure>
void add_figures(Table& table, const Contest& contest, const std::string& title, const NumberFormat& format,
                 const Measure& measure) {
    Row figures(contest.contestants.size());
    bool has_any = false;
    for (const std::size_t index : contest.compared) {
        if (const std::optional<double> figure = measure(index, contest.contestants[index])) {
            figures[index] = *figure;
            has_any = true;
        }
    }
    if (has_any) {
        add_column(table, title, figures, format);
    }
}

void add_quality(Table& table, const Contest& contest, const std::vector<PublishedObjectives>& published) {
    const auto add = [&](const std::string& title, const NumberFormat& format, const auto& measure) {
        add_figures(table, contest, title, format, measure);
    };
    const auto end_of_interval = [&](double sign) {
        return [&contest, sign](std::size_t index, const Contestant& /*each*/) {
            const std::vector<double> sample = contest.sample_of(index);
            const std::optional<double> margin = margin_of_error(sample);
            return margin ? std::optional(mean(sample).value_or(0) + sign * *margin) : std::nullopt;
        };
    };
    add("mean", objective_format,
        [&](std::size_t index, const Contestant& /*each*/) { return mean(contest.sample_of(index)); });
    add("s.d.", {3},
        [&](std::size_t index, const Contestant& /*each*/) { return standard_deviation(contest.sample_of(index)); });
    add("s.d. of seeds", {3},
        [&](std::size_t /*index*/, const Contestant& each) { return spread_over_seeds(contest, each); });
    add("95% from", objective_format, end_of_interval(-1));
    add("95% to", objective_format, end_of_interval(1));
    add("gap to bound, %", {.decimals = 2}, [&](std::size_t /*index*/, const Contestant& each) {
        return mean(measures_in(contest, each, &Finish::gap, 100));
    });
    for (const PublishedObjectives& figures : published) {
        add(fmt::format("gap to {}, %", figures.name), {.decimals = 2},
            [&](std::size_t /*index*/, const Contestant& each) { return mean(gaps_to(figures, contest, each)); });
    }
}

/// Of the geometric mean, as `speedup_interval_sql` has it.
std::string speedup_margin(const Contest& contest, const Contestant& contestant) {
    const std::vector<double> variances = measures_in(contest, contestant, &Finish::speedup_variance);
    const std::vector<double> freedoms = measures_in(contest, contestant, &Finish::speedup_df);
    const std::size_t runs = measures_in(contest, contestant, &Finish::speedup).size();
    if (variances.size() != runs || freedoms.size() != runs) {
        return "";
    }
    double sum = 0;
    double squares = 0;
    for (std::size_t run = 0; run < runs; ++run) {
        sum += variances[run];
        squares += variances[run] * variances[run] / freedoms[run];
    }
    return format_margin(1, error_factor(sum / std::pow(runs, 2), sum * sum / squares));
}

void add_costs(Table& table, const Contest& contest) {
    const auto add = [&](const char* title, std::optional<double> Finish::*measure, const auto& aggregate) {
        add_figures(table, contest, title, {}, [&](std::size_t /*index*/, const Contestant& each) {
            return aggregate(measures_in(contest, each, measure));
        });
    };
    add("seconds", &Finish::wall_s, mean);
    add("CPU s", &Finish::cpu_s, mean);
    add("peak MB", &Finish::peak_mb, mean);
    add("speed-up", &Finish::speedup, geometric_mean);
    for (const std::size_t index :
         table.columns.back().title == "speed-up" ? contest.compared : std::vector<std::size_t>{}) {
        table.rows[index].back().margin = speedup_margin(contest, contest.contestants[index]);
    }
    add("late runs", &Finish::overrun, [](const std::vector<double>& late) {
        return late.empty() ? std::nullopt : std::optional(static_cast<double>(late.size()));
    });
}

std::vector<std::string> summary_notes(const Contest& contest, const std::vector<PublishedObjectives>& published) {
    std::vector<std::string> notes;
    if (contest.common.empty()) {
        return notes;
    }
    notes.emplace_back(contest.common.size() == 1 ? "With one instance, its seeds are the sample."
                                                  : "The sample is each instance's mean over its seeds.");
    notes.emplace_back("The confidence interval is Student's, and a positive gap is worse.");
    for (const PublishedObjectives& figures : published) {
        const auto known = std::ssize(gaps_to(figures, contest, contest.contestants[contest.compared.front()]));
        notes.push_back(fmt::format("For `gap to {}`, {} of these instances {} a published value in {}.",
                                    as_prose(figures.name), known, known == 1 ? "has" : "have", figures.source));
    }
    if (contest.spread_of_scales() > widest_like_scales) {
        notes.push_back(
            fmt::format("The instances' objectives differ by a factor of {}, so the largest decide the mean; the gaps "
                        "weigh all alike.",
                        format_number(contest.spread_of_scales(), {2})));
    }
    return notes;
}

}  // namespace

Table summary_table(const Contest& contest, const std::vector<PublishedObjectives>& published) {
    Rows rows{{"configuration", "runs", "finished"}};
    for (const Contestant& contestant : contest.contestants) {
        rows.rows.push_back({contestant.label, contestant.runs, contestant.finished});
    }
    Table table = table_of(rows);
    add_quality(table, contest, published);
    add_costs(table, contest);
    if (contest.compared.size() > 1 && contest.spread_of_scales() > widest_like_scales) {
        add_figures(table, contest, "gap to best, %", {.decimals = 2},
                    [&](std::size_t index, const Contestant& /*each*/) {
                        return std::optional(100 * contest.mean_gap_to_best(index).value_or(0));
                    });
    }
    table.caption =
        fmt::format("{}: the objective ({} is better) over the {} of {} that every compared configuration finished.",
                    as_prose(contest.title), contest.is_maximised ? "higher" : "lower", contest.common.size(),
                    counted(std::ssize(contest.instances), "instance"));
    table.notes = summary_notes(contest, published);
    if (contest.compared.size() < contest.contestants.size()) {
        table.notes.emplace_back("A configuration that finished no instance is not compared.");
    }
    table.is_headline = true;
    return table;
}

Table dropouts_table(const Contest& contest) {
    Rows rows{{"configuration", "outcome", "runs", "first on", "reason"}};
    for (const Contestant& contestant : contest.contestants) {
        for (const auto& [outcome, dropouts] : contestant.dropouts) {
            rows.rows.push_back(
                {contestant.label, outcome, dropouts.runs, dropouts.first_instance, dropouts.first_reason});
        }
    }
    Table table = table_of(rows);
    table.caption = fmt::format("Runs that did not finish. They keep {} out of the means.",
                                counted(std::ssize(contest.instances) - std::ssize(contest.common), "instance"));
    return table;
}

Table instances_table(const Contest& contest, const std::vector<std::size_t>& contestants,
                      const std::vector<PublishedObjectives>& published) {
    Rows rows{{"instance"}};
    for (const ContestInstance& instance : contest.instances) {
        rows.rows.push_back({instance.name});
    }
    for (const std::size_t index : contestants) {
        rows.names.push_back(contest.contestants[index].label);
        for (std::size_t row = 0; row < rows.rows.size(); ++row) {
            const Score& score = contest.contestants[index].scores[row];
            rows.rows[row].push_back(score.is_finished() ? Value(score.objective()) : Value());
        }
    }
    for (const PublishedObjectives& figures : published) {
        rows.names.push_back(figures.name);
        for (std::size_t row = 0; row < rows.rows.size(); ++row) {
            const auto found = figures.by_instance.find(contest.instances[row].id);
            rows.rows[row].push_back(found != figures.by_instance.end() ? Value(found->second) : Value());
        }
    }
    Table table = table_of(rows, objective_format);
    std::vector<std::size_t> columns(contestants.size());
    std::iota(columns.begin(), columns.end(), 1);
    for (std::vector<Cell>& row : table.rows) {
        mark_best(row, columns, contest.is_maximised);
    }
    table.caption = fmt::format("The {} on each instance, as the mean over its seeds.",
                                contest.is_of_times ? "seconds" : "objective");
    for (const PublishedObjectives& figures : published) {
        table.notes.push_back(fmt::format("The column `{}` is from {}.", as_prose(figures.name), figures.source));
    }
    return table;
}

}  // namespace packlab::reports

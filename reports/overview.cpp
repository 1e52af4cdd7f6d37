#include "reports/overview.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reports/contest/curves.hpp"
#include "reports/contest/duels.hpp"
#include "reports/contest/losses.hpp"
#include "reports/contest/scaling.hpp"
#include "reports/contest/standings.hpp"
#include "reports/data/planned_runs.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_lines = 8;
constexpr std::size_t most_listed_instances = 200;

constexpr std::size_t most_ranked_in_a_diagram = 20;

/// The exhibits of one contest.
class ContestBlocks {
public:
    ContestBlocks(SQLite::Database& database, const Contest& contest, const std::vector<std::string>& exhibits,
                  const Comparison& comparison, std::vector<Block>& blocks)
        : database_(database), contest_(contest), exhibits_(exhibits), comparison_(comparison), blocks_(blocks) {}

    void add_all(const std::vector<PublishedObjectives>& published) {
        if (shows("summary")) {
            add(summary_table(contest_, published), "summary");
            if (Table dropouts = dropouts_table(contest_); !dropouts.rows.empty()) {
                add(std::move(dropouts), "unfinished");
            }
        }
        const bool has_rivals = contest_.compared.size() > 1;
        const bool is_race = contest_.is_timed && has_rivals && contest_.is_all_tied();
        const Contest times = contest_.is_timed ? contest_.of_times() : Contest{};
        if (is_race && (shows("pairs") || shows("ranks"))) {
            blocks_.emplace_back(
                Paragraph{"The configurations have the same objective on every instance, so their times are tested."});
        }
        const Contest& judged = is_race ? times : contest_;
        choose_lines(judged);
        if (has_rivals) {
            add_tests(judged);
            if (contest_.is_timed && !is_race && shows("pairs")) {
                add_by_name(pairs_table(times), "pairs-of-times");
            }
        }
        if (std::optional<Figure> figure = shows("threads") ? scaling_figure(contest_) : std::nullopt) {
            add_by_name(std::move(*figure), "threads");
        }
        add_curves(is_race);
        if (shows("instances") && !shown_.empty() && contest_.instances.size() <= most_listed_instances) {
            Table table = instances_table(contest_, shown_, published);
            table.notes.insert(table.notes.end(), notes_.begin(), notes_.end());
            add(std::move(table), "instances");
        }
        if (Table table = shows("losses") && has_rivals ? losses_table(contest_, shown_) : Table{};
            !table.rows.empty()) {
            table.notes.insert(table.notes.end(), notes_.begin(), notes_.end());
            add_by_name(std::move(table), "losses");
        }
    }

private:
    [[nodiscard]] bool shows(const char* exhibit) const { return std::ranges::count(exhibits_, exhibit) > 0; }

    template <class Exhibit>
    void add(Exhibit exhibit, const std::string& name) {
        exhibit.naming.id = comparison_.id.empty() ? "" : comparison_.id + "-" + name;
        append(std::move(exhibit));
    }

    /// It takes no number, so that the files of the numbered exhibits have the names that papers refer to.
    template <class Exhibit>
    void add_by_name(Exhibit exhibit, const std::string& name) {
        exhibit.naming = {comparison_.id.empty() ? name : comparison_.id + "-" + name, false};
        append(std::move(exhibit));
    }

    void append(Block block) {
        if (auto* const table = std::get_if<Table>(&block)) {
            table->runs = contest_.runs;
        }
        blocks_.push_back(std::move(block));
    }

    void choose_lines(const Contest& judged) {
        shown_ = judged.leaders(most_lines);
        std::ranges::sort(shown_);
        if (shown_.size() < judged.compared.size()) {
            notes_.push_back(fmt::format("Only the {} configurations with the best means are shown.", shown_.size()));
        }
    }

    void add_tests(const Contest& judged) {
        if (shows("pairs")) {
            add(pairs_table(judged), "pairs");
        }
        if (shows("ranks") && !judged.common.empty()) {
            add(ranks_table(judged), "ranks");
        }
        if (shows("difference") && !judged.common.empty() && judged.compared.size() <= most_ranked_in_a_diagram) {
            add_by_name(critical_difference_figure(judged), "difference");
        }
    }

    void add_curves(bool is_race) {
        if (shows("time") && !contest_.common.empty()) {
            Plot plot = quality_over_time(database_, contest_, shown_);
            const auto changes = [](const Line& line) {
                return !line.ours.empty() && line.ours.front().y != line.ours.back().y;
            };
            if (std::ranges::any_of(plot.lines, changes)) {
                add(figure_of("Quality over time. A line starts once all of its runs have an answer.", std::move(plot),
                              notes_),
                    "time");
            } else {
                blocks_.emplace_back(Paragraph{
                    "Quality over time is not drawn: no configuration improved once all of its runs had an answer."});
            }
        }
        if (contest_.compared.size() < 2) {
            return;
        }
        if (shows("target")) {
            add_by_name(figure_of(fmt::format("Time to target: within {:g}% of the best objective that any run found.",
                                              100 * comparison_.target),
                                  time_to_target(database_, contest_, shown_, comparison_.target), notes_),
                        "target");
        }
        if (shows("profiles")) {
            if (!is_race) {
                add(figure_of("Performance profile of the objective, over all instances.",
                              performance_profile(contest_, shown_, Profiled::objective), notes_),
                    "profile");
            }
            add(figure_of("Performance profile of the time, over all instances.",
                          performance_profile(contest_, shown_, Profiled::time), notes_),
                "profile-of-time");
        }
    }

    SQLite::Database& database_;
    const Contest& contest_;
    const std::vector<std::string>& exhibits_;
    const Comparison& comparison_;
    std::vector<Block>& blocks_;
    std::vector<std::size_t> shown_;
    std::vector<std::string> notes_;
};

}  // namespace

const std::vector<std::string>& exhibit_names() {
    static const std::vector<std::string> names{"summary", "pairs",  "ranks",    "difference", "threads",
                                                "time",    "target", "profiles", "instances",  "losses"};
    return names;
}

std::vector<Block> comparison_blocks(SQLite::Database& database, const Selection& runs,
                                     const std::vector<std::string>& exhibits, const std::vector<Published>& published,
                                     const Comparison& comparison) {
    const std::vector<PublishedObjectives> objectives = objectives_in(database, published);
    const std::vector<Contest> contests = contests_of(runs);
    std::vector<Block> blocks;
    for (const Contest& contest : contests) {
        if (contests.size() > 1) {
            blocks.emplace_back(Heading{as_prose(contest.title), true});
        }
        ContestBlocks(database, contest, exhibits, comparison, blocks).add_all(objectives);
    }
    return blocks;
}

std::vector<Block> overview_blocks(SQLite::Database& database, const std::vector<Published>& published) {
    std::vector<Block> blocks =
        comparison_blocks(database, Selection(database, planned_runs), exhibit_names(), published);
    blocks.insert(blocks.begin(), Heading{"Comparison"});
    for (const Published& figures : published) {
        if (!figures.value) {
            blocks.emplace_back(Paragraph{fmt::format(
                "The figures of {} are not used: they have no column `objective`, and no `value` names another.",
                figures.source)});
        }
    }
    return blocks;
}

}  // namespace packlab::reports

#include "reports/overview.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reports/contest/curves.hpp"
#include "reports/contest/duels.hpp"
#include "reports/contest/standings.hpp"
#include "reports/data/planned_runs.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_lines = 8;
constexpr std::size_t most_listed_instances = 200;

void add_contest(SQLite::Database& database, const Contest& contest, const std::vector<std::string>& exhibits,
                 const std::vector<PublishedObjectives>& published, std::vector<Block>& blocks) {
    const auto shows = [&](const char* exhibit) { return std::ranges::count(exhibits, exhibit) > 0; };
    std::vector<std::size_t> shown = contest.leaders(most_lines);
    std::ranges::sort(shown);
    std::vector<std::string> notes;
    if (shown.size() < contest.compared.size()) {
        notes.push_back(fmt::format("Only the {} configurations with the best means are shown.", shown.size()));
    }
    const bool has_duels = contest.compared.size() > 1 && !contest.common.empty();
    if (shows("summary")) {
        blocks.emplace_back(summary_table(contest, published));
        if (Table dropouts = dropouts_table(contest); !dropouts.rows.empty()) {
            blocks.emplace_back(std::move(dropouts));
        }
    }
    if (shows("pairs") && has_duels) {
        blocks.emplace_back(pairs_table(contest));
    }
    if (shows("ranks") && has_duels) {
        blocks.emplace_back(ranks_table(contest));
    }
    if (shows("time") && !contest.common.empty()) {
        Plot plot = quality_over_time(database, contest, shown);
        const auto changes = [](const Line& line) {
            return !line.ours.empty() && line.ours.front().y != line.ours.back().y;
        };
        if (std::ranges::any_of(plot.lines, changes)) {
            blocks.emplace_back(figure_of("Quality over time. A line starts once all of its runs have an answer.",
                                          std::move(plot), notes));
        } else {
            blocks.emplace_back(Paragraph{
                "Quality over time is not drawn: no configuration improved once all of its runs had an answer."});
        }
    }
    if (shows("profiles") && contest.compared.size() > 1) {
        blocks.emplace_back(figure_of("Performance profile of the objective, over all instances.",
                                      performance_profile(contest, shown, Profiled::objective), notes));
        blocks.emplace_back(figure_of("Performance profile of the time, over all instances.",
                                      performance_profile(contest, shown, Profiled::time), notes));
    }
    if (shows("instances") && !shown.empty() && contest.instances.size() <= most_listed_instances) {
        Table table = instances_table(contest, shown, published);
        table.notes = notes;
        blocks.emplace_back(std::move(table));
    }
}

}  // namespace

const std::vector<std::string>& exhibit_names() {
    static const std::vector<std::string> names{"summary", "pairs", "ranks", "time", "profiles", "instances"};
    return names;
}

std::vector<Block> comparison_blocks(SQLite::Database& database, const Selection& runs,
                                     const std::vector<std::string>& exhibits,
                                     const std::vector<Published>& published) {
    const std::vector<PublishedObjectives> objectives = objectives_in(database, published);
    const std::vector<Contest> contests = contests_of(runs);
    std::vector<Block> blocks;
    for (const Contest& contest : contests) {
        if (contests.size() > 1) {
            blocks.emplace_back(Heading{as_prose(contest.title), true});
        }
        add_contest(database, contest, exhibits, objectives, blocks);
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

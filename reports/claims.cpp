#include "reports/claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "reports/data/aggregates.hpp"
#include "reports/data/numbers.hpp"
#include "reports/data/planned_runs.hpp"
#include "reports/data/selection.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

constexpr double significance = 0.05;
constexpr NumberFormat evidence_format{.significant = 5};

using Finding = std::pair<Verdict, std::string>;

std::string figure(double number) {
    return format_number(number, evidence_format);
}

double number_at(const Node& node) {
    const std::optional<double> number = parse_real(node.text());
    if (!number) {
        node.refuse(fmt::format("{} must be a number, and not \"{}\"", node.key(), node.text()));
    }
    return *number;
}

/// The runs of the one configuration that a key of the claim names.
class Side {
public:
    Side(SQLite::Database& database, const Node& claim, std::string_view key) : runs(database, planned_runs) {
        for (const Node* const filter : {claim.find("where"), &claim.at(key)}) {
            for (const Node& condition : filter != nullptr ? filter->members() : std::vector<Node>{}) {
                runs.keep_checked(condition);
            }
        }
        const Node measured = claim.find("measure") != nullptr ? claim.at("measure") : claim.with_text("objective");
        measure = runs.expression(measured);
        const Row idle =
            runs.select("count(*), total(status IN ('skipped', 'excluded')), min(reason), total(status = 'excluded')",
                        "")
                .rows.front();
        if (number_in(idle[0]) > 0 && number_in(idle[0]) == number_in(idle[1])) {
            why_not_run = text_in(idle[2]);
        } else if (number_in(idle[3]) > 0 && claim.text_or("aggregate", "") == "sum") {
            doubt = "some of the runs of its sum are excluded";
        }
        const Row counts =
            runs.select(fmt::format(
                            "count(DISTINCT config_id), min(label), max(label), count(*), count({}), count(overrun), "
                            "count(disturbance), count(DISTINCT problem)",
                            measure),
                        why_not_run ? "" : "AND status <> 'excluded'")
                .rows.front();
        const auto count = [&](std::size_t column) { return std::get<std::int64_t>(counts[column]); };
        if (count(0) != 1) {
            claim.at(key).refuse(
                count(0) == 0 ? fmt::format("no run matches \"{}\"", key)
                              : fmt::format(R"("{}" matches several configurations, such as "{}" and "{}"; name one)",
                                            key, text_in(counts[1]), text_in(counts[2])));
        }
        if (count(7) > 1 && measured.text() == "objective") {
            claim.refuse(R"(these runs are of several problems; keep to one with "where")");
        }
        label = text_in(counts[1]);
        const bool is_timing =
            measured.text().find("speedup") != std::string::npos || measured.text().find("wall_s") != std::string::npos;
        for (const auto& [runs_in_doubt, why] : {std::pair(count(3) - count(4), "have no value"),
                                                 {count(5), "passed the time limit"},
                                                 {is_timing ? count(6) : 0, "were disturbed"}}) {
            if (runs_in_doubt > 0 && doubt.empty()) {
                doubt = fmt::format("{} of the {} of {} {}", runs_in_doubt, counted(count(3), "run"), label, why);
            }
        }
    }

    struct Point {
        double value = 0;
        double packed_share = 1;  ///< 1 in container loading, where leaving items out is the task.
    };

    /// Each instance's mean over its seeds; or each seed, if there is one instance.
    [[nodiscard]] std::map<std::pair<std::int64_t, std::int64_t>, Point> sample(bool by_seed) const {
        std::map<std::pair<std::int64_t, std::int64_t>, Point> points;
        const std::string what = fmt::format(
            "instance_id, {}, avg({}), avg(iif(problem = 'container-loading', 1, coalesce(packed_share, 1.0 * packed / "
            "items)))",
            by_seed ? "seed" : "0 + 0", measure);
        for (const Row& row : runs.select(what, "AND status = 'ok' GROUP BY 1, 2").rows) {
            points[{std::get<std::int64_t>(row[0]), std::get<std::int64_t>(row[1])}] = {number_in(row[2]).value_or(0),
                                                                                        number_in(row[3]).value_or(1)};
        }
        return points;
    }

    Selection runs;
    std::string measure;
    std::string label;
    std::string doubt;  ///< Why no verdict can rest on them.
    std::optional<std::string> why_not_run;
};

bool is_higher_better(const Node& claim, const Side& side) {
    if (const Node* const best = claim.find("best")) {
        if (best->text() != "min" && best->text() != "max") {
            best->refuse(fmt::format("best cannot be \"{}\"; give min or max", best->text()));
        }
        return best->text() == "max";
    }
    const std::map<std::string, bool> known{{"fill", true},   {"packed", true}, {"speedup", true}, {"wall_s", false},
                                            {"cpu_s", false}, {"bins", false},  {"gap", false},    {"peak_mb", false}};
    const std::string measure = claim.text_or("measure", "objective");
    if (measure == "objective") {
        return text_in(side.runs.select("min(problem)", "").rows.front().front()) == "container-loading";
    }
    if (!known.contains(measure)) {
        claim.at("measure").refuse(R"(say whether more or less of this is better, with "best: max" or "best: min")");
    }
    return known.at(measure);
}

Finding judge_lead(const Node& claim, const Side& own, const Side& rival) {
    const double sign = is_higher_better(claim, own) ? 1 : -1;
    if (rival.why_not_run) {
        return {Verdict::not_run, *rival.why_not_run};
    }
    if (!own.doubt.empty() || !rival.doubt.empty()) {
        return {Verdict::not_shown, own.doubt.empty() ? rival.doubt : own.doubt};
    }
    const bool by_seed = own.sample(false).size() == 1;
    const auto theirs = rival.sample(by_seed);
    std::array<std::vector<double>, 2> values;
    std::vector<double> leads;
    for (const auto& [key, point] : own.sample(by_seed)) {
        if (const auto other = theirs.find(key); other != theirs.end()) {
            values[0].push_back(point.value);
            values[1].push_back(other->second.value);
            // Packing more comes before any cost or length.
            constexpr double decisive = 1e100;
            const double more = difference_of(point.packed_share, other->second.packed_share);
            leads.push_back(more != 0 ? decisive * more : sign * difference_of(point.value, other->second.value));
        }
    }
    if (leads.empty()) {
        return {Verdict::not_shown, "the two have no instance in common"};
    }
    const SignedRanks test = wilcoxon(leads);
    std::ranges::transform(leads, leads.begin(), std::negate{});
    const Verdict verdict = test.p_if_positive < significance              ? Verdict::holds
                            : wilcoxon(leads).p_if_positive < significance ? Verdict::fails
                                                                           : Verdict::not_shown;
    return {
        verdict,
        fmt::format("mean {} against {} for {}; {} better, {} equal and {} worse, of {}; one-sided Wilcoxon p = {}",
                    figure(mean(values[0]).value_or(0)), figure(mean(values[1]).value_or(0)), rival.label,
                    test.positive, test.zero, test.negative, counted(std::ssize(leads), by_seed ? "seed" : "instance"),
                    format_probability(test.p_if_positive))};
}

/// By instance: a number for all, or each one's published objective.
std::map<std::int64_t, double> targets_of(SQLite::Database& database, const Node& claim, const Side& own,
                                          const std::vector<Published>& published) {
    claim.require_one_of({"figure", "published"});
    if (const Node* const stated = claim.find("figure")) {
        std::map<std::int64_t, double> targets;
        for (const Row& row : own.runs.select("DISTINCT instance_id", "").rows) {
            targets[std::get<std::int64_t>(row.front())] = number_at(*stated);
        }
        return targets;
    }
    const Node& name = claim.at("published");
    for (PublishedObjectives& each : objectives_in(database, published)) {
        if (name.text() == each.name || name.text() == "true") {
            return std::move(each.by_instance);
        }
    }
    name.refuse(fmt::format(R"(no published file with an objective for each instance is named "{}"{})", name.text(),
                            suggestion(name.text(), names_of(published))));
}

double share_in(const Node& claim) {
    const double share = number_at(claim.at("within"));
    if (share < 0 || share >= 1) {
        claim.at("within").refuse("within is a share from 0 to below 1; 1% is 0.01");
    }
    return share;
}

Finding judge_nearness(const Node& claim, const Side& own, const std::map<std::int64_t, double>& targets) {
    const double share = share_in(claim);
    std::array<std::vector<double>, 2> values;
    const auto sample = own.sample(false);
    for (const auto& [key, point] : sample) {
        if (const auto target = targets.find(key.first); target != targets.end()) {
            values[0].push_back(point.value);
            values[1].push_back(target->second);
        }
    }
    if (!own.doubt.empty() || values[0].size() < sample.size()) {
        return {Verdict::not_shown, own.doubt.empty()
                                        ? fmt::format("only {} of {} have a published figure", values[0].size(),
                                                      counted(std::ssize(sample), "instance"))
                                        : own.doubt};
    }
    const double ours = mean(values[0]).value_or(0);
    const double theirs = mean(values[1]).value_or(0);
    return {difference_of(std::abs(ours - theirs), share * std::abs(theirs)) <= 0 ? Verdict::holds : Verdict::fails,
            fmt::format("mean {} against {}, over {}: {:+.2f}%", figure(ours), figure(theirs),
                        counted(std::ssize(sample), "instance"), 100 * (ours / theirs - 1))};
}

/// The least and the most that the claim allows.
std::array<double, 2> range_in(const Node& claim) {
    constexpr double no_limit = std::numeric_limits<double>::max() / 4;
    if (claim.find("within") != nullptr) {
        const double middle = number_at(claim.at("figure"));
        return {middle - share_in(claim) * std::abs(middle), middle + share_in(claim) * std::abs(middle)};
    }
    return claim.find("at_least") != nullptr ? std::array{number_at(claim.at("at_least")), no_limit}
                                             : std::array{-no_limit, number_at(claim.at("at_most"))};
}

Finding judge_limit(const Node& claim, const Side& own) {
    const auto [least, most] = range_in(claim);
    if (!own.doubt.empty()) {
        return {Verdict::not_shown, own.doubt};
    }
    const bool is_speedup = claim.text_or("measure", "") == "speedup";
    const std::string aggregate = aggregate_in(claim, is_speedup ? "geomean" : "mean");
    const Row row = own.runs
                        .select(fmt::format("{}({}), count(*), {}", aggregate, own.measure,
                                            is_speedup ? speedup_interval_sql(aggregate) : "NULL, NULL"),
                                "AND status = 'ok'")
                        .rows.front();
    const std::optional<double> found = number_in(row[0]);
    if (!found) {
        return {Verdict::not_shown, fmt::format("its runs have no {}", aggregate)};
    }
    const double value = *found;
    const std::array ends{number_in(row[2]).value_or(value), number_in(row[3]).value_or(value)};
    const bool is_inside = difference_of(ends[0], least) >= 0 && difference_of(ends[1], most) <= 0;
    const bool is_outside = difference_of(ends[1], least) < 0 || difference_of(ends[0], most) > 0;
    return {is_inside ? Verdict::holds : (is_outside ? Verdict::fails : Verdict::not_shown),
            fmt::format("{} {} over {}{}", aggregate == "geomean" ? "geometric mean" : aggregate, figure(value),
                        counted(std::get<std::int64_t>(row[1]), "run"),
                        ends[1] > ends[0] ? fmt::format("; 95% from {} to {}", figure(ends[0]), figure(ends[1])) : "")};
}

std::string stated_in(const Node& claim, const std::optional<Side>& rival) {
    if (rival) {
        return "better than " + rival->label;
    }
    if (claim.find("within") != nullptr) {
        return fmt::format("within {:g}% of {}", 100 * share_in(claim), claim.text_or("figure", "the published mean"));
    }
    return claim.find("at_least") != nullptr ? "at least " + claim.at("at_least").text()
                                             : "at most " + claim.at("at_most").text();
}

Finding judge(SQLite::Database& database, const Node& claim, const Side& own, const std::optional<Side>& rival,
              const std::vector<Published>& published) {
    Finding finding;
    if (rival) {
        finding = judge_lead(claim, own, *rival);
    } else if (claim.find("within") != nullptr && claim.find("aggregate") == nullptr) {
        finding = judge_nearness(claim, own, targets_of(database, claim, own, published));
    } else {
        finding = judge_limit(claim, own);
    }
    // Only now, so that a mistake in the claim shows on every machine.
    if (own.why_not_run) {
        return {Verdict::not_run, *own.why_not_run};
    }
    // A cost or a length falls when items are left out.
    const auto is_partial = [](const auto& keyed) { return keyed.second.packed_share < 1; };
    if (!rival && claim.text_or("measure", "objective") == "objective" &&
        std::ranges::any_of(own.sample(false), is_partial)) {
        return {Verdict::not_shown, "some of its runs leave items out; " + finding.second};
    }
    return finding;
}

}  // namespace

std::string_view name_of(Verdict verdict) {
    return std::array{"holds", "not shown", "does not hold", "not run"}[static_cast<std::size_t>(verdict)];
}

std::vector<JudgedClaim> judge_claims(SQLite::Database& database, const Node& claims,
                                      const std::vector<Published>& published, bool lacks_data) {
    std::vector<JudgedClaim> judged;
    for (const Node& claim : claims.one_or_many()) {
        claim.allow_only({"claim", "of", "where", "measure", "best", "better_than", "within", "figure", "published",
                          "at_least", "at_most", "aggregate"});
        claim.require_one_of({"better_than", "within", "at_least", "at_most"});
        if (claim.find("aggregate") != nullptr &&
            (claim.find("better_than") != nullptr || claim.find("published") != nullptr)) {
            claim.at("aggregate").refuse(R"(aggregate goes only with "at_least", "at_most" or "figure")");
        }
        JudgedClaim& each = judged.emplace_back(JudgedClaim{claim.at("claim").text()});
        try {
            const Side own(database, claim, "of");
            std::optional<Side> rival;
            if (claim.find("better_than") != nullptr) {
                rival.emplace(database, claim, "better_than");
            }
            each.stated = stated_in(claim, rival);
            std::tie(each.verdict, each.evidence) = judge(database, claim, own, rival, published);
        } catch (const InputError&) {
            if (!lacks_data) {
                throw;
            }
            each.evidence = "its data is missing";
        }
    }
    return judged;
}

Table claims_table(const std::vector<JudgedClaim>& claims) {
    Table table{.caption = std::string(claims_caption), .columns = {{"claim"}, {"verdict"}, {"stated"}, {"evidence"}}};
    for (const JudgedClaim& each : claims) {
        table.rows.push_back({{each.claim}, {std::string(name_of(each.verdict))}, {each.stated}, {each.evidence}});
    }
    return table;
}

}  // namespace packlab::reports

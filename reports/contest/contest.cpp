#include "reports/contest/contest.hpp"

#include <algorithm>
#include <cmath>

#include "reports/data/pooling.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

struct RunColumns {
    enum : std::size_t {
        part,
        problem,
        instance_id,
        instance,
        config_id,
        label,
        status,
        reason,
        run_id,
        objective,
        gap,
        wall_s,
        cpu_s,
        peak_mb,
        speedup,
        packed,
        packed_share,
        speedup_variance,
        speedup_df,
        overrun,
        baseline_id,
        threads,
        family
    };
    static constexpr std::string_view sql =
        "part, problem, instance_id, instance, config_id, label, status, "
        "coalesce(iif(status = 'ok', NULL, (SELECT r.reason FROM runs r WHERE r.id = run_id)), reason), run_id, "
        "objective, "
        "gap, wall_s, cpu_s, peak_mb, speedup, packed, packed_share, speedup_variance, speedup_df, overrun, "
        "baseline_id, threads, "
        "(SELECT c.solver || c.budget || json_remove(c.parameters, '$.threads') FROM configs c WHERE baseline_id "
        "NOTNULL AND c.id = config_id)";
};

class ContestBuilder {
public:
    explicit ContestBuilder(const std::vector<const Row*>& rows) {
        const std::string part = text_in((*rows.front())[At::part]);
        const std::string problem = text_in((*rows.front())[At::problem]);
        contest_.title = part.empty() ? problem : part + ", " + problem;
        contest_.is_maximised = problem == "container-loading";
        for (const Row* const row : rows) {
            enrol(*row);
        }
        for (Contestant& contestant : contest_.contestants) {
            contestant.scores.resize(contest_.instances.size());
        }
        for (const Row* const row : rows) {
            add(*row);
        }
        find_common_ground();
    }

    Contest take() { return std::move(contest_); }

private:
    using At = RunColumns;

    struct Fullest {
        double packed = 0;
        double share = 0;
    };

    void enrol(const Row& row) {
        const auto id = std::get<std::int64_t>(row[At::instance_id]);
        const auto [instance, is_new] = instances_.try_emplace(id, instances_.size());
        if (is_new) {
            contest_.instances.push_back({id, text_in(row[At::instance]), contest_.is_maximised ? 0 : INFINITY});
            fullest_.emplace_back();
        }
        Fullest& fullest = fullest_[instance->second];
        fullest.packed = std::max(fullest.packed, number_in(row[At::packed]).value_or(0));
        fullest.share = std::max(fullest.share, number_in(row[At::packed_share]).value_or(0));
        if (contestants_.try_emplace(std::get<std::int64_t>(row[At::config_id]), contestants_.size()).second) {
            contest_.contestants.push_back({.label = text_in(row[At::label]), .family = text_in(row[At::family])});
        }
        contest_.is_timed = contest_.is_timed || number_in(row[At::baseline_id]);
    }

    /// A cost or a length cannot be set against that of a packing that holds more.
    [[nodiscard]] bool packs_less(const Row& row, const Fullest& fullest) const {
        const std::optional<double> share = number_in(row[At::packed_share]);
        return !contest_.is_maximised &&
               (share ? *share < fullest.share : number_in(row[At::packed]).value_or(0) < fullest.packed);
    }

    void add(const Row& row) {
        const std::size_t index = instances_[std::get<std::int64_t>(row[At::instance_id])];
        ContestInstance& instance = contest_.instances[index];
        Contestant& contestant = contest_.contestants[contestants_[std::get<std::int64_t>(row[At::config_id])]];
        ++contestant.runs;
        const auto& status = std::get<std::string>(row[At::status]);
        if (status != "ok" || packs_less(row, fullest_[index])) {
            contestant.scores[index].is_spoilt = true;
            Dropouts& dropouts = contestant.dropouts[status == "ok" ? "packed less" : status];
            if (dropouts.runs++ == 0) {
                dropouts.first_instance = instance.name;
                dropouts.first_reason = status == "ok" ? "another run packed more volume" : text_in(row[At::reason]);
            }
            return;
        }
        ++contestant.finished;
        contestant.threads = number_in(row[At::threads]).value_or(1);
        const double objective = number_in(row[At::objective]).value_or(0);
        instance.best = contest_.is_maximised ? std::max(instance.best, objective) : std::min(instance.best, objective);
        contestant.scores[index].finishes.push_back(
            {std::get<std::int64_t>(row[At::run_id]), objective, number_in(row[At::gap]), number_in(row[At::wall_s]),
             number_in(row[At::cpu_s]), number_in(row[At::peak_mb]), number_in(row[At::speedup]),
             number_in(row[At::speedup_variance]), number_in(row[At::speedup_df]), number_in(row[At::overrun])});
    }

    void find_common_ground() {
        for (std::size_t index = 0; index < contest_.contestants.size(); ++index) {
            if (std::ranges::any_of(contest_.contestants[index].scores, &Score::is_finished)) {
                contest_.compared.push_back(index);
            }
        }
        for (std::size_t index = 0; index < contest_.instances.size() && !contest_.compared.empty(); ++index) {
            if (std::ranges::all_of(contest_.compared, [&](std::size_t contestant) {
                    return contest_.contestants[contestant].scores[index].is_finished();
                })) {
                contest_.common.push_back(index);
            }
        }
    }

    Contest contest_;
    std::map<std::int64_t, std::size_t> instances_;
    std::map<std::int64_t, std::size_t> contestants_;
    std::vector<Fullest> fullest_;
};

}  // namespace

double Score::objective() const {
    double sum = 0;
    for (const Finish& finish : finishes) {
        sum += finish.objective;
    }
    return sum / static_cast<double>(finishes.size());
}

double Contest::shortfall(double objective, double other) const {
    return is_maximised ? difference_of(other, objective) : difference_of(objective, other);
}

std::vector<double> Contest::sample_of(std::size_t contestant) const {
    return sample_of(contestant, common);
}

std::vector<double> Contest::sample_of(std::size_t contestant, const std::vector<std::size_t>& among) const {
    const std::vector<Score>& scores = contestants[contestant].scores;
    std::vector<double> sample;
    if (among.size() == 1) {
        std::ranges::transform(scores[among.front()].finishes, std::back_inserter(sample), &Finish::objective);
    } else {
        std::ranges::transform(among, std::back_inserter(sample),
                               [&](std::size_t index) { return scores[index].objective(); });
    }
    return sample;
}

std::vector<std::size_t> Contest::shared_by(std::size_t first, std::size_t second) const {
    std::vector<std::size_t> shared;
    for (std::size_t index = 0; index < instances.size(); ++index) {
        if (contestants[first].scores[index].is_finished() && contestants[second].scores[index].is_finished()) {
            shared.push_back(index);
        }
    }
    return shared;
}

double Contest::gap_to_best(double objective, std::size_t instance) const {
    const double best = instances[instance].best;
    return best > 0 ? shortfall(objective, best) / best : 0;
}

std::optional<double> Contest::mean_gap_to_best(std::size_t contestant) const {
    std::vector<double> gaps;
    std::ranges::transform(common, std::back_inserter(gaps), [&](std::size_t index) {
        return gap_to_best(contestants[contestant].scores[index].objective(), index);
    });
    return mean(gaps);
}

double Contest::spread_of_scales() const {
    double least = INFINITY;
    double most = 0;
    for (const std::size_t index : common) {
        least = instances[index].best > 0 ? std::min(least, instances[index].best) : least;
        most = std::max(most, instances[index].best);
    }
    return most / least;
}

bool Contest::is_all_tied() const {
    for (std::size_t index = 0; index < instances.size(); ++index) {
        std::optional<double> first;
        for (const Contestant& contestant : contestants) {
            if (const Score& score = contestant.scores[index]; score.is_finished()) {
                first = first.value_or(score.objective());
                if (shortfall(score.objective(), *first) != 0) {
                    return false;
                }
            }
        }
    }
    return true;
}

Contest Contest::of_times() const {
    Contest race = *this;
    race.is_maximised = false;
    race.is_of_times = true;
    for (std::size_t index = 0; index < instances.size(); ++index) {
        double& best = race.instances[index].best = INFINITY;
        for (Contestant& contestant : race.contestants) {
            for (Finish& finish : contestant.scores[index].finishes) {
                finish.objective = finish.wall_s.value_or(0);
                best = std::min(best, finish.objective);
            }
        }
    }
    return race;
}

std::vector<std::size_t> Contest::leaders(std::size_t count) const {
    const bool goes_by_gaps = spread_of_scales() > widest_like_scales;
    std::vector<double> means(contestants.size());
    for (const std::size_t index : compared) {
        means[index] = goes_by_gaps ? mean_gap_to_best(index).value_or(0)
                                    : mean(sample_of(index)).value_or(0) * (is_maximised ? -1 : 1);
    }
    std::vector<std::size_t> order = compared;
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return means[index]; });
    order.resize(std::min(count, order.size()));
    return order;
}

std::vector<Contest> contests_of(const Selection& runs) {
    const Rows rows = runs.select(RunColumns::sql, "ORDER BY position");
    std::map<std::pair<Value, Value>, std::size_t> places;
    std::vector<std::vector<const Row*>> groups;
    for (const Row& row : rows.rows) {
        const std::size_t place =
            places.try_emplace({row[RunColumns::part], row[RunColumns::problem]}, places.size()).first->second;
        groups.resize(places.size());
        groups[place].push_back(&row);
    }
    std::vector<Contest> contests;
    contests.reserve(groups.size());
    for (const std::vector<const Row*>& group : groups) {
        contests.push_back(ContestBuilder(group).take());
        contests.back().runs = runs.conditions() + " AND " + sql_equality("part", (*group.front())[RunColumns::part]) +
                               " AND " + sql_equality("problem", (*group.front())[RunColumns::problem]);
    }
    return contests;
}

}  // namespace packlab::reports

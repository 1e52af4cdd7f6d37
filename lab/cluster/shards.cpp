#include "lab/cluster/shards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "lab/inputs/limits.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// Runs that stay in one shard.
struct Lot {
    double cost = 0;
    std::vector<std::size_t> runs;
};

/// Roughly in seconds. It only has to put like next to like.
double guess_at_cost(const Plan& plan, const PlannedRun& run) {
    const Config& config = plan.configs[run.config];
    const auto items = static_cast<double>(plan.instances[run.instance].items);
    const double work = 1e-8 * items * items * static_cast<double>(config.budget.evaluations.value_or(1000));
    return std::max(1, config.repeats) * config.threads.value_or(1) * config.budget.seconds.value_or(work);
}

std::vector<Lot> lots_of(const Plan& plan, const std::vector<PlannedRun>& runs) {
    using Key = std::tuple<std::size_t, std::int64_t, std::int64_t>;
    const auto own_key = [](const PlannedRun& run) { return Key(run.instance, run.seed, run.config); };
    // Two parts may share a run, and only one of them pin it.
    std::set<Key> pinned;
    for (const PlannedRun& run : plan.runs) {
        if (plan.parts[run.part].is_pinned) {
            pinned.insert(own_key(run));
        }
    }
    std::map<Key, std::size_t> places;
    std::vector<Lot> lots;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        const PlannedRun& run = runs[index];
        if (run.exclusion) {
            continue;
        }
        const Key untimed = pinned.contains(own_key(run)) ? Key(run.instance, run.seed, -1) : own_key(run);
        const Key key = plan.configs[run.config].repeats > 0 ? Key(run.instance, -1, -1) : untimed;
        const auto [place, is_new] = places.try_emplace(key, lots.size());
        Lot& lot = is_new ? lots.emplace_back() : lots[place->second];
        lot.cost += guess_at_cost(plan, run);
        lot.runs.push_back(index);
    }
    return lots;
}

std::vector<std::string> config_hashes(const Plan& plan) {
    std::vector<std::string> hashes;
    std::ranges::transform(plan.configs, std::back_inserter(hashes),
                           [](const Config& config) { return hash_of(identity_of(config)); });
    return hashes;
}

std::string line_for(const Plan& plan, const std::vector<std::string>& configs, const PlannedRun& run) {
    return fmt::format("{} {} {}", plan.instances[run.instance].hash, configs[run.config], run.seed);
}

}  // namespace

Shard parse_shard(std::string_view text, const Location& where) {
    const std::vector<std::string_view> numbers = split(text, "/");
    if (numbers.size() != 2) {
        throw InputError(where, fmt::format("\"{}\" is not I/N, such as 1/4", text));
    }
    const auto count = static_cast<int>(whole_within("the number of shards", 1, most_shards, numbers[1], where));
    return {static_cast<int>(whole_within("the shard", 1, count, numbers[0], where)), count};
}

std::vector<PlannedRun> runs_of_shard(const Plan& plan, std::vector<PlannedRun> runs, Shard shard) {
    std::vector<Lot> lots = lots_of(plan, runs);
    // The guess cannot tell a slow solver from a quick one, so each one's lots are dealt out together.
    std::ranges::stable_sort(lots, {},
                             [&](const Lot& lot) { return std::pair(-lot.cost, runs[lot.runs.front()].config); });
    std::vector<std::pair<double, int>> loads;
    for (int number = 1; number <= shard.count; ++number) {
        loads.emplace_back(0, number);
    }
    std::vector<bool> is_own(runs.size());
    for (std::size_t index = 0; index < lots.size(); ++index) {
        // In each round every shard gets one, and the least loaded the dearest.
        if (index % loads.size() == 0) {
            std::ranges::sort(loads);
        }
        auto& [load, number] = loads[index % loads.size()];
        load += lots[index].cost;
        for (const std::size_t run : lots[index].runs) {
            is_own[run] = number == shard.number;
        }
    }
    std::erase_if(runs, [&](const PlannedRun& run) { return !is_own[&run - runs.data()]; });
    return runs;
}

std::size_t count_divisible(const Plan& plan, const std::vector<PlannedRun>& runs) {
    return lots_of(plan, runs).size();
}

std::string run_list(const Plan& plan, const std::vector<PlannedRun>& runs) {
    const std::vector<std::string> configs = config_hashes(plan);
    std::string list;
    for (const PlannedRun& run : runs) {
        list += line_for(plan, configs, run) + "\n";
    }
    return list;
}

std::vector<PlannedRun> listed_runs(const Plan& plan, const std::filesystem::path& path) {
    const std::string list = read_text_file(path);
    const std::vector<std::string_view> lines = split(trimmed(list), "\n");
    std::unordered_map<std::string_view, bool> is_found;
    for (const std::string_view line : lines) {
        is_found[line] = false;
    }
    const std::vector<std::string> configs = config_hashes(plan);
    std::vector<PlannedRun> runs;
    for (const PlannedRun& run : plan.runs) {
        if (const auto listed = is_found.find(line_for(plan, configs, run));
            listed != is_found.end() && !run.exclusion) {
            listed->second = true;
            runs.push_back(run);
        }
    }
    if (const auto lost = std::ranges::find_if(lines, [&](std::string_view line) { return !is_found[line]; });
        lost != lines.end()) {
        throw InputError({path.string(), static_cast<int>(lost - lines.begin()) + 1},
                         "the experiment has no such run; it or its files have changed since it was submitted");
    }
    return runs;
}

}  // namespace packlab

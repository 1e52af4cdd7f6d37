#include "lab/experiment/configs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lab/engines/in_process.hpp"
#include "lab/engines/outside.hpp"
#include "lab/engines/spark.hpp"
#include "lab/experiment/axes.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/mapreduce/records.hpp"
#include "lab/planning/preference.hpp"
#include "lab/system/cores.hpp"
#include "model/text.hpp"
#include "reports/formats/latex_text.hpp"

namespace packlab {
namespace {

constexpr std::int64_t max_configs = 10'000;

void check_count(std::int64_t count, const Node& where) {
    if (count > max_configs) {
        where.refuse(fmt::format("a part of an experiment holds at most {} configurations", max_configs));
    }
}

/// A budget's limits are axes too.
std::vector<Budget> budgets_of(const Node& node) {
    node.allow_only({"evaluations", "seconds"});
    const Crossing crossing(node, {});
    check_count(crossing.size(), node);
    std::vector<Budget> budgets(crossing.size());
    for (std::int64_t index = 0; index < crossing.size(); ++index) {
        for (const Node& limit : crossing[index]) {
            if (limit.key() == "seconds") {
                budgets[index].seconds = parse_seconds(limit.text(), limit.where());
            } else {
                budgets[index].evaluations = parse_evaluations(limit.text(), limit.where());
            }
        }
    }
    return budgets;
}

void set_parameter(Config& config, const Node& value) {
    const Solver& solver = config.solver();
    if (value.key() == planning::preference_key) {
        planning::set_preference(config.parameters, solver, value.text(), value.where());
        config.given.insert(value.key());
        return;
    }
    const auto found = std::ranges::find(solver.parameters, value.key(), &Parameter::name);
    if (found == solver.parameters.end()) {
        std::vector<std::string> known = names_of(solver.parameters);
        known.insert(known.end(), {"threads", "budget", "label", "command", "version", "latex_label"});
        if (mapreduce::is_engine_key(value.key())) {
            value.refuse(fmt::format("{} is for best-match-ga with `engine: spark`", value.key()));
        }
        value.refuse(
            fmt::format("{} has no parameter \"{}\"{}", solver.name, value.key(), suggestion(value.key(), known)));
    }
    if (value.key() == "master") {
        mapreduce::check_master(value.text(), value.where());
    }
    config.parameters.set(*found, value.text(), value.where());
    config.given.insert(value.key());
}

std::shared_ptr<const Engine> engine_of(const std::vector<Node>& values, const Node& entry, const Catalogue& catalogue,
                                        const std::filesystem::path& folder) {
    const Node& name = *std::ranges::find(values, "solver", &Node::key);
    if (entry.find("command") == nullptr) {
        const Solver& solver = catalogue.solver(name.text(), name.where());
        const auto engine = std::ranges::find(values, "engine", &Node::key);
        return engine == values.end() ? in_process_engine(solver)
                                      : mapreduce::engine_named(engine->text(), solver, engine->where());
    }
    if (std::ranges::count(catalogue.solvers, name.text(), &Solver::name) > 0) {
        name.refuse(fmt::format("\"{}\" is built in; give the solver with a command another name", name.text()));
    }
    return outside::engine_for(outside::program_of(entry, values, folder));
}

void add_configs(Config config, const std::vector<Node>& values, const Node& entry, const Node* budget,
                 std::vector<Config>& configs) {
    const Solver& solver = config.solver();
    const auto is_for_another_engine = [&](const Node& value) {
        return mapreduce::is_engine_key(value.key()) && entry.find("engine") != nullptr &&
               !config.parameters.values().contains(value.key());
    };
    for (const Node& value : values) {
        if (value.key() == "threads") {
            config.threads = parse_threads(value.text(), value.where());
        } else if (value.key() == "budget") {
            budget = &value;
        } else if (value.key() == "version" && !config.parameters.values().contains("version")) {
            config.version = value.text();
        } else if (value.key() != "solver" && !config.engine->program() && !is_for_another_engine(value)) {
            set_parameter(config, value);
        }
    }
    const Node* const threads = entry.find("threads");
    if (threads != nullptr && AxisValues(*threads).size() > 1 && config.engine->threads(config.parameters, 2) == 1) {
        config.is_serial = true;
        config.threads = 1;
    }
    for (const Budget& each : budget != nullptr ? budgets_of(*budget) : std::vector<Budget>(1)) {
        config.budget = each == Budget{} ? solver.default_budget : each;
        if (config.engine->program() && !config.budget.seconds) {
            config.budget.seconds = solver.default_budget.seconds;
        }
        config.label = entry.text_or("label", "");
        config.latex_label = entry.text_or("latex_label", "");
        for (const auto& [key, value] : axes_of(config)) {
            config.label = replaced(config.label, "{" + key + "}", to_text(value));
            config.latex_label = replaced(config.latex_label, "{" + key + "}", reports::latex_text(to_text(value)));
        }
        configs.push_back(config);
    }
    check_count(std::ssize(configs), entry);
}

/// Of versions that nothing else tells apart, the program and the files at hand are the last one's.
void mark_past_versions(std::vector<Config>& configs) {
    std::map<std::string, std::string> latest;
    for (auto config = configs.rbegin(); config != configs.rend(); ++config) {
        if (const std::optional<std::string> version = config->version) {
            Parameters::Values values = config->parameters.values();
            values.erase("memory_mb");
            values.erase("grace_seconds");
            const std::string program = config->solver().name + to_json(values);
            config->is_past = latest.try_emplace(program, *version).first->second != *version;
        }
    }
}

/// Names each unlabelled configuration by its solver and by the keys in which those of that name differ.
void complete_labels(std::vector<Config>& configs) {
    std::map<std::string, std::map<std::string, std::set<std::string>>> seen;
    std::map<std::string, std::map<std::string, std::size_t>> holders;
    std::map<std::string, std::size_t> namesakes;
    for (Config& config : configs) {
        config.label = config.label.empty() ? config.solver().name : config.label;
        ++namesakes[config.label];
        for (const auto& [key, value] : axes_of(config)) {
            seen[config.label][key].insert(to_text(value));
            ++holders[config.label][key];
        }
    }
    for (Config& config : configs) {
        const std::string name = config.label;
        for (const auto& [key, value] : axes_of(config)) {
            if (seen[name][key].size() > 1 || holders[name][key] < namesakes[name]) {
                const std::string more = fmt::format(" {}={}", key, to_text(value));
                config.label += more;
                config.latex_label += config.latex_label.empty() ? "" : reports::latex_text(more);
            }
        }
    }
}

}  // namespace

std::vector<Config> configs_of(const Node& solvers, const Node* budget, const Catalogue& catalogue,
                               const std::filesystem::path& folder) {
    std::vector<Config> configs;
    for (const Node& entry : solvers.one_or_many()) {
        const bool is_outside = entry.find("command") != nullptr;
        if (is_outside && entry.find("solver") == nullptr) {
            entry.refuse(R"(give the solver with this command a name, under the key "solver")");
        }
        entry.require_one_of({"solver"});
        const Crossing crossing(entry,
                                is_outside ? outside::plain_keys() : std::vector<std::string>{"label", "latex_label"});
        check_count(crossing.size(), entry);
        for (std::int64_t index = 0; index < crossing.size(); ++index) {
            const std::vector<Node> values = crossing[index];
            const std::shared_ptr<const Engine> engine = engine_of(values, entry, catalogue, folder);
            add_configs({engine, Parameters(engine->solver().parameters)}, values, entry, budget, configs);
        }
    }
    std::set<std::string> serial;
    std::erase_if(configs,
                  [&](const Config& config) { return config.is_serial && !serial.insert(identity_of(config)).second; });
    mark_past_versions(configs);
    complete_labels(configs);
    return configs;
}

Axes axes_of(const Config& config) {
    Axes axes = config.parameters.values();
    axes["solver"] = config.solver().name;
    if (config.threads) {
        axes["threads"] = std::int64_t{*config.threads};
    }
    if (config.version) {
        axes["version"] = outside::value_in(*config.version);
    }
    if (config.budget.seconds) {
        axes["budget_s"] = *config.budget.seconds;
    }
    if (config.budget.evaluations) {
        axes["budget_evaluations"] = *config.budget.evaluations;
    }
    return axes;
}

std::size_t nearest_config(const Config& config, const std::vector<Config>& configs,
                           const std::vector<std::size_t>& candidates) {
    return std::ranges::min(candidates, {}, [&](std::size_t index) {
        const Config& other = configs[index];
        const auto differences = std::ranges::count_if(config.parameters.values(), [&](const auto& own) {
            const auto found = other.parameters.values().find(own.first);
            return found == other.parameters.values().end() || found->second != own.second;
        });
        return std::tuple(&other.solver() != &config.solver(), other.budget != config.budget, differences,
                          other.version != config.version, other.threads != config.threads);
    });
}

std::string parameters_json(const Config& config) {
    Parameters::Values values = config.parameters.values();
    if (config.threads && !config.is_serial) {
        values["threads"] = std::int64_t{*config.threads};
    }
    if (config.version) {
        values["version"] = outside::value_in(*config.version);
    }
    return to_json(values);
}

std::string identity_of(const Config& config) {
    return fmt::format("{} {} {} {}", config.solver().name, parameters_json(config), budget_json(config.budget),
                       config.repeats);
}

std::string budget_json(const Budget& budget) {
    Parameters::Values values;
    if (budget.evaluations) {
        values["evaluations"] = *budget.evaluations;
    }
    if (budget.seconds) {
        values["seconds"] = *budget.seconds;
    }
    return to_json(values);
}

void choose_defaults(Config& config) {
    const Solver& solver = config.solver();
    if (!solver.chosen_defaults) {
        return;
    }
    for (const auto& [name, value] : solver.chosen_defaults(config.budget, threads_of(config))) {
        if (!config.given.contains(name)) {
            config.parameters.set(find_parameter(solver.parameters, solver.name, name, {}), to_text(value), {});
        }
    }
}

int threads_of(const Config& config) {
    return config.engine->threads(config.parameters, config.threads.value_or(config.repeats > 0 ? core_count() : 1));
}

}  // namespace packlab

#include "lab/experiment/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "lab/experiment/configs.hpp"
#include "lab/experiment/filter.hpp"
#include "lab/experiment/instances.hpp"
#include "lab/experiment/report_section.hpp"
#include "lab/experiment/yaml.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/inputs/records.hpp"
#include "lab/system/cores.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/files.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

std::vector<std::string> matrix_keys_and(std::vector<std::string> keys) {
    keys.insert(keys.end(),
                {"name", "instances", "solvers", "seeds", "budget", "timing", "pin", "exclude", "profiles"});
    return keys;
}

template <class Element>
void drop_repeats(std::vector<Element>& elements) {
    std::unordered_set<Element> seen;
    std::erase_if(elements, [&](const Element& element) { return !seen.insert(element).second; });
}

std::vector<std::int64_t> seeds_of(const Node& matrix) {
    const Node* const stated = matrix.find("seeds");
    if (stated == nullptr) {
        return {1};
    }
    const AxisValues values(*stated);
    std::vector<std::int64_t> seeds;
    for (std::int64_t index = 0; index < values.size(); ++index) {
        const Node seed = values[index];
        seeds.push_back(parse_seed(seed.text(), seed.where()));
    }
    drop_repeats(seeds);
    return seeds;
}

Axes filter_axes(const Config& config) {
    Axes axes = axes_of(config);
    axes["label"] = config.label;
    return axes;
}

// Unless the experiment states its repeats.
constexpr double usual_precision = 0.05;
constexpr double usual_enough_seconds = 1;
constexpr int usual_most_repeats = 50;

/// Gives each configuration its repeats and its baseline, as an index into `configs`.
void apply_timing(const Node& timing, std::vector<Config>& configs, Part& part) {
    timing.allow_only({"repeats", "precision", "enough_seconds", "once_above_seconds", "baseline"});
    if (const Node* const once = timing.find("once_above_seconds")) {
        part.once_above_seconds = parse_seconds(once->text(), once->where(), once->key());
    }
    if (const Node* const enough = timing.find("enough_seconds")) {
        part.enough_seconds = parse_seconds(enough->text(), enough->where(), enough->key());
    }
    std::vector<std::size_t> candidates{0};
    if (const Node* const baseline = timing.find("baseline")) {
        Filter filter(*baseline);
        candidates.clear();
        for (std::size_t index = 0; index < configs.size(); ++index) {
            if (filter.is_complete(filter.matches(filter_axes(configs[index])))) {
                candidates.push_back(index);
            }
        }
        filter.check_spelling();
        if (candidates.empty()) {
            baseline->refuse("no configuration matches the baseline");
        }
    }
    const Node* const repeats = timing.find("repeats");
    if (const Node* const precision = timing.find("precision"); precision != nullptr || repeats == nullptr) {
        const Parameter share = Parameter::real("precision", usual_precision, 0.001, 0.5, "");
        part.precision = precision != nullptr
                             ? std::get<double>(parse_value(share, precision->text(), precision->where()))
                             : usual_precision;
        part.enough_seconds = timing.find("enough_seconds") != nullptr ? part.enough_seconds : usual_enough_seconds;
    }
    part.most_repeats = repeats != nullptr ? parse_repeats(repeats->text(), repeats->where()) : usual_most_repeats;
    for (Config& config : configs) {
        config.repeats = repeats != nullptr ? part.most_repeats : fewest_repeats;
        config.baseline = nearest_config(config, configs, candidates);
    }
}

/// Two entries may name one instance.
void join_tags(PlannedInstance& instance, const Axes& tags, const Node& where) {
    for (const auto& [key, value] : tags) {
        if (const ParameterValue& first = instance.axes.try_emplace(key, value).first->second; first != value) {
            where.refuse(fmt::format("{} is tagged both {}: {} and {}: {}", instance.name, key, to_text(first), key,
                                     to_text(value)));
        }
    }
}

class Planner {
public:
    Planner(Plan& plan, std::filesystem::path folder, const Catalogue& catalogue, std::set<std::string> namesakes,
            Generated generated)
        : plan_(plan),
          folder_(std::move(folder)),
          catalogue_(catalogue),
          namesakes_(std::move(namesakes)),
          generated_(std::move(generated)) {}

    /// The files whose instances have the name of another's, and must be named by their paths in a new plan.
    [[nodiscard]] const std::set<std::string>& clashes() const { return clashes_; }
    [[nodiscard]] const std::set<std::string>& absences() const { return absences_; }

    void add_part(const Node& matrix, const std::string& name) {
        std::vector<Config> configs = configs_of(matrix.at("solvers"), matrix.find("budget"), catalogue_, folder_);
        Part& part = plan_.parts.emplace_back(Part{name});
        const Node* const pin = matrix.find("pin");
        part.is_pinned = pin != nullptr ? pin->flag() : std::ranges::any_of(configs, [](const Config& config) {
            return config.engine->program() != nullptr;
        });
        if (const Node* const timing = matrix.find("timing")) {
            apply_timing(*timing, configs, part);
        }
        std::ranges::for_each(configs, choose_defaults);
        add_warnings(configs);
        const std::vector<std::size_t> config_indices = add_configs(configs);
        // Counted before they are spelt out, so that too many are refused at once.
        const std::int64_t seed_count = matrix.find("seeds") != nullptr ? AxisValues(matrix.at("seeds")).size() : 1;
        const std::vector<std::size_t> instances =
            add_instances(matrix.at("instances"), config_indices.size() * seed_count);
        const std::vector<std::int64_t> seeds = seeds_of(matrix);
        const std::size_t first_run = plan_.runs.size();
        for (const std::size_t instance : instances) {
            for (const std::int64_t seed : seeds) {
                for (const std::size_t config : config_indices) {
                    plan_.runs.push_back({plan_.parts.size() - 1, instance, config, seed});
                }
            }
        }
        exclude_past_versions(std::span(plan_.runs).subspan(first_run));
        const Node* const rules = matrix.find("exclude");
        if (rules != nullptr && !(rules->kind() == Node::Kind::list && rules->elements().empty())) {
            for (const Node& rule : rules->one_or_many()) {
                exclude(rule, std::span(plan_.runs).subspan(first_run));
            }
        }
    }

    /// All that the experiment has, for what its parts must agree on.
    std::vector<Node> matrices;

private:
    /// Solvers are compared on one instance, so a named container has its door for all of them or for none.
    bool all_take_doors() {
        const auto takes_doors = [](const Config& config) {
            return std::ranges::count(config.engine->solver().constraints, Constraint::door) > 0;
        };
        if (!takes_doors_) {
            takes_doors_ = std::ranges::all_of(matrices, [&](const Node& matrix) {
                return std::ranges::all_of(configs_of(matrix.at("solvers"), matrix.find("budget"), catalogue_, folder_),
                                           takes_doors);
            });
        }
        return *takes_doors_;
    }

    void add_warnings(const std::vector<Config>& configs) {
        std::vector<std::string> warnings;
        for (const Config& config : configs) {
            if (const outside::Program* const program = config.engine->program()) {
                std::ranges::copy(program->warnings, std::back_inserter(warnings));
            }
            if (threads_of(config) > core_count()) {
                warnings.push_back(
                    fmt::format("Warning: {} has {} threads, and there are {}; its times will say little.",
                                on_one_line(config.label), threads_of(config), counted(core_count(), "core")));
            }
        }
        std::ranges::copy_if(warnings, std::back_inserter(plan_.warnings),
                             [&](const std::string& each) { return notes_.insert(each).second; });
    }

    /// A configuration that two entries or parts share keeps its first label and baseline.
    std::vector<std::size_t> add_configs(const std::vector<Config>& configs) {
        const std::size_t first_new = plan_.configs.size();
        std::vector<std::size_t> indices;
        for (const Config& config : configs) {
            const auto [found, is_new] = config_indices_.try_emplace(identity_of(config), plan_.configs.size());
            if (is_new) {
                plan_.configs.push_back(config);
            }
            indices.push_back(found->second);
        }
        for (Config& config : std::span(plan_.configs).subspan(first_new)) {
            if (config.baseline) {
                config.baseline = indices[*config.baseline];
            }
        }
        drop_repeats(indices);
        return indices;
    }

    std::vector<std::size_t> add_instances(const Node& instances, std::size_t runs_of_each) {
        std::vector<InstanceEntry> entries;
        auto runs = static_cast<double>(plan_.runs.size());
        for (const Node& entry : instances.one_or_many()) {
            runs += static_cast<double>(entries.emplace_back(entry, folder_, catalogue_, namesakes_).size()) *
                    static_cast<double>(runs_of_each);
            check_matrix_size(runs, entry);
        }
        std::vector<std::size_t> indices;
        for (InstanceEntry& entry : entries) {
            entry.takes_doors = [this] { return all_take_doors(); };
            std::ranges::copy(entry.warnings(), std::back_inserter(plan_.warnings));
            absences_.insert(entry.absences().begin(), entry.absences().end());
            for (std::int64_t index = 0; index < entry.size(); ++index) {
                PlannedInstance instance = entry.at(index, generated_);
                const auto [found, is_new] = instance_indices_.try_emplace(instance.hash, plan_.instances.size());
                if (is_new) {
                    add_instance(std::move(instance), instances);
                } else {
                    join_tags(plan_.instances[found->second], instance.tags, instances);
                }
                indices.push_back(found->second);
            }
        }
        drop_repeats(indices);
        return indices;
    }

    void add_instance(PlannedInstance instance, const Node& where) {
        // The views and the reports tell instances apart by name.
        if (const auto [first, is_new] = paths_by_name_.try_emplace(instance.name, instance.path); !is_new) {
            if (first->second == instance.path || !namesakes_.empty()) {
                where.refuse(fmt::format("two different instances are named \"{}\"; rename one", instance.name));
            }
            clashes_.insert({first->second, instance.path});
        }
        for (const std::string& note : instance.notes) {
            if (notes_.insert(note).second) {
                plan_.warnings.push_back(note);
            }
        }
        constexpr std::size_t most_kept_types = 2'000'000;
        if (instance.generation && !instance.generation->has_files) {
            const std::string warning = fmt::format(
                "Warning: the lab sees no file of the generator {}, so it would not notice an edit; name its files "
                "under `watch`.",
                on_one_line(to_text(instance.axes["generator"])));
            if (notes_.insert(warning).second) {
                plan_.warnings.push_back(warning);
            }
        }
        kept_types_ += instance.kept ? instance.kept->instance.items.size() : 0;
        if (kept_types_ > most_kept_types) {
            instance.kept.reset();
        }
        plan_.instances.push_back(std::move(instance));
    }

    void exclude_past_versions(std::span<PlannedRun> runs) {
        const std::size_t exclusion = plan_.exclusions.size();
        for (PlannedRun& run : runs) {
            if (plan_.configs[run.config].is_past) {
                run.exclusion = exclusion;
                plan_.exclusions.resize(exclusion + 1, "an earlier version of a solver has only its stored runs");
            }
        }
    }

    void exclude(const Node& rule, std::span<PlannedRun> runs) {
        Filter filter(rule, {"reason"});
        std::vector<std::uint64_t> of_instances;
        for (const PlannedInstance& instance : plan_.instances) {
            of_instances.push_back(filter.matches(instance.axes) | filter.matches({{"instance", instance.name}}));
        }
        std::vector<std::uint64_t> of_configs;
        for (const Config& config : plan_.configs) {
            of_configs.push_back(filter.matches(filter_axes(config)));
        }
        if (absences_.empty()) {
            filter.check_spelling();
        }
        plan_.exclusions.push_back(rule.text_or("reason", fmt::format("excluded from the {} profile", plan_.profile)));
        for (PlannedRun& run : runs) {
            if (!run.exclusion && filter.is_complete(of_instances[run.instance] | of_configs[run.config])) {
                run.exclusion = plan_.exclusions.size() - 1;
            }
        }
    }

    Plan& plan_;
    std::filesystem::path folder_;
    const Catalogue& catalogue_;
    std::unordered_map<std::string, std::size_t> config_indices_;
    std::unordered_map<std::string, std::size_t> instance_indices_;
    std::set<std::string> namesakes_;
    Generated generated_;
    std::set<std::string> clashes_;
    std::set<std::string> absences_;
    std::unordered_map<std::string, std::string> paths_by_name_;
    std::unordered_set<std::string> notes_;
    std::size_t kept_types_ = 0;
    std::optional<bool> takes_doors_;
};

void complete_report_section(Plan& plan, const Node& root) {
    if (const Node* const records = root.find("records"); records != nullptr && records->flag()) {
        Fingerprints fingerprints;
        for (const PlannedInstance& instance : plan.instances) {
            if (!instance.is_pending()) {
                fingerprints.emplace_back(instance.name, fingerprint_of(instance.built()->instance));
            }
        }
        plan.report.add(records_of(fingerprints, *records), "records");
    }
    Node labels = root.emptied();
    for (const Config& config : plan.configs) {
        if (!config.latex_label.empty() && labels.find(config.label) == nullptr) {
            labels.add(root.with_text(config.latex_label), config.label);
        }
    }
    if (!labels.members().empty()) {
        plan.report.add(std::move(labels), "latex_labels");
    }
}

ExperimentTitle title_in(const Node& root, const std::filesystem::path& path) {
    constexpr std::size_t longest_name = 100;
    const std::string name = root.text_or("name", path.stem().string());
    if (name.empty() || name.size() > longest_name) {
        root.refuse(fmt::format("an experiment's name has 1 to {} bytes", longest_name));
    }
    return {name, on_one_line(trimmed(root.text_or("description", "")))};
}

void add_parts(const Node& root, const Plan& plan, Planner& planner) {
    const Node* const parts = root.find("parts");
    if (parts == nullptr) {
        planner.matrices = {root};
        planner.add_part(root, "");
        return;
    }
    for (const Node& part : parts->one_or_many()) {
        part.allow_only(matrix_keys_and({}));
        std::ignore = part.at("name");
        Node& matrix = planner.matrices.emplace_back(part);
        for (const Node& member : root.members()) {
            if (std::ranges::count(part.members(), member.key(), &Node::key) == 0) {
                matrix.set(member);
            }
        }
    }
    for (const Node& matrix : planner.matrices) {
        if (std::ranges::count(plan.parts, matrix.at("name").text(), &Part::name) > 0) {
            matrix.refuse(fmt::format("two parts are named \"{}\"", matrix.at("name").text()));
        }
        planner.add_part(matrix, matrix.at("name").text());
    }
}

}  // namespace

void check_keys_of_experiment(const Node& root) {
    root.allow_only(
        matrix_keys_and({"claims", "description", "parts", "published", "records", "report", "reuse", "slurm"}));
}

Plan plan_experiment(const std::filesystem::path& path, std::string_view profile, const Catalogue& catalogue) {
    return plan_experiment(path, profile, catalogue, {});
}

Plan plan_experiment(const std::filesystem::path& path, std::string_view profile, const Catalogue& catalogue,
                     const Generated& generated) {
    std::vector<std::string> notes;
    const std::string definition = decoded_text(read_file(path, max_experiment_megabytes), {path.string()}, &notes);
    const Node root = with_profile(parse_yaml(definition, path.string()), profile);
    check_keys_of_experiment(root);
    const ExperimentTitle title = title_in(root, path);
    const Node report = report_section_of(root, path.parent_path(), notes);
    for (std::set<std::string> namesakes;;) {
        Plan plan{.name = title.name,
                  .description = title.description,
                  .profile = std::string(profile),
                  .definition = definition,
                  .report = report,
                  .warnings = notes};
        if (const Node* const slurm = root.find("slurm")) {
            plan.slurm = *slurm;
        }
        plan.reuses = root.find("reuse") == nullptr || root.at("reuse").flag();
        Planner planner(plan, path.parent_path(), catalogue, namesakes, generated);
        add_parts(root, plan, planner);
        if (!planner.absences().empty()) {
            plan.report.add(root.with_text(fmt::format("{}", fmt::join(planner.absences(), ", "))), "absent");
        }
        if (namesakes = planner.clashes(); namesakes.empty()) {
            complete_report_section(plan, root);
            return plan;
        }
    }
}

ExperimentTitle title_of_experiment(const std::filesystem::path& path) {
    return title_in(parse_yaml(read_text_file(path, max_experiment_megabytes), path.string()), path);
}

}  // namespace packlab

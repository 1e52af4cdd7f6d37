#pragma once

#include <cmath>
#include <filesystem>
#include <functional>
#include <optional>
#include <set>

#include "lab/engines/engine.hpp"
#include "lab/experiment/generation.hpp"
#include "lab/inputs/catalogue.hpp"
#include "model/formats/node.hpp"

namespace packlab {

/// What tells an instance or a configuration from the others, by key.
using Axes = Parameters::Values;

struct BuiltInstance {
    Instance instance;
    std::string json;
};

struct PlannedInstance {
    std::string name;
    std::string hash;
    std::int64_t items = 0;
    Axes axes;
    std::function<Instance()> make;
    std::shared_ptr<const BuiltInstance> kept;     ///< Empty past what a large matrix can keep in memory.
    std::vector<std::string> notes;                ///< On how its files were read.
    std::string path;                              ///< Empty for a generator's.
    std::shared_ptr<const Generation> generation;  ///< Of a user's generator.
    Axes tags;
    std::optional<std::array<double, 2>> dropped_door;  ///< A named container's, which some solver cannot honour.

    /// A user's generator has yet to make it, so it has only a name, axes and a stand-in for its hash.
    [[nodiscard]] bool is_pending() const { return generation && !generation->json; }

    [[nodiscard]] std::shared_ptr<const BuiltInstance> built() const;
};

/// A solver with all that decides its result and its time, but the seed.
struct Config {
    std::shared_ptr<const Engine> engine;
    Parameters parameters;
    Budget budget;
    std::optional<int> threads;  ///< If empty: every core for a timed run, else one.
    int repeats = 0;             ///< 0 if not timed.
    std::string label;
    std::optional<std::size_t> baseline;  ///< Index into Plan::configs, if timed.
    std::set<std::string> given;          ///< The parameters that the experiment states.
    std::optional<std::string> version;   ///< Its name, unless that is a parameter of an outside solver.
    bool is_past = false;                 ///< A later version has its place, so it has only its stored runs.
    bool is_serial = false;  ///< It stands for every value of the axis `threads`, and is stored without one.
    std::string latex_label;

    [[nodiscard]] const Solver& solver() const { return engine->solver(); }
};

/// The threads that the configuration's runs use.
int threads_of(const Config& config);

/// The parameters, and the threads if they are stated.
std::string parameters_json(const Config& config);
std::string budget_json(const Budget& budget);

/// The same for two configurations whose runs are the same.
std::string identity_of(const Config& config);

inline constexpr int fewest_repeats = 3;

/// One matrix of an experiment.
struct Part {
    std::string name;
    double enough_seconds = INFINITY;      ///< After this long on an instance, `fewest_repeats` are enough.
    double once_above_seconds = INFINITY;  ///< A longer run is not repeated.
    bool is_pinned = false;                ///< The runs of an instance and seed take turns on the same cores.
    int most_repeats = fewest_repeats;
    std::optional<double> precision;  ///< If any, repeats go on until each speed-up's interval is within this share.
};

struct PlannedRun {
    // Indices into the plan's lists.
    std::size_t part = 0;
    std::size_t instance = 0;
    std::size_t config = 0;
    std::int64_t seed = 1;
    std::optional<std::size_t> exclusion;
    std::int64_t replaces = 0;  ///< The id of the stored run whose place it takes, if any.
};

/// An experiment, checked and spelt out.
struct Plan {
    std::string name;
    std::string description;
    std::string profile;
    std::string definition;  ///< The YAML.
    Node report;             ///< With the text of each published file under `csv`, and what data was `absent`.
    std::vector<Part> parts;
    std::vector<PlannedInstance> instances;
    std::vector<Config> configs;
    std::vector<std::string> exclusions;  ///< Reasons.
    std::vector<PlannedRun> runs;         ///< By part, then instance, then seed. Two parts may share a run.
    std::vector<std::string> warnings;
    std::optional<Node> slurm;          ///< What its tasks ask for, unchecked.
    std::filesystem::path checkpoints;  ///< A folder in which runs on Spark may keep them; set by who runs the plan.
    bool reuses = true;                 ///< It takes the runs that another experiment has done.
};

/// Throws InputError. The plan points into the catalogue.
Plan plan_experiment(const std::filesystem::path& path, std::string_view profile, const Catalogue& catalogue);

/// With the instances that users' generators have made. It starts none: the others are pending.
Plan plan_experiment(const std::filesystem::path& path, std::string_view profile, const Catalogue& catalogue,
                     const Generated& generated);

/// Of its top level. Throws InputError.
void check_keys_of_experiment(const Node& root);

struct ExperimentTitle {
    std::string name;
    std::string description;
};

/// Reads no more of the experiment than that.
ExperimentTitle title_of_experiment(const std::filesystem::path& path);

}  // namespace packlab

#pragma once

// Configurations side by side on the instances of one part and problem: what the tables and curves of a comparison
// read.

#include <map>

#include "reports/data/selection.hpp"

namespace packlab::reports {

/// A run that gave a packing worth comparing.
struct Finish {
    std::int64_t run_id = 0;
    double objective = 0;
    std::optional<double> gap;
    std::optional<double> wall_s;
    std::optional<double> cpu_s;
    std::optional<double> peak_mb;
    std::optional<double> speedup;
    std::optional<double> speedup_variance;  ///< Of its logarithm.
    std::optional<double> speedup_df;
    std::optional<double> overrun;  ///< Its time over its limit, if it was late.
};

/// One configuration on one instance.
struct Score {
    std::vector<Finish> finishes;  ///< By seed.
    bool is_spoilt = false;        ///< Some seed did not finish.

    [[nodiscard]] bool is_finished() const { return !finishes.empty() && !is_spoilt; }

    /// The mean over the seeds.
    [[nodiscard]] double objective() const;
};

/// The runs of one configuration that did not finish, for one cause.
struct Dropouts {
    std::int64_t runs = 0;
    std::string first_instance;
    std::string first_reason;
};

struct Contestant {
    std::string label;
    std::int64_t runs = 0;
    std::int64_t finished = 0;
    std::map<std::string, Dropouts> dropouts;
    std::vector<Score> scores;  ///< By instance.
    std::string family;         ///< The same for configurations that differ only in their threads.
    double threads = 1;
};

struct ContestInstance {
    std::int64_t id = 0;
    std::string name;
    double best = 0;  ///< The objective of any run.
};

struct Contest {
    std::string title;  ///< The part and the problem.
    bool is_maximised = false;
    bool is_timed = false;
    bool is_of_times = false;  ///< Each run's seconds stand in the place of its objective.
    std::vector<ContestInstance> instances;
    std::vector<Contestant> contestants;

    // Indices. A configuration that finished no instance, such as one that needs a GPU, must not empty the means.
    std::vector<std::size_t> compared;  ///< The contestants that finished some instance.
    std::vector<std::size_t> common;    ///< The instances that all of those finished.

    std::string runs;  ///< A condition on `planned_runs`.

    /// How much worse `objective` is than `other`; 0 where only rounding parts them.
    [[nodiscard]] double shortfall(double objective, double other) const;

    /// The contestant's objective on each common instance. If there is only one, on each of its seeds.
    [[nodiscard]] std::vector<double> sample_of(std::size_t contestant) const;

    /// Likewise on these instances.
    [[nodiscard]] std::vector<double> sample_of(std::size_t contestant, const std::vector<std::size_t>& among) const;

    /// The instances that both finished.
    [[nodiscard]] std::vector<std::size_t> shared_by(std::size_t first, std::size_t second) const;

    /// The shortfall from the best that any run found, as a share of that.
    [[nodiscard]] double gap_to_best(double objective, std::size_t instance) const;
    [[nodiscard]] std::optional<double> mean_gap_to_best(std::size_t contestant) const;

    /// The largest of the common instances' best objectives over the smallest.
    [[nodiscard]] double spread_of_scales() const;

    /// Whether all that finished an instance have the same mean there.
    [[nodiscard]] bool is_all_tied() const;

    [[nodiscard]] Contest of_times() const;

    /// At most `count` of the compared contestants: the best means first, or the least gaps where scales differ.
    [[nodiscard]] std::vector<std::size_t> leaders(std::size_t count) const;
};

std::vector<Contest> contests_of(const Selection& runs);

}  // namespace packlab::reports

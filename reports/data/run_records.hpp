#pragma once

#include <map>

#include "reports/data/sql.hpp"

namespace packlab::reports {

/// The runs of one configuration on one problem of one experiment, in a form that means the same in any database.
struct RunSeries {
    std::string experiment;
    std::string problem;
    std::string label;
    std::string solver;
    std::string budget;
    bool is_timed = false;
    std::map<std::string, std::string> parameters;

    struct Run {
        std::string status;
        double objective = 0;
        double wall_s = 0;
        std::optional<double> packed_share;
    };

    /// By the instance's hash and the seed.
    std::map<std::pair<std::string, std::int64_t>, Run> runs;
};

/// `condition` is SQL over the table `runs`, as `r`. Of two runs in one place, the later counts.
std::vector<RunSeries> series_where(SQLite::Database& database, std::string_view condition);

}  // namespace packlab::reports

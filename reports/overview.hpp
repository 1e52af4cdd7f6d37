#pragma once

#include "reports/data/published.hpp"
#include "reports/data/selection.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// What a comparison can show, in its order.
const std::vector<std::string>& exhibit_names();

struct Comparison {
    std::string id;        ///< If any, each exhibit's files are named by it and by the exhibit.
    double target = 0.01;  ///< For the time to target: the gap to the best objective found.
};

/// Those exhibits, for each part and problem among the runs.
std::vector<Block> comparison_blocks(SQLite::Database& database, const Selection& runs,
                                     const std::vector<std::string>& exhibits, const std::vector<Published>& published,
                                     const Comparison& comparison = {});

/// The report of an experiment that writes no sections of its own: every exhibit, for all planned runs.
std::vector<Block> overview_blocks(SQLite::Database& database, const std::vector<Published>& published = {});

}  // namespace packlab::reports

#pragma once

#include "reports/data/selection.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// For each of the section's `rows`, the best stored packing among the selected runs.
std::vector<Layout> best_layouts(const Selection& runs, const Node& section);

/// Those of the runs, as far as a page can hold them.
std::map<std::int64_t, Layout> packings_of(SQLite::Database& database, const std::vector<std::int64_t>& runs);

struct BestPackings {
    std::vector<Layout> layouts;
    std::int64_t passed_over = 0;
};

/// That of each instance of the planned runs, as far as a page can hold them.
BestPackings best_packings(SQLite::Database& database);

}  // namespace packlab::reports

#pragma once

// The table or the plot of one section.

#include "reports/data/pivot.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// False if the section lacks the key.
bool flag_in(const Node& section, std::string_view key);

/// Whether any run gave a value; and if not, why.
bool is_measured(const Pivot& pivot);
std::string gaps_text(const Pivot& pivot);

Table table_of(const Pivot& pivot);
Figure figure_of(const Node& section, const Pivot& pivot);
Figure figure_of(const Node& section, const Rows& rows);

}  // namespace packlab::reports

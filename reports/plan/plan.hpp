#pragma once

// One packing, for the people who carry it out.

#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// What was used and how well, what is left out, and how the input was read: a line for each. A line that needs
/// attention starts with "Warning" or "Left out".
std::vector<std::string> summary_lines(const Layout& layout);

/// If any box would tip: how many, and the flags that help. The summary has it too.
std::optional<std::string> tipping_warning(const Layout& layout);

/// The centre of gravity and the axle loads, if the bin has any weight.
std::vector<std::string> weight_lines(const Layout& layout, const Bin& bin);

/// The notes on the input that the summary lacks.
std::vector<std::string> other_notes(const Layout& layout);

/// "bin", "sheet" or "bar".
std::string_view noun_for_bins(const Instance& instance);

/// A row for each placement. Their order is taken for that of the steps.
std::string plan_csv(const Layout& layout);

/// One page that needs no other file: for boxes the steps of the loading, and else a cutting plan.
std::string plan_html(const Layout& layout);

/// For the end of a page. A link to #plan-1, #plan-2 and so on opens the view of that layout over the page.
std::string linked_plans_html(const std::vector<Layout>& layouts);

}  // namespace packlab::reports

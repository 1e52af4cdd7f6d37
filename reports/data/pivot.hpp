#pragma once

// Rows × columns × measure: what tables and plots have in common.

#include <functional>
#include <optional>

#include "reports/data/numbers.hpp"
#include "reports/data/published.hpp"

namespace packlab::reports {

struct Entry {
    Value value;
    std::optional<double> x;    ///< Of a plot that has an `x`.
    bool is_partial = false;    ///< Some of its runs gave no value.
    std::optional<double> low;  ///< The ends of its error bar; for a speed-up, of its 95% interval.
    std::optional<double> high;
};

using Escape = std::string (*)(std::string_view);

/// A table's column, or a plot's line. Entries are keyed by the values of the section's `rows`.
struct Series {
    std::string label;
    NumberFormat format;
    std::string best;  ///< "min" or "max" if it competes for the bold figure of each row.
    bool is_measured = false;
    std::map<Row, Entry> ours;
    std::map<Row, Entry> published;
    std::map<Row, std::string> published_texts;
    std::function<std::string(Escape)> latex_label;  ///< May be empty. It escapes the values that it fills in.
    std::string panel;
    std::string errors;  ///< What `low` and `high` are, in words.
    std::string source;  ///< Of its published figures.
    std::string runs;    ///< A condition on `planned_runs`.
};

struct Pivot {
    std::vector<std::string> row_names;
    std::vector<Row> rows;  ///< In the order of the matrix.
    std::vector<Series> series;
    std::vector<std::string> remarks;  ///< On what its figures pool.
    std::vector<std::string> gaps;     ///< Why runs gave no value.
};

/// The keys of a value. A section may state them too, for all of its values.
std::vector<std::string> value_keys();

/// Those that only the value of a plot has.
std::vector<std::string> line_keys();

/// The node's `significant` and `decimals`.
NumberFormat format_in(const Node& node);

/// Throws InputError at the line of whatever is wrong with the section.
Pivot pivot_of(SQLite::Database& database, const Node& section, const std::vector<Published>& published);

}  // namespace packlab::reports

#include "reports/exhibits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "reports/document/tables.hpp"
#include "reports/formats/latex_text.hpp"

namespace packlab::reports {
namespace {

constexpr std::string_view partial_mark = "†";

bool has_entry(const Pivot& pivot, bool (*test)(const Entry&)) {
    return std::ranges::any_of(pivot.series, [&](const Series& series) {
        return std::ranges::any_of(series.ours, [&](const auto& keyed) { return test(keyed.second); });
    });
}

/// The labels of the series with each value of a field, in the order of the series.
std::vector<std::pair<std::string, std::vector<std::string>>> labels_by(const Pivot& pivot,
                                                                        std::string (*field)(const Series&)) {
    std::vector<std::pair<std::string, std::vector<std::string>>> groups;
    for (const Series& series : pivot.series) {
        const std::string text = field(series);
        auto group = std::ranges::find_if(groups, [&](const auto& each) { return each.first == text; });
        group = group != groups.end() ? group : groups.insert(group, {text, {}});
        if (const std::string label = "`" + as_prose(series.label) + "`";
            std::ranges::count(group->second, label) == 0) {
            group->second.push_back(label);
        }
    }
    std::erase_if(groups, [](const auto& group) { return group.first.empty(); });
    return groups;
}

std::vector<std::string> notes_of(const Pivot& pivot, std::string_view how_published_looks,
                                  std::string_view how_errors_look) {
    std::vector<std::string> notes;
    for (const auto& [source, labels] : labels_by(pivot, [](const Series& each) { return each.source; })) {
        notes.push_back(fmt::format("{}, for {}: {}.", how_published_looks, fmt::join(labels, ", "), source));
    }
    const auto errors = labels_by(pivot, [](const Series& each) {
        const auto has_bar = [](const auto& keyed) { return keyed.second.high > keyed.second.low; };
        return std::ranges::any_of(each.ours, has_bar) ? each.errors : "";
    });
    for (const auto& [words, labels] : errors) {
        notes.push_back(fmt::format("{} {}{}.", how_errors_look, words,
                                    errors.size() > 1 ? fmt::format(", for {}", fmt::join(labels, ", ")) : ""));
    }
    notes.insert(notes.end(), pivot.remarks.begin(), pivot.remarks.end());
    if (!pivot.gaps.empty()) {
        notes.push_back(fmt::format("Not measured: {}.", gaps_text(pivot)));
    }
    return notes;
}

void add_latex_labels(const Pivot& pivot, LatexLabels& labels) {
    for (const Series& series : pivot.series) {
        if (series.latex_label) {
            labels[series.label] = series.latex_label(latex_text);
        }
    }
}

/// The numbers of one key column all get as many decimals as the longest needs.
NumberFormat key_format(const Pivot& pivot, std::size_t column) {
    int decimals = 0;
    for (const Row& row : pivot.rows) {
        if (const std::optional<double> number = number_in(row[column])) {
            const std::string text = format_number(*number, {.decimals = max_decimal_places});
            decimals = std::max(decimals, static_cast<int>(text.find_last_not_of('0') - text.find('.')));
        }
    }
    return {.decimals = decimals};
}

Cell cell_of(const Series& series, const Row& row, std::string text) {
    Cell cell;
    if (const auto ours = series.ours.find(row); ours != series.ours.end()) {
        cell.text = std::move(text);
        cell.mark = ours->second.is_partial ? partial_mark : "";
        if (const std::optional<double> high = ours->second.high) {
            cell.margin = format_margin(number_in(ours->second.value).value_or(*high), *high);
        }
    } else if (series.is_measured) {
        cell.text = no_value;
    }
    if (const auto published = series.published_texts.find(row); published != series.published_texts.end()) {
        cell.published = published->second;
    }
    return cell;
}

Plot empty_plot(const Node& section, const std::string& x_name, const std::string& y_name) {
    Plot plot{.x_label = section.text_or("x_label", x_name),
              .y_label = section.text_or("y_label", y_name),
              .is_stepped = flag_in(section, "steps"),
              .has_bands = flag_in(section, "band")};
    for (const auto& [key, label] :
         {std::pair("latex_x_label", plot.x_label), std::pair("latex_y_label", plot.y_label)}) {
        if (const Node* const latex = section.find(key)) {
            plot.latex_labels[label] = latex->text();
        }
    }
    if (const Node* const axes = section.find("log")) {
        for (const Node& axis : axes->one_or_many()) {
            if (axis.text() != "x" && axis.text() != "y") {
                axis.refuse(fmt::format("log cannot be \"{}\"; give x, y or [x, y]", axis.text()));
            }
            (axis.text() == "x" ? plot.is_x_logarithmic : plot.is_y_logarithmic) = true;
        }
    }
    return plot;
}

}  // namespace

bool flag_in(const Node& section, std::string_view key) {
    const Node* const flag = section.find(key);
    return flag != nullptr && flag->flag();
}

bool is_measured(const Pivot& pivot) {
    return has_entry(pivot, [](const Entry& entry) { return !std::holds_alternative<std::monostate>(entry.value); });
}

std::string gaps_text(const Pivot& pivot) {
    return as_prose(fmt::format("{}", fmt::join(pivot.gaps, "; ")));
}

Table table_of(const Pivot& pivot) {
    Table table{.rows = std::vector<std::vector<Cell>>(pivot.rows.size()),
                .notes = notes_of(pivot, "In brackets", "± gives")};
    for (std::size_t column = 0; column < pivot.row_names.size(); ++column) {
        const auto is_number = [&](const Row& row) { return number_in(row[column]).has_value(); };
        table.columns.push_back({pivot.row_names[column], std::ranges::all_of(pivot.rows, is_number)});
        const NumberFormat format = key_format(pivot, column);
        for (std::size_t row = 0; row < pivot.rows.size(); ++row) {
            table.rows[row].push_back({format_value(pivot.rows[row][column], format)});
        }
    }
    for (const Row& row : pivot.rows) {
        std::string& condition = table.row_runs.emplace_back();
        for (std::size_t column = 0; column < row.size(); ++column) {
            condition += (column > 0 ? " AND " : "") + sql_equality(pivot.row_names[column], row[column]);
        }
    }
    for (const Series& series : pivot.series) {
        table.columns.push_back({series.label, true, series.runs});
        Row values;
        for (const Row& row : pivot.rows) {
            values.push_back(series.ours.contains(row) ? series.ours.at(row).value : Value());
        }
        const std::vector<std::string> texts = column_texts(values, series.format);
        for (std::size_t row = 0; row < pivot.rows.size(); ++row) {
            table.rows[row].push_back(cell_of(series, pivot.rows[row], texts[row]));
        }
    }
    add_latex_labels(pivot, table.latex_labels);
    for (const std::string_view best : {"min", "max"}) {
        std::vector<std::size_t> rivals;
        for (std::size_t index = 0; index < pivot.series.size(); ++index) {
            if (pivot.series[index].best == best) {
                rivals.push_back(pivot.row_names.size() + index);
            }
        }
        for (std::vector<Cell>& row : table.rows) {
            mark_best(row, rivals, best == "max");
        }
    }
    if (has_entry(pivot, [](const Entry& entry) { return entry.is_partial; })) {
        table.notes.push_back(fmt::format("{} Covers only some of the cell's runs.", partial_mark));
    }
    return table;
}

Figure figure_of(const Node& section, const Pivot& pivot) {
    Plot plot = empty_plot(section, section.text_or("x", pivot.row_names.front()), section.text_or("measure", ""));
    const auto is_number = [](const Row& row) { return row.size() == 1 && number_in(row.front()); };
    const bool has_categories = section.find("x") == nullptr && !std::ranges::all_of(pivot.rows, is_number);
    for (const Row& row : has_categories ? pivot.rows : std::vector<Row>{}) {
        std::vector<std::string> words;
        std::ranges::transform(row, std::back_inserter(words), text_in);
        plot.categories.push_back(fmt::format("{}", fmt::join(words, ", ")));
    }
    const auto points_of = [&](const std::map<Row, Entry>& entries) {
        std::vector<PlotPoint> points;
        for (std::size_t index = 0; index < pivot.rows.size(); ++index) {
            if (const auto found = entries.find(pivot.rows[index]); found != entries.end()) {
                const double place =
                    has_categories ? static_cast<double>(index) : number_in(found->first.front()).value_or(NAN);
                points.push_back({found->second.x.value_or(place), number_in(found->second.value).value_or(NAN),
                                  found->second.low.value_or(0), found->second.high.value_or(0)});
            }
        }
        return points;
    };
    for (const Series& series : pivot.series) {
        plot.lines.push_back({series.label, points_of(series.ours), points_of(series.published), series.panel});
    }
    add_latex_labels(pivot, plot.latex_labels);
    plot.has_own_scales =
        section.find("own_scales") != nullptr ? flag_in(section, "own_scales") : section.find("panels") == nullptr;
    const std::string_view errors = plot.has_bands ? "A band is" : "A bar is";
    return figure_of(section.at("plot").text(), std::move(plot), notes_of(pivot, "Dashed", errors));
}

Figure figure_of(const Node& section, const Rows& rows) {
    const bool has_bars = rows.names.size() >= 5;
    const bool has_panels = rows.names.size() % 2 == 0;
    if (rows.names.size() < 3 || rows.names.size() > 6) {
        section.at("sql").refuse(
            "the SQL of a plot gives three columns: the line's label, x and y; then perhaps two for the ends of a bar, "
            "and one for the panel");
    }
    Plot plot = empty_plot(section, rows.names[1], rows.names[2]);
    for (const Row& row : rows.rows) {
        const Line own{.label = text_in(row[0]), .panel = has_panels ? text_in(row.back()) : ""};
        auto line = std::ranges::find_if(
            plot.lines, [&](const Line& each) { return each.label == own.label && each.panel == own.panel; });
        line = line != plot.lines.end() ? line : plot.lines.insert(line, own);
        const auto at = [&](std::size_t column) { return number_in(row[column]).value_or(NAN); };
        line->ours.push_back({at(1), at(2), has_bars ? at(3) : 0, has_bars ? at(4) : 0});
    }
    plot.has_own_scales = flag_in(section, "own_scales");
    return figure_of(section.at("plot").text(), std::move(plot));
}

}  // namespace packlab::reports

#include "reports/sections.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "model/text.hpp"
#include "reports/data/best_layouts.hpp"
#include "reports/data/pivot.hpp"
#include "reports/data/planned_runs.hpp"
#include "reports/document/tables.hpp"
#include "reports/overview.hpp"
#include "reports/pictures/panels.hpp"

namespace packlab::reports {
namespace {

constexpr std::string_view partial_mark = "†";

bool flag_in(const Node& section, std::string_view key) {
    const Node* const flag = section.find(key);
    return flag != nullptr && flag->flag();
}

bool has_entry(const Pivot& pivot, bool (*test)(const Entry&)) {
    return std::ranges::any_of(pivot.series, [&](const Series& series) {
        return std::ranges::any_of(series.ours, [&](const auto& keyed) { return test(keyed.second); });
    });
}

bool is_measured(const Pivot& pivot) {
    return has_entry(pivot, [](const Entry& entry) { return !std::holds_alternative<std::monostate>(entry.value); });
}

std::string gaps_text(const Pivot& pivot) {
    return as_prose(fmt::format("{}", fmt::join(pivot.gaps, "; ")));
}

std::vector<std::string> notes_of(const Pivot& pivot, std::string_view how_published_looks,
                                  std::string_view how_intervals_look) {
    std::vector<std::string> notes;
    if (!pivot.sources.empty()) {
        notes.push_back(fmt::format("{}: {}.", how_published_looks, fmt::join(pivot.sources, "; ")));
    }
    if (has_entry(pivot, [](const Entry& entry) { return entry.high > entry.low; })) {
        notes.push_back(fmt::format("{} the 95% interval, from the repeats.", how_intervals_look));
    }
    if (!pivot.gaps.empty()) {
        notes.push_back(fmt::format("Not measured: {}.", gaps_text(pivot)));
    }
    return notes;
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

Cell cell_of(const Series& series, const Row& row) {
    Cell cell;
    if (const auto ours = series.ours.find(row); ours != series.ours.end()) {
        cell.text = format_value(ours->second.value, series.format).append(ours->second.is_partial ? partial_mark : "");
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
    for (const Series& series : pivot.series) {
        table.columns.push_back({series.label, true});
        for (std::size_t row = 0; row < pivot.rows.size(); ++row) {
            table.rows[row].push_back(cell_of(series, pivot.rows[row]));
        }
    }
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

Plot empty_plot(const Node& section, const std::string& x_name, const std::string& y_name) {
    Plot plot{.x_label = section.text_or("x_label", x_name),
              .y_label = section.text_or("y_label", y_name),
              .is_stepped = flag_in(section, "steps")};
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

Plot plot_of(const Node& section, const Pivot& pivot) {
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
        plot.lines.push_back({series.label, points_of(series.ours), points_of(series.published)});
    }
    return plot;
}

Plot plot_of(const Node& section, const Rows& rows) {
    if (rows.names.size() != 3) {
        section.at("sql").refuse("the SQL of a plot gives three columns: the line's label, x and y");
    }
    Plot plot = empty_plot(section, rows.names[1], rows.names[2]);
    for (const Row& row : rows.rows) {
        auto line = std::ranges::find(plot.lines, text_in(row[0]), &Line::label);
        if (line == plot.lines.end()) {
            line = plot.lines.insert(line, {text_in(row[0])});
        }
        line->ours.push_back({number_in(row[1]).value_or(NAN), number_in(row[2]).value_or(NAN)});
    }
    return plot;
}

Block captioned(Table table, const Node& section) {
    table.caption = section.at("table").text();
    table.is_headline = flag_in(section, "headline");
    return table;
}

Selection selected_runs(SQLite::Database& database, const Node& section) {
    Selection runs(database, planned_runs);
    if (const Node* const where = section.find("where")) {
        for (const Node& condition : where->members()) {
            runs.keep_checked(condition);
        }
    }
    return runs;
}

Block drawing_of(SQLite::Database& database, const Node& section) {
    const std::string& caption = section.at("layouts").text();
    const std::vector<Layout> layouts = best_layouts(selected_runs(database, section), section);
    if (layouts.empty()) {
        return Paragraph{fmt::format("{} Not measured.", trimmed(caption))};
    }
    return Figure{caption, layouts_svg(replaced(caption, "`", ""), layouts)};
}

Block exhibit_of(SQLite::Database& database, const Node& section, const std::vector<Published>& published) {
    const bool is_table = section.find("table") != nullptr;
    const std::string& caption = section.at(is_table ? "table" : "plot").text();
    if (const Node* const sql = section.find("sql")) {
        selected_runs(database, section).show_as("selected_runs");
        const Rows rows = read_rows(database, sql->text(), sql->where());
        return is_table ? captioned(table_of(rows, format_in(section)), section)
                        : figure_of(caption, plot_of(section, rows));
    }
    const Pivot pivot = pivot_of(database, section, published);
    // Built before it is known to be empty, so that a mistake in the section shows before anything has run.
    Block exhibit = is_table ? captioned(table_of(pivot), section)
                             : figure_of(caption, plot_of(section, pivot), notes_of(pivot, "Dashed", "A bar is"));
    if (!is_measured(pivot)) {
        return Paragraph{
            fmt::format("{} Not measured{}{}.", trimmed(caption), pivot.gaps.empty() ? "" : ": ", gaps_text(pivot))};
    }
    return exhibit;
}

std::vector<std::string> exhibits_in(const Node& names) {
    std::vector<std::string> known = exhibit_names();
    known.emplace_back("all");
    for (const Node& name : names.one_or_many()) {
        if (std::ranges::count(known, name.text()) == 0) {
            name.refuse(fmt::format("compare cannot be \"{}\"{}", name.text(), suggestion(name.text(), known)));
        }
    }
    return std::ranges::count(names.texts(), "all") > 0 ? exhibit_names() : names.texts();
}

std::vector<std::string> keys_for(const Node& section) {
    std::vector<std::string> keys{"heading", "text"};
    const auto add = [&keys](const std::vector<std::string>& more) {
        keys.insert(keys.end(), more.begin(), more.end());
    };
    if (section.find("plot") != nullptr) {
        add({"plot", "x_label", "y_label", "log", "steps", "sql", "where"});
    } else if (section.find("table") != nullptr) {
        add({"table", "headline", "significant", "decimals", "sql", "where"});
    } else if (section.find("compare") != nullptr) {
        add({"compare", "where", "headline"});
        return keys;
    } else {
        add(section.find("layouts") != nullptr ? std::vector<std::string>{"layouts", "rows", "where"}
                                               : std::vector<std::string>{"table", "plot", "layouts", "compare"});
        return keys;
    }
    if (section.find("sql") == nullptr) {
        add(value_keys());
        add({"rows", "values"});
        if (section.find("plot") != nullptr) {
            add({"x"});
        }
    }
    return keys;
}

void add_exhibits(SQLite::Database& database, const Node& section, const std::vector<Published>& published,
                  std::vector<Block>& blocks) {
    if (section.find("table") != nullptr || section.find("plot") != nullptr) {
        blocks.push_back(exhibit_of(database, section, published));
    } else if (section.find("layouts") != nullptr) {
        blocks.push_back(drawing_of(database, section));
    } else if (const Node* const exhibits = section.find("compare")) {
        for (Block& block :
             comparison_blocks(database, selected_runs(database, section), exhibits_in(*exhibits), published)) {
            if (auto* const table = std::get_if<Table>(&block)) {
                table->is_headline = table->is_headline && flag_in(section, "headline");
            }
            blocks.push_back(std::move(block));
        }
    }
}

}  // namespace

std::vector<Block> blocks_of(SQLite::Database& database, const Node& section, const std::vector<Published>& published,
                             bool lacks_data) {
    section.allow_only(keys_for(section));
    std::vector<Block> blocks;
    if (const Node* const heading = section.find("heading")) {
        blocks.emplace_back(Heading{heading->text()});
    }
    const std::string text = section.text_or("text", "");
    for (const std::string_view paragraph : split(text, "\n")) {
        if (!trimmed(paragraph).empty()) {
            blocks.emplace_back(Paragraph{std::string(paragraph)});
        }
    }
    try {
        add_exhibits(database, section, published, blocks);
    } catch (const InputError& error) {
        if (!lacks_data) {
            throw;
        }
        const std::string caption = section.text_or("table", section.text_or("plot", section.text_or("layouts", "")));
        const std::string_view message = error.what();
        blocks.emplace_back(
            Paragraph{std::string(trimmed(fmt::format("{} Not measured without the missing data: {}.", trimmed(caption),
                                                      as_prose(message.substr(message.find(": ") + 2)))))});
    }
    return blocks;
}

}  // namespace packlab::reports

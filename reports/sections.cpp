#include "reports/sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/parameters.hpp"
#include "model/text.hpp"
#include "reports/data/best_layouts.hpp"
#include "reports/data/pivot.hpp"
#include "reports/data/planned_runs.hpp"
#include "reports/document/tables.hpp"
#include "reports/exhibits.hpp"
#include "reports/overview.hpp"
#include "reports/pictures/panels.hpp"

namespace packlab::reports {
namespace {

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
        const Selection runs = selected_runs(database, section);
        runs.show_as("selected_runs");
        const Rows rows = read_rows(database, sql->text(), sql->where());
        if (!is_table) {
            return figure_of(section, rows);
        }
        Table table = table_of(rows, format_in(section));
        table.runs = runs.conditions();
        return captioned(std::move(table), section);
    }
    const Pivot pivot = pivot_of(database, section, published);
    // Built before it is known to be empty, so that a mistake in the section shows before anything has run.
    Block exhibit = is_table ? captioned(table_of(pivot), section) : figure_of(section, pivot);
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
    std::vector<std::string> keys{"heading", "text", "id"};
    const auto add = [&keys](const std::vector<std::string>& more) {
        keys.insert(keys.end(), more.begin(), more.end());
    };
    if (section.find("plot") != nullptr) {
        add({"plot", "x_label", "y_label", "log", "steps", "sql", "where", "band", "own_scales", "latex_x_label",
             "latex_y_label"});
    } else if (section.find("table") != nullptr) {
        add({"table", "headline", "significant", "decimals", "sql", "where"});
    } else if (section.find("compare") != nullptr) {
        add({"compare", "where", "headline", "target"});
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
            add(line_keys());
        }
    }
    return keys;
}

std::string id_in(const Node& section) {
    constexpr std::size_t longest_id = 80;
    const Node* const id = section.find("id");
    if (id == nullptr) {
        return "";
    }
    const std::string& text = id->text();
    if (text.empty() || text.size() > longest_id ||
        !std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; })) {
        id->refuse(
            fmt::format("an id is part of a file's name, so it has 1 to {} letters, digits, - and _", longest_id));
    }
    for (const std::string_view kind : {"table-", "figure-", "run-"}) {
        if (text.starts_with(kind) && text.find_first_not_of("0123456789", kind.size()) == std::string::npos) {
            id->refuse(fmt::format("the report itself names files like \"{}\"; give another id", text));
        }
    }
    return text;
}

Comparison comparison_in(const Node& section) {
    Comparison comparison{id_in(section)};
    if (const Node* const target = section.find("target")) {
        comparison.target =
            std::get<double>(parse_value(Parameter::real("target", 0, 0, 100, ""), target->text(), target->where()));
    }
    return comparison;
}

void add_exhibits(SQLite::Database& database, const Node& section, const std::vector<Published>& published,
                  std::vector<Block>& blocks) {
    if (section.find("table") != nullptr || section.find("plot") != nullptr) {
        blocks.push_back(exhibit_of(database, section, published));
    } else if (section.find("layouts") != nullptr) {
        blocks.push_back(drawing_of(database, section));
    } else if (const Node* const exhibits = section.find("compare")) {
        for (Block& block : comparison_blocks(database, selected_runs(database, section), exhibits_in(*exhibits),
                                              published, comparison_in(section))) {
            if (auto* const table = std::get_if<Table>(&block)) {
                table->is_headline = table->is_headline && flag_in(section, "headline");
            }
            blocks.push_back(std::move(block));
        }
        return;
    }
    const std::string id = id_in(section);
    if (Naming* const naming = blocks.empty() ? nullptr : naming_of(blocks.back())) {
        naming->id = id;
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

#include "reports/data/pivot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>

#include <utility>
#include "model/text.hpp"
#include "reports/data/aggregates.hpp"
#include "reports/data/planned_runs.hpp"
#include "reports/data/pooling.hpp"
#include "reports/data/selection.hpp"

namespace packlab::reports {
namespace {

std::vector<Node> names_in(const Node& node, std::string_view key) {
    const Node* const names = node.find(key);
    return names != nullptr ? names->one_or_many() : std::vector<Node>{};
}

void add_once(std::vector<std::string>& texts, std::string text) {
    if (std::ranges::count(texts, text) == 0) {
        texts.push_back(std::move(text));
    }
}

/// The text with each {column} filled in, followed by the values of the other columns.
std::string filled_label(std::string label, const std::vector<Node>& columns, std::span<const Value> key,
                         Escape escape) {
    std::vector<std::string> unplaced;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string place = "{" + columns[i].text() + "}";
        if (label.find(place) == std::string::npos && !text_in(key[i]).empty()) {
            unplaced.push_back(escape(text_in(key[i])));
        }
        label = replaced(label, place, escape(text_in(key[i])));
    }
    return label + fmt::format("{}{}", label.empty() || unplaced.empty() ? "" : " ", fmt::join(unplaced, ", "));
}

/// `key` has the values of the `panels`, and then those of the `columns`.
void name_series(Series& series, const Node& value, std::span<const Value> key) {
    const auto as_is = [](std::string_view text) { return std::string(text); };
    const std::vector<Node> panels = names_in(value, "panels");
    std::string title;
    for (const Node& name : panels) {
        title += fmt::format("{0}{1} = {{{1}}}", title.empty() ? "" : ", ", name.text());
    }
    series.panel = filled_label(value.text_or("panel", title), panels, key, as_is);
    key = key.subspan(panels.size());
    series.label = filled_label(value.text_or("label", ""), names_in(value, "columns"), key, as_is);
    series.label = series.label.empty() ? value.text_or("measure", value.text_or("published", "")) : series.label;
    if (const Node* const latex = value.find("latex_label")) {
        series.latex_label = [text = latex->text(), columns = names_in(value, "columns"),
                              values = Row(key.begin(), key.end())](Escape escape) {
            return filled_label(text, columns, values, escape);
        };
    }
}

struct Errors {
    std::string sql = "NULL, NULL";  ///< The two ends.
    std::string words;
};

Errors errors_in(const Node& value, const std::string& measure, bool is_speedup) {
    const std::string aggregate = aggregate_in(value);
    const std::string kind = value.text_or("errors", "");
    if (kind.empty()) {
        return is_speedup ? Errors{speedup_interval_sql(aggregate), "the 95% interval, from the repeats"} : Errors{};
    }
    const std::vector<std::string> known{"interval", "stdev", "range", "none"};
    if (std::ranges::count(known, kind) == 0) {
        value.at("errors").refuse(fmt::format("errors cannot be \"{}\"{}", kind, suggestion(kind, known)));
    }
    if (kind == "none" || kind == "range") {
        return kind == "none" ? Errors{} : Errors{fmt::format("min({0}), max({0})", measure), "the range of the runs"};
    }
    if (aggregate != "mean" && aggregate != "geomean") {
        value.at("errors").refuse(fmt::format("errors: {} needs the aggregate mean or geomean; try range", kind));
    }
    const std::string sample = aggregate == "mean" ? measure : "ln(" + measure + ")";
    const std::string margin = fmt::format(fmt::runtime(kind == "stdev" ? "stdev({})" : "margin({})"), sample);
    return {
        fmt::format("{0}(mean({1}) - {2}), {0}(mean({1}) + {2})", aggregate == "mean" ? "" : "exp", sample, margin),
        kind == "stdev" ? "one standard deviation of the runs, either way" : "Student's 95% interval over the runs"};
}

/// An entry with its place in the pivot.
struct Group {
    Row row;
    Row column;
    Entry entry;
};

std::string best_in(const Node& value) {
    const Node* const best = value.find("best");
    if (best != nullptr && best->text() != "min" && best->text() != "max") {
        best->refuse(fmt::format("best cannot be \"{}\"; give min or max", best->text()));
    }
    return best != nullptr ? best->text() : "";
}

class PivotBuilder {
public:
    PivotBuilder(SQLite::Database& database, const Node& section, const std::vector<Published>& published)
        : database_(database), section_(section), published_(published) {
        for (const Node& name : section.at("rows").one_or_many()) {
            pivot_.row_names.push_back(name.text());
        }
    }

    /// `own` is the value as written; it takes the keys that it lacks from the section.
    void add(const Node& own) {
        Node value = section_;
        for (const Node& member : own.members()) {
            value.set(member);
        }
        std::vector<Node> conditions;
        for (const Node* const where : {section_.find("where"), &own != &section_ ? own.find("where") : nullptr}) {
            if (where != nullptr) {
                conditions.insert(conditions.end(), where->members().begin(), where->members().end());
            }
        }
        if (value.find("measure") == nullptr && value.find("published") == nullptr) {
            own.refuse(R"(give a "measure", a "published" figure or both)");
        }
        series_of_value_.clear();
        if (value.find("measure") != nullptr) {
            add_ours(value, conditions);
        }
        if (value.find("published") != nullptr) {
            add_published(value, conditions);
        }
    }

    Pivot take() { return std::move(pivot_); }

private:
    [[nodiscard]] std::vector<std::string> keys_in(const Selection& selection, const Node& value) const {
        std::vector<std::string> keys;
        for (const auto& names :
             {section_.at("rows").one_or_many(), names_in(value, "panels"), names_in(value, "columns")}) {
            std::ranges::transform(names, std::back_inserter(keys),
                                   [&](const Node& name) { return selection.column(name); });
        }
        return keys;
    }

    [[nodiscard]] std::vector<Group> groups_of(const Selection& selection, const Node& value, const Node& measured,
                                               const Errors& errors = {}) const {
        const std::vector<std::string> keys = keys_in(selection, value);
        const auto row_width = std::ssize(pivot_.row_names);
        const Node* const x = section_.find("x");
        const std::string what = fmt::format("{0}, {1}({2}), avg({3}), count({2}) < count(*), {4}",
                                             fmt::join(keys, ", "), aggregate_in(value), selection.expression(measured),
                                             x != nullptr ? selection.expression(*x) : "NULL", errors.sql);
        std::vector<Group> groups;
        const std::string grouping = fmt::format("GROUP BY {} ORDER BY min(rowid)", fmt::join(keys, ", "));
        for (const Row& row : selection.select(what, grouping, measured.where()).rows) {
            const auto results = row.begin() + std::ssize(keys);
            groups.push_back({comparable({row.begin(), row.begin() + row_width}),
                              comparable({row.begin() + row_width, results}),
                              {results[0], number_in(results[1]), number_in(results[2]) == 1 && number_in(results[0]),
                               number_in(results[3]), number_in(results[4])}});
        }
        return groups;
    }

    /// SQL finds 1 and 1.0 equal, so keys must too.
    static Row comparable(Row key) {
        for (Value& value : key) {
            if (const std::optional<double> number = number_in(value)) {
                value = *number;
            }
        }
        return key;
    }

    Series& series_for(const Node& value, const Row& column) {
        const auto [found, is_new] = series_of_value_.try_emplace(column, pivot_.series.size());
        if (is_new) {
            name_series(pivot_.series.emplace_back(Series{"", format_in(value), best_in(value)}), value, column);
        }
        return pivot_.series[found->second];
    }

    static std::string condition_of(const Selection& runs, const Node& value, const Row& column) {
        std::string condition = runs.conditions();
        auto key = column.begin();
        for (const char* const list : {"panels", "columns"}) {
            for (const Node& name : names_in(value, list)) {
                condition += " AND " + sql_equality(name.text(), *key++);
            }
        }
        return condition;
    }

    void add_ours(const Node& value, const std::vector<Node>& conditions) {
        Selection runs(database_, planned_runs);
        for (const Node& condition : conditions) {
            runs.keep_checked(condition);
        }
        const Node& measure = value.at("measure");
        const Errors errors = errors_in(value, runs.expression(measure), measure.text() == "speedup");
        for (Group& group : groups_of(runs, value, measure, errors)) {
            if (known_rows_.insert(group.row).second) {
                pivot_.rows.push_back(group.row);
            }
            Series& series = series_for(value, group.column);
            if (!std::exchange(series.is_measured, true)) {
                series.runs = condition_of(runs, value, group.column);
            }
            series.errors = errors.words;
            series.ours.emplace(std::move(group.row), std::move(group.entry));
        }
        const bool is_mean_objective = measure.text() == "objective" && aggregate_in(value) == "mean";
        for (std::string& remark :
             pooling_remarks(database_, runs, keys_in(runs, value), runs.expression(measure), is_mean_objective)) {
            add_once(pivot_.remarks, std::move(remark));
        }
        constexpr int most_gaps = 6;
        const std::string without_value =
            fmt::format("AND {} ISNULL AND reason NOTNULL GROUP BY reason ORDER BY min(rowid) LIMIT {}",
                        runs.expression(value.at("measure")), most_gaps);
        for (const Row& row : runs.select("reason", without_value).rows) {
            add_once(pivot_.gaps, text_in(row.front()));
        }
    }

    [[nodiscard]] const Published& figures_for(const Node& value) const {
        if (published_.empty()) {
            value.at("published").refuse("the report has no \"published\" file to take this from");
        }
        const std::string name = value.text_or("from", published_.front().name);
        const auto found = std::ranges::find(published_, name, &Published::name);
        if (found == published_.end()) {
            value.at("from").refuse(
                fmt::format("no published figures are named \"{}\"{}", name, suggestion(name, names_of(published_))));
        }
        return *found;
    }

    void add_published(const Node& value, const std::vector<Node>& conditions) {
        const Published& figures = figures_for(value);
        Selection table(database_, figures.name);
        for (const Node& condition : conditions) {
            if (table.has(condition.key())) {
                table.keep(condition);
            }
        }
        const Node& measured = value.at("published");
        for (Group& group : groups_of(table, value, measured)) {
            const bool lacks_ours = value.find("measure") != nullptr && !series_of_value_.contains(group.column);
            if (lacks_ours || std::holds_alternative<std::monostate>(group.entry.value)) {
                continue;
            }
            Series& series = series_for(value, group.column);
            series.source = figures.source;
            const auto spelling = figures.spellings.find({measured.text(), number_in(group.entry.value).value_or(0)});
            const bool is_as_printed = number_in(group.entry.value) && spelling != figures.spellings.end();
            series.published_texts[group.row] =
                is_as_printed ? spelling->second : format_value(group.entry.value, series.format);
            series.published.emplace(std::move(group.row), std::move(group.entry));
        }
    }

    SQLite::Database& database_;
    const Node& section_;
    const std::vector<Published>& published_;
    Pivot pivot_;
    std::set<Row> known_rows_;
    std::map<Row, std::size_t> series_of_value_;
};

int digits_in(const Node& node, int least) {
    constexpr int most = 15;
    if (node.whole() < least || node.whole() > most) {
        node.refuse(fmt::format("{} cannot be {}; give {} to {}", node.key(), node.text(), least, most));
    }
    return static_cast<int>(node.whole());
}

}  // namespace

std::vector<std::string> value_keys() {
    return {"label", "measure",     "aggregate", "columns", "where",      "published",
            "from",  "significant", "decimals",  "best",    "latex_label"};
}

std::vector<std::string> line_keys() {
    return {"errors", "panel", "panels"};
}

NumberFormat format_in(const Node& node) {
    NumberFormat format;
    if (const Node* const significant = node.find("significant")) {
        format.significant = digits_in(*significant, 1);
    }
    if (const Node* const decimals = node.find("decimals")) {
        format.decimals = digits_in(*decimals, 0);
    }
    return format;
}

Pivot pivot_of(SQLite::Database& database, const Node& section, const std::vector<Published>& published) {
    PivotBuilder builder(database, section, published);
    if (const Node* const values = section.find("values")) {
        std::vector<std::string> keys = value_keys();
        if (section.find("plot") != nullptr) {
            std::ranges::copy(line_keys(), std::back_inserter(keys));
        }
        for (const Node& value : values->one_or_many()) {
            value.allow_only(keys);
            builder.add(value);
        }
    } else {
        builder.add(section);
    }
    return builder.take();
}

}  // namespace packlab::reports

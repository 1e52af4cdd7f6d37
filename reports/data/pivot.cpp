#include "reports/data/pivot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "model/text.hpp"
#include "reports/data/planned_runs.hpp"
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

std::string aggregate_in(const Node& value) {
    const std::vector<std::string> known{"mean", "median", "geomean", "stdev", "min", "max", "sum", "count"};
    std::string name = value.text_or("aggregate", "mean");
    if (std::ranges::count(known, name) == 0) {
        value.at("aggregate").refuse(fmt::format("aggregate cannot be \"{}\"{}", name, suggestion(name, known)));
    }
    return name;
}

/// The `label` with each {column} filled in, or else the columns' values, or else what is measured.
std::string label_of(const Node& value, const Row& key) {
    const std::vector<Node> columns = names_in(value, "columns");
    std::string label = value.text_or("label", "");
    std::vector<std::string> unplaced;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string place = "{" + columns[i].text() + "}";
        if (label.find(place) == std::string::npos && !text_in(key[i]).empty()) {
            unplaced.push_back(text_in(key[i]));
        }
        label = replaced(label, place, text_in(key[i]));
    }
    label += fmt::format("{}{}", label.empty() || unplaced.empty() ? "" : " ", fmt::join(unplaced, ", "));
    return label.empty() ? value.text_or("measure", value.text_or("published", "")) : label;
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
    [[nodiscard]] std::vector<Group> groups_of(const Selection& selection, const Node& value,
                                               const Node& measured) const {
        std::vector<std::string> keys;
        for (const Node& name : section_.at("rows").one_or_many()) {
            keys.push_back(selection.column(name));
        }
        const auto row_width = std::ssize(keys);
        for (const Node& name : names_in(value, "columns")) {
            keys.push_back(selection.column(name));
        }
        const Node* const x = section_.find("x");
        const std::string what = fmt::format(
            "{0}, {1}({2}), avg({3}), count({2}) < count(*), {4}", fmt::join(keys, ", "), aggregate_in(value),
            selection.expression(measured), x != nullptr ? selection.expression(*x) : "NULL",
            measured.text() == "speedup" && selection.has("speedup_low") ? speedup_interval_sql(aggregate_in(value))
                                                                         : "NULL, NULL");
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
            pivot_.series.push_back({label_of(value, column), format_in(value), best_in(value)});
        }
        return pivot_.series[found->second];
    }

    void add_ours(const Node& value, const std::vector<Node>& conditions) {
        Selection runs(database_, planned_runs);
        for (const Node& condition : conditions) {
            runs.keep_checked(condition);
        }
        for (Group& group : groups_of(runs, value, value.at("measure"))) {
            if (known_rows_.insert(group.row).second) {
                pivot_.rows.push_back(group.row);
            }
            Series& series = series_for(value, group.column);
            series.is_measured = true;
            series.ours.emplace(std::move(group.row), std::move(group.entry));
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
            const auto spelling = figures.spellings.find({measured.text(), number_in(group.entry.value).value_or(0)});
            const bool is_as_printed = number_in(group.entry.value) && spelling != figures.spellings.end();
            series.published_texts[group.row] =
                is_as_printed ? spelling->second : format_value(group.entry.value, series.format);
            series.published.emplace(std::move(group.row), std::move(group.entry));
        }
        add_once(pivot_.sources, figures.source);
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
    return {"label",     "measure", "aggregate",   "columns",  "where",
            "published", "from",    "significant", "decimals", "best"};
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
        for (const Node& value : values->one_or_many()) {
            value.allow_only(value_keys());
            builder.add(value);
        }
    } else {
        builder.add(section);
    }
    return builder.take();
}

}  // namespace packlab::reports

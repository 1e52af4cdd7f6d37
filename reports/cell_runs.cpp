#include "reports/cell_runs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "model/decimal.hpp"

namespace packlab::reports {
namespace {

class CellTracer {
public:
    explicit CellTracer(SQLite::Database& database)
        : database_(database), keys_(columns_of(database, "planned_runs")) {}

    void trace(Table& table) {
        for (Column& column : table.columns) {
            column.runs = values_of("label").contains(column.title) ? "label = " + sql_text(column.title) : "";
        }
        for (const std::vector<Cell>& row : table.rows) {
            table.row_runs.push_back(condition_of(table, row));
        }
    }

private:
    const std::set<std::string>& values_of(const std::string& key) {
        const auto [found, is_new] = values_.try_emplace(key);
        if (is_new) {
            for (const Row& row :
                 read_rows(database_, "SELECT DISTINCT " + sql_name(key) + " FROM planned_runs").rows) {
                found->second.insert(text_in(row.front()));
            }
        }
        return found->second;
    }

    /// Empty if the row names nothing.
    std::string condition_of(const Table& table, const std::vector<Cell>& row) {
        std::map<std::string, std::vector<std::string>> named;
        bool is_leading = true;
        for (std::size_t place = 0; place < row.size(); ++place) {
            const auto& [title, is_numeric, runs] = table.columns[place];
            const std::string& text = row[place].text;
            const std::optional<double> number = is_numeric ? parse_real(text) : std::nullopt;
            const std::string value = number ? fmt::format("{}", *number) : text;
            // Numbers after the first figure are figures too, whatever their titles.
            const bool is_key = (!is_numeric || is_leading) && std::ranges::count(keys_, title) > 0 &&
                                !is_measure(title) && values_of(title).contains(value);
            is_leading = is_leading && (is_key || !is_numeric);
            if (is_key) {
                named[title].push_back(number ? value : sql_text(text));
            } else if (!is_numeric && values_of("label").contains(text)) {
                named["label"].push_back(sql_text(text));
            } else if (!is_numeric && title != "first on" && values_of("instance").contains(text)) {
                named["instance"].push_back(sql_text(text));
            }
        }
        std::vector<std::string> conditions;
        conditions.reserve(named.size());
        for (const auto& [key, values] : named) {
            conditions.push_back(fmt::format("{} IN ({})", sql_name(key), fmt::join(values, ", ")));
        }
        return fmt::format("{}", fmt::join(conditions, " AND "));
    }

    static bool is_measure(const std::string& title) {
        static const std::set<std::string> measures{"objective", "bound", "gap",         "packed",  "bins",  "fill",
                                                    "wall_s",    "cpu_s", "evaluations", "speedup", "reason"};
        return measures.contains(title);
    }

    SQLite::Database& database_;
    std::vector<std::string> keys_;
    std::map<std::string, std::set<std::string>> values_;
};

}  // namespace

void trace_cells(SQLite::Database& database, Document& document) {
    CellTracer tracer(database);
    for (Block& block : document.blocks) {
        if (auto* const table = std::get_if<Table>(&block); table != nullptr && table->row_runs.empty()) {
            tracer.trace(*table);
        }
    }
}

}  // namespace packlab::reports

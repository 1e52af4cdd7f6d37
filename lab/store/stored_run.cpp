#include "lab/store/stored_run.hpp"

#include <fmt/format.h>

#include "lab/planning/preference.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "reports/plan/loading_order.hpp"

namespace packlab {
namespace {

constexpr std::string_view stored_run_sql = R"sql(
SELECT h.*, r.clock_readings, i.json AS instance_json, p.json AS packing_json,
       'PackLab ' || b.version || ', ' || b.revision || ', sources ' || b.source_hash || ', ' || b.compiler AS build,
       m.cpu || ', ' || m.cores || ' cores, ' || m.system || iif(m.gpu = '', '', ', ' || m.gpu) AS machine
FROM run_history h JOIN runs r ON r.id = h.run_id JOIN instances i ON i.id = r.instance_id
JOIN builds b ON b.id = r.build_id JOIN machines m ON m.id = r.machine_id LEFT JOIN packings p ON p.id = r.packing_id
WHERE h.run_id = {})sql";

}  // namespace

StoredRun::StoredRun(SQLite::Database& database, std::int64_t id, const Location& where) : where_(where) {
    reports::Rows found = reports::read_rows(database, fmt::format(stored_run_sql, id), where);
    if (found.rows.empty()) {
        throw InputError(where, fmt::format("there is no run {}; the view `results` has each one's run_id", id));
    }
    for (std::size_t column = 0; column < found.names.size(); ++column) {
        columns_[found.names[column]] = std::move(found.rows.front()[column]);
    }
}

std::optional<std::int64_t> StoredRun::whole(const std::string& column) const {
    const auto* const number = std::get_if<std::int64_t>(&at(column));
    return number != nullptr ? std::optional(*number) : std::nullopt;
}

Instance StoredRun::instance() const {
    return build_instance(read_instance_json(text("instance_json"), "the stored instance"));
}

reports::Layout StoredRun::layout_of(const Instance& instance, const Packing& packing) const {
    const Node config = parse_json(text("config"), "the stored configuration");
    return {.title = instance.name,
            .instance = instance,
            .packing = reports::in_loading_order(instance, packing),
            .is_for_handling = text("program").empty() && config.text_or(planning::preference_key, "") == "handling"};
}

std::vector<std::pair<std::string, std::string>> StoredRun::facts() const {
    std::vector<std::pair<std::string, std::string>> facts;
    for (const char* const column :
         {"run_id",       "experiment", "instance", "problem", "items",       "solver",     "config",
          "budget",       "seed",       "threads",  "status",  "reason",      "objective",  "bound",
          "packed",       "bins",       "fill",     "wall_s",  "cpu_s",       "peak_mb",    "evaluations",
          "packing_hash", "program",    "build",    "machine", "finished_at", "disturbance"}) {
        if (const std::string own = text(column); !own.empty()) {
            facts.emplace_back(column, on_one_line(own));
        }
    }
    return facts;
}

StatedPacking StoredRun::packing() const {
    if (text("status") != "ok") {
        throw InputError(where_,
                         fmt::format("run {} has no packing: its status is {}", text("run_id"), text("status")));
    }
    return read_packing_json(text("packing_json"), "the stored packing", instance());
}

}  // namespace packlab

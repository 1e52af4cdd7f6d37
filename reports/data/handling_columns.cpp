#include "reports/data/handling_columns.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include <algorithm>

#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"
#include "model/measures/handling.hpp"
#include "reports/data/sql.hpp"
#include "reports/plan/loading_order.hpp"

namespace packlab::reports {

void add_handling_columns(SQLite::Database& database, std::string_view text) {
    std::vector<std::pair<std::string, double Handling::*>> measures{
        {"load_height", &Handling::height}, {"load_centre", &Handling::centre}, {"load_crushed", &Handling::crushed},
        {"load_bonded", &Handling::bonded}, {"load_loose", &Handling::loose},   {"load_far", &Handling::far},
        {"load_turned", &Handling::turned}};
    // An axis keeps its name.
    const std::vector<std::string> taken = columns_of(database, "planned_runs");
    std::erase_if(measures, [&](const auto& each) { return std::ranges::count(taken, each.first) > 0; });
    if (std::ranges::none_of(measures,
                             [&](const auto& each) { return text.find(each.first) != std::string_view::npos; })) {
        return;
    }
    std::string settings;
    for (const auto& measure : measures) {
        database.exec("ALTER TABLE planned_runs ADD COLUMN " + measure.first);
        settings += fmt::format("{}{} = ?", settings.empty() ? "" : ", ", measure.first);
    }
    SQLite::Statement update(database, fmt::format("UPDATE planned_runs SET {} WHERE rowid = ?", settings));
    SQLite::Statement read(database, "SELECT i.json, k.json FROM instances i, packings k WHERE i.id = ? AND k.id = ?");
    for (const Row& row :
         read_rows(database, "SELECT rowid, instance_id, packing_id FROM planned_runs WHERE packing_id NOTNULL").rows) {
        read.reset();
        read.bind(1, std::get<std::int64_t>(row[1]));
        read.bind(2, std::get<std::int64_t>(row[2]));
        read.executeStep();
        const Instance instance =
            build_instance(read_instance_json(read.getColumn(0).getString(), "a stored instance"));
        const StatedPacking stated = read_packing_json(read.getColumn(1).getString(), "a stored packing", instance);
        if (instance.dimensions == 3) {
            const Handling handling = handling_of(stated.instance, in_loading_order(stated.instance, stated.packing));
            int place = 0;
            update.reset();
            std::ranges::for_each(measures, [&](const auto& each) { update.bind(++place, handling.*each.second); });
            update.bind(++place, std::get<std::int64_t>(row[0]));
            update.exec();
        }
    }
}

}  // namespace packlab::reports

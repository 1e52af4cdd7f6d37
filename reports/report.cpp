#include "reports/report.hpp"

#include <fmt/format.h>

#include "model/formats/json.hpp"
#include "reports/data/aggregates.hpp"
#include "reports/data/planned_runs.hpp"
#include "reports/method.hpp"
#include "reports/overview.hpp"
#include "reports/records.hpp"
#include "reports/sections.hpp"

namespace packlab::reports {
namespace {

struct StoredExperiment {
    std::int64_t id = 0;
    std::string profile;
    std::string report;
};

StoredExperiment find_experiment(SQLite::Database& database, const std::string& name) {
    std::vector<std::string> names;
    for (const Row& row : read_rows(database, "SELECT name, id, profile, report FROM experiments ORDER BY name").rows) {
        if (names.emplace_back(text_in(row[0])) == name) {
            return {std::get<std::int64_t>(row[1]), text_in(row[2]), text_in(row[3])};
        }
    }
    throw InputError({}, fmt::format("the database has no experiment \"{}\"{}", name, suggestion(name, names)));
}

}  // namespace

void require_experiment(SQLite::Database& database, const std::string& name) {
    find_experiment(database, name);
}

Document make_report(SQLite::Database& database, const std::string& experiment, const Node* section) {
    const StoredExperiment stored = find_experiment(database, experiment);
    const Node report = section != nullptr ? *section : parse_json(stored.report, "the report of " + experiment);
    report.allow_only({"title", "published", "sections", "absent", "records"});
    add_aggregates(database);
    make_planned_runs(database, stored.id);
    const Node* const records = report.find("records");
    if (records != nullptr) {
        add_records(database, *records);
    }
    const std::vector<Published> published = load_published(database, report);

    Document document{report.text_or("title", experiment)};
    const auto append = [&](std::vector<Block> blocks) {
        std::ranges::move(blocks, std::back_inserter(document.blocks));
    };
    append(warnings_of_mixing(database));
    const Node* const absent = report.find("absent");
    if (absent != nullptr) {
        append({Paragraph{fmt::format("Not run, for want of their data: {}.", as_prose(absent->text()))}});
    }
    if (const Node* const sections = report.find("sections")) {
        for (const Node& each : sections->elements()) {
            append(blocks_of(database, each, published, absent != nullptr));
        }
    } else {
        append(overview_blocks(database, published));
    }
    if (records != nullptr) {
        append(record_blocks(database));
    }
    append(method_blocks(database, stored.profile));
    return document;
}

std::vector<Table> headlines_of(const Document& document) {
    std::vector<Table> headlines;
    const Table* first = nullptr;
    for (const Block& block : document.blocks) {
        if (const auto* const table = std::get_if<Table>(&block)) {
            first = first != nullptr ? first : table;
            if (table->is_headline) {
                headlines.push_back(*table);
            }
        }
    }
    return headlines.empty() && first != nullptr ? std::vector{*first} : headlines;
}

}  // namespace packlab::reports

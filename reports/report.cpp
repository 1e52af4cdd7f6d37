#include "reports/report.hpp"

#include <SQLiteCpp/Database.h>
#include <fmt/format.h>

#include <set>

#include <fmt/ranges.h>
#include "model/formats/json.hpp"
#include "reports/cautions.hpp"
#include "reports/data/aggregates.hpp"
#include "reports/data/best_layouts.hpp"
#include "reports/data/digest.hpp"
#include "reports/data/handling_columns.hpp"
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

/// The temporary tables of one experiment, and its report section.
struct Groundwork {
    Groundwork(SQLite::Database& database, const std::string& experiment, const Node* section)
        : stored(find_experiment(database, experiment)),
          report(section != nullptr ? *section : parse_json(stored.report, "the report of " + experiment)) {
        report.allow_only({"title", "published", "sections", "absent", "records", "claims", "latex_labels"});
        add_aggregates(database);
        make_planned_runs(database, stored.id);
        if (const Node* const records = report.find("records")) {
            add_records(database, *records);
        }
        add_handling_columns(database, to_json(report));
        published = load_published(database, report);
        if (const Node* const stated = report.find("claims")) {
            claims = judge_claims(database, *stated, published, report.find("absent") != nullptr);
        }
    }

    StoredExperiment stored;
    Node report;
    std::vector<Published> published;
    std::vector<JudgedClaim> claims;
};

void check_ids(const Node& sections) {
    std::set<std::string> ids;
    for (const Node& section : sections.elements()) {
        if (const Node* const id = section.kind() == Node::Kind::map ? section.find("id") : nullptr;
            id != nullptr && !ids.insert(id->text()).second) {
            id->refuse(fmt::format("another section has the id \"{}\"", id->text()));
        }
    }
}

/// An exhibit that several parts or problems have is numbered from the second on. The user's own ids come first.
void part_namesakes(Document& document) {
    std::set<std::string> ids;
    for (const bool is_counted : {true, false}) {
        for (Block& block : document.blocks) {
            Naming* const naming = naming_of(block);
            if (naming == nullptr || naming->id.empty() || naming->is_counted != is_counted) {
                continue;
            }
            const std::string own = naming->id;
            for (int number = 2; !ids.insert(naming->id).second; ++number) {
                naming->id = fmt::format("{}-{}", own, number);
            }
        }
    }
}

void add_solver_labels(Document& document, const Node& stated) {
    LatexLabels labels;
    for (const Node& label : stated.members()) {
        labels[label.key()] = label.text();
    }
    for (Block& block : document.blocks) {
        if (auto* const table = std::get_if<Table>(&block)) {
            table->latex_labels.merge(LatexLabels(labels));
        } else if (auto* const figure = std::get_if<Figure>(&block); figure != nullptr && figure->plot) {
            figure->plot->latex_labels.merge(LatexLabels(labels));
        } else if (figure != nullptr && figure->sketch) {
            figure->sketch->latex_labels = labels;
        }
    }
}

std::vector<std::int64_t> linked_runs(const Document& document) {
    std::vector<std::int64_t> runs;
    for (const Block& block : document.blocks) {
        const auto* const table = std::get_if<Table>(&block);
        for (std::size_t row = 0; table != nullptr && row < table->rows.size(); ++row) {
            for (const Cell& cell : table->rows[row]) {
                runs.insert(runs.end(), cell.run != 0 ? 1 : 0, cell.run);
            }
        }
    }
    return runs;
}

}  // namespace

void make_report_tables(SQLite::Database& database, const std::string& experiment) {
    const Groundwork groundwork(database, experiment, nullptr);
}

void drop_report_tables(SQLite::Database& database) {
    for (const Row& row : read_rows(database, "SELECT type, name FROM sqlite_temp_master WHERE type <> 'index'").rows) {
        database.exec(fmt::format("DROP {} temp.{}", text_in(row[0]), sql_name(text_in(row[1]))));
    }
}

Rows query_rows(SQLite::Database& database, const std::string& sql, std::optional<std::string> experiment,
                RowLimit limit) {
    // A report's tables take time, so they are made only if they are needed.
    if (!experiment) {
        try {
            return read_rows(database, sql, {"query"}, limit);
        } catch (const InputError& error) {
            std::vector<std::string> names;
            for (const Row& row : read_rows(database, "SELECT name FROM experiments ORDER BY name").rows) {
                names.push_back(text_in(row.front()));
            }
            if (std::string_view(error.what()).find("no such table") == std::string_view::npos || names.empty()) {
                throw;
            }
            if (names.size() > 1) {
                throw InputError(
                    {},
                    fmt::format("{}; for planned_runs and published figures, name one of these with --experiment: {}",
                                error.what(), fmt::join(names, ", ")));
            }
            experiment = names.front();
        }
    }
    make_report_tables(database, *experiment);
    add_handling_columns(database, sql);
    return read_rows(database, sql, {"query"}, limit);
}

void require_experiment(SQLite::Database& database, const std::string& name) {
    find_experiment(database, name);
}

Standing standing_of(SQLite::Database& database, const std::string& experiment) {
    const Groundwork groundwork(database, experiment, nullptr);
    // The next experiment's may have the same names.
    for (const Published& figures : groundwork.published) {
        database.exec("DROP TABLE temp." + sql_name(figures.name));
    }
    return {digest_of_runs(database), groundwork.claims};
}

Document make_report(SQLite::Database& database, const std::string& experiment, const Node* section) {
    const auto [stored, report, published, claims] = Groundwork(database, experiment, section);
    const Node* const records = report.find("records");
    Document document{report.text_or("title", experiment)};
    const auto append = [&](std::vector<Block> blocks) {
        std::ranges::move(blocks, std::back_inserter(document.blocks));
    };
    append(cautions_of(database));
    const Node* const absent = report.find("absent");
    if (absent != nullptr) {
        append({Paragraph{fmt::format("Not run, for want of their data: {}.", as_prose(absent->text()))}});
    }
    if (const Node* const sections = report.find("sections")) {
        check_ids(*sections);
        for (const Node& each : sections->elements()) {
            append(blocks_of(database, each, published, absent != nullptr));
        }
    } else {
        append(overview_blocks(database, published));
    }
    if (records != nullptr) {
        append(record_blocks(database));
    }
    if (!claims.empty()) {
        append({Heading{"Claims"}, claims_table(claims)});
    }
    append(method_blocks(database, stored.profile));
    part_namesakes(document);
    if (const Node* const labels = report.find("latex_labels")) {
        add_solver_labels(document, *labels);
    }
    document.packings = packings_of(database, linked_runs(document));
    return document;
}

std::vector<Table> headlines_of(const Document& document) {
    std::vector<Table> headlines;
    const Table* first = nullptr;
    const Table* claims = nullptr;
    for (const Block& block : document.blocks) {
        if (const auto* const table = std::get_if<Table>(&block)) {
            first = first != nullptr ? first : table;
            claims = table->caption == claims_caption ? table : claims;
            if (table->is_headline) {
                headlines.push_back(*table);
            }
        }
    }
    if (headlines.empty() && first != nullptr && first != claims) {
        headlines.push_back(*first);
    }
    if (claims != nullptr) {
        headlines.push_back(*claims);
    }
    return headlines;
}

}  // namespace packlab::reports

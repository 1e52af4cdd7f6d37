#pragma once

#include <deque>
#include <filesystem>
#include <mutex>

#include "lab/serve/json_text.hpp"
#include "model/formats/node.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab {
class Database;
}

namespace packlab::serve {

/// Views of a database, which they only read. Any thread may call them, and all throw InputError.
class Results {
public:
    explicit Results(std::filesystem::path database) : path_(std::move(database)) {}

    /// With their progress. None if there is no database.
    Json experiments();

    /// How far each configuration is. It comes sooner than the report.
    Json overview(const std::string& experiment);

    Json report(const std::string& experiment);

    /// Makes the reports of the largest experiments, so that they are there when they are asked for. Not while
    /// `lab run` works, whose times that would disturb.
    void prepare();

    /// Those of the last report that pass a condition on `planned_runs`.
    Json runs(const Node& request);

    /// One or two, with their curves.
    Json compare(const std::vector<std::int64_t>& runs);

    reports::Layout layout(std::int64_t run);

    /// As a table, or as CSV.
    Json query(const Node& request);

private:
    struct Snapshot;

    [[nodiscard]] std::string stamp() const;
    std::shared_ptr<Database> connect();
    std::shared_ptr<Snapshot> snapshot(const std::string& experiment, bool must_be_fresh);

    std::filesystem::path path_;
    std::mutex mutex_;
    std::mutex reporting_;
    std::pair<std::string, Json> list_;                      ///< By its stamp.
    std::pair<std::string, std::shared_ptr<Database>> old_;  ///< Likewise: the migrated copy of an older format.
    std::deque<std::shared_ptr<Snapshot>> snapshots_;
};

}  // namespace packlab::serve

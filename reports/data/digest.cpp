#include "reports/data/digest.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>
#include <xxhash.h>

namespace packlab::reports {

std::string digest_of_runs(SQLite::Database& database) {
    SQLite::Statement row(database, R"sql(
SELECT json_array(p.part, p.label, i.hash, i.name, i.axes, c.solver, c.parameters, c.budget, p.seed, p.status, p.objective, p.bound,
                  p.packed, p.bins, p.fill, p.packed_share, p.wall_s, p.cpu_s, p.evaluations, p.program, p.disturbance, k.hash,
                  (SELECT group_concat(wall_s) FROM timings WHERE run_id = p.run_id))
FROM planned_runs p JOIN planned_instances i ON i.id = p.instance_id JOIN configs c ON c.id = p.config_id
LEFT JOIN packings k ON k.id = p.packing_id WHERE p.run_id NOTNULL ORDER BY p.position)sql");
    XXH64_hash_t hash = 0;
    while (row.executeStep()) {
        const std::string run = row.getColumn(0).getString();
        hash = XXH3_64bits_withSeed(run.data(), run.size(), hash);
    }
    return fmt::format("{:016x}", hash);
}

std::string digest_of_instances(const std::set<std::string>& hashes) {
    XXH64_hash_t digest = 0;
    for (const std::string& hash : hashes) {
        digest = XXH3_64bits_withSeed(hash.data(), hash.size(), digest);
    }
    return fmt::format("{:016x}", digest);
}

}  // namespace packlab::reports

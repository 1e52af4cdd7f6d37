#include "lab/store/provenance.hpp"

#include <fmt/format.h>

#include "gpu/gpu.hpp"
#include "lab/system/build_info.hpp"
#include "lab/system/machine.hpp"

namespace packlab {

Provenance look_up_provenance(SQLite::Database& database) {
    const BuildInfo& build = build_info();
    const Machine machine = this_machine();
    Prepared find_build(database, "SELECT id FROM builds WHERE (source_hash, compiler, cuda) = (?, ?, ?)");
    Prepared find_machine(database,
                          "SELECT id FROM machines WHERE (cpu, cores, vectors, gpu, system) = (?, ?, ?, ?, ?)");
    return {find_build(build.source_hash, build.compiler, gpu::toolkit_version()).value_or(0),
            find_machine(machine.cpu, machine.cores, machine.vectors, machine.gpu, machine.system).value_or(0)};
}

Provenance store_provenance(SQLite::Database& database) {
    const BuildInfo& build = build_info();
    const Machine machine = this_machine();
    WriteTransaction transaction(database);
    Prepared(database,
             "INSERT OR IGNORE INTO builds (version, revision, source_hash, compiler, cuda) VALUES (?, ?, ?, ?, ?)")(
        build.version, build.revision, build.source_hash, build.compiler, gpu::toolkit_version());
    Prepared(database, "INSERT OR IGNORE INTO machines (cpu, cores, vectors, gpu, system) VALUES (?, ?, ?, ?, ?)")(
        machine.cpu, machine.cores, machine.vectors, machine.gpu, machine.system);
    transaction.commit();
    return look_up_provenance(database);
}

std::string is_old_sql(const Provenance& own) {
    return fmt::format("(machine_id <> {} OR (build_id <> {} AND program ISNULL))", own.machine, own.build);
}

}  // namespace packlab

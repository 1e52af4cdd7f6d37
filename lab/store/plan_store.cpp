#include "lab/store/plan_store.hpp"

#include <algorithm>
#include "lab/store/config_match.hpp"
#include "model/formats/json.hpp"

namespace packlab {
namespace {

void store_instances(SQLite::Database& database, const Plan& plan, PlanIds& ids) {
    Prepared insert(database,
                    "INSERT INTO instances (hash, name, problem, items, types, axes, json) VALUES (?, ?, ?, ?, ?, ?, "
                    "?) RETURNING id");
    Prepared(database, "DELETE FROM plan_instances WHERE experiment_id = ?")(ids.experiment);
    Prepared keep_axes(database,
                       "INSERT INTO plan_instances SELECT ?1, id, ?2 FROM instances WHERE id = ?3 AND axes <> ?2");
    for (std::size_t index = 0; index < plan.instances.size(); ++index) {
        const PlannedInstance& planned = plan.instances[index];
        if (ids.instances[index] != 0) {
            // One from before named pallets had their key gains it.
            if (planned.kept && std::ranges::any_of(planned.kept->instance.containers, &ContainerType::is_pallet)) {
                Prepared(database, "UPDATE instances SET json = ?1 WHERE id = ?2 AND json <> ?1")(planned.kept->json,
                                                                                                  ids.instances[index]);
            }
            keep_axes(ids.experiment, to_json(planned.axes), ids.instances[index]);
            continue;
        }
        const auto built = planned.built();
        const Instance& instance = built->instance;
        ids.instances[index] = insert.id(planned.hash, planned.name, name_of(instance.problem), planned.items,
                                         instance.items.size(), to_json(planned.axes), built->json);
    }
}

void store_configs(SQLite::Database& database, const Plan& plan, PlanIds& ids) {
    Prepared insert(database,
                    "INSERT INTO configs (solver, parameters, budget, repeats) VALUES (?, ?, ?, ?) RETURNING id");
    Prepared spell_out(
        database,
        "UPDATE OR IGNORE configs SET parameters = ?1 WHERE id = ?2 AND json_type(parameters, ?3) ISNULL "
        "AND json_type(?1, ?3) NOTNULL");
    for (std::size_t index = 0; index < plan.configs.size(); ++index) {
        const Config& config = plan.configs[index];
        if (ids.configs[index] == 0) {
            ids.configs[index] =
                insert.id(config.solver().name, parameters_json(config), budget_json(config.budget), config.repeats);
        } else {
            // A report finds a parameter that the experiment names in the stored configuration.
            for (const std::string& key : config.given) {
                spell_out(parameters_json(config), ids.configs[index], "$." + key);
            }
        }
    }
}

/// A run from before modules were hashed counts as done if the files that were hashed are unchanged. From now on an
/// edit of the others is noticed too.
void complete_versions(SQLite::Database& database, const Plan& plan, const PlanIds& ids) {
    Prepared update(database,
                    "UPDATE runs SET program = ?, program_is_whole = 1 WHERE (experiment_id, config_id, retired, "
                    "program) = (?, ?, 0, ?) AND program_is_whole ISNULL");
    for (std::size_t index = 0; index < plan.configs.size(); ++index) {
        if (const outside::Program* const program = plan.configs[index].engine->program();
            program != nullptr && !plan.configs[index].is_past) {
            update(program->version, ids.experiment, ids.configs[index], program->version_of_named);
        }
    }
}

void store_matrix(SQLite::Database& database, const Plan& plan, const PlanIds& ids) {
    Prepared(database, "DELETE FROM plan_configs WHERE experiment_id = ?")(ids.experiment);
    Prepared insert_config(database, "INSERT INTO plan_configs VALUES (?, ?, ?, ?)");
    for (std::size_t index = 0; index < plan.configs.size(); ++index) {
        const Config& config = plan.configs[index];
        insert_config(ids.experiment, ids.configs[index], config.label,
                      config.baseline ? std::optional(ids.configs[*config.baseline]) : std::nullopt);
    }
    Prepared(database, "DELETE FROM plan_runs WHERE experiment_id = ?")(ids.experiment);
    Prepared insert_run(database, "INSERT INTO plan_runs VALUES (?, ?, ?, ?, ?, ?, ?)");
    std::int64_t position = 0;
    for (const PlannedRun& run : plan.runs) {
        insert_run(ids.experiment, ++position, plan.parts[run.part].name, ids.instances[run.instance],
                   ids.configs[run.config], run.seed,
                   run.exclusion ? std::optional(plan.exclusions[*run.exclusion]) : std::nullopt);
    }
}

}  // namespace

PlanIds look_up_plan(SQLite::Database& database, const Plan& plan) {
    PlanIds ids{Prepared(database, "SELECT id FROM experiments WHERE name = ?")(plan.name).value_or(0)};
    Prepared find_instance(database, "SELECT id FROM instances WHERE hash = ?");
    for (const PlannedInstance& instance : plan.instances) {
        ids.instances.push_back(find_instance(instance.hash).value_or(0));
    }
    ConfigMatcher matcher(database);
    Prepared count_runs(database, "SELECT count(*) FROM runs WHERE (experiment_id, config_id, retired) = (?, ?, 0)");
    for (const Config& config : plan.configs) {
        const auto ids_of = [&](const Config& each) {
            return matcher.ids_of({each.solver().name, parameters_json(each), budget_json(each.budget), each.repeats});
        };
        std::vector<std::int64_t> same = ids_of(config);
        if (config.is_serial) {
            Config with_threads = config;
            with_threads.is_serial = false;
            std::ranges::copy(ids_of(with_threads), std::back_inserter(same));
        }
        // Releases that spelled a configuration differently have each stored their own.
        const auto fullest = std::ranges::max_element(
            same, {}, [&](std::int64_t id) { return same.size() > 1 ? count_runs.id(ids.experiment, id) : 0; });
        ids.configs.push_back(same.empty() ? 0 : *fullest);
        ids.programs.push_back(config.engine->program() ? std::optional(config.engine->program()->version)
                                                        : std::nullopt);
    }
    return ids;
}

PlanIds store_plan(SQLite::Database& database, const Plan& plan) {
    WriteTransaction transaction(database);
    PlanIds ids = look_up_plan(database, plan);
    ids.experiment =
        Prepared(database,
                 "INSERT INTO experiments (name, profile, definition, report) VALUES (?1, ?2, ?3, ?4) "
                 "ON CONFLICT (name) DO UPDATE SET profile = ?2, definition = ?3, report = ?4 RETURNING id")
            .id(plan.name, plan.profile, plan.definition, to_json(plan.report));
    store_instances(database, plan, ids);
    store_configs(database, plan, ids);
    complete_versions(database, plan, ids);
    store_matrix(database, plan, ids);
    transaction.commit();
    return ids;
}

}  // namespace packlab

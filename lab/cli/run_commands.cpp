// The commands that take stored runs: show, replay and remove.

#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/mapreduce/records.hpp"
#include "lab/planning/outputs.hpp"
#include "lab/planning/plan.hpp"
#include "lab/store/audit.hpp"
#include "lab/store/provenance.hpp"
#include "lab/store/run_filter.hpp"
#include "lab/store/stored_run.hpp"
#include "lab/system/cores.hpp"
#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "reports/document/tables.hpp"
#include "reports/formats/output.hpp"
#include "reports/plan/plan.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

void print_run(SQLite::Database& database, const StoredRun& run) {
    for (const auto& [column, text] : run.facts()) {
        std::cout << fmt::format("{:<14}{}\n", column, text);
    }
    std::cout << (run.whole("is_current") == 1 ? "" : "\nA later run has taken its place.\n");
    const reports::Rows improvements = reports::read_rows(
        database, "SELECT seconds, evaluations, objective FROM improvements WHERE run_id = " + run.text("run_id") +
                      " ORDER BY step");
    if (!improvements.rows.empty()) {
        std::cout << "\nImprovements:\n" << reports::plain_text(reports::table_of(improvements, {.significant = 6}));
    }
    if (const std::string output = run.text("output"); !output.empty()) {
        std::cout << "\nThe end of its output:\n" << output << (output.ends_with('\n') ? "" : "\n");
    }
}

/// The work that the run did, in place of the time that it had.
Budget budget_to_repeat(const StoredRun& run, const Location& where) {
    const Node budget = parse_json(run.text("budget"), "the stored budget");
    if (budget.find("seconds") != nullptr && run.instance().dimensions == 3 &&
        parse_json(run.text("config"), "the stored configuration").text_or("prefer", "") == "handling") {
        throw InputError(where,
                         "under a time limit, the preference handling goes by the clock, so this run cannot be "
                         "repeated; `lab check` verifies its packing");
    }
    if (run.whole("evaluations") > 0) {
        return {.evaluations = run.whole("evaluations")};
    }
    if (const Node* const seconds = budget.find("seconds");
        seconds != nullptr && !run.whole("clock_readings") &&
        reports::number_in(run.at("wall_s")) >= parse_real(seconds->text())) {
        throw InputError(
            where,
            "time ended this run within its first evaluation, and the PackLab that stored it kept no record of where");
    }
    return {.evaluations = 1, .clock_readings = run.whole("clock_readings")};
}

Parameters parameters_to_repeat(const StoredRun& run, const Solver& solver, const Location& where) {
    Parameters parameters(solver.parameters);
    const Node stored = parse_json(run.text("config"), "the stored configuration");
    for (const Node& value : stored.members()) {
        if (value.key() != "threads" && value.key() != "version" && !mapreduce::is_engine_key(value.key())) {
            parameters.set(find_parameter(solver.parameters, solver.name, value.key(), where), value.text(), where);
        }
    }
    return parameters;
}

void export_packing(const StoredRun& run, const Instance& instance, const Packing& packing,
                    const std::vector<std::string>& outputs) {
    const reports::Layout layout = run.layout_of(instance, packing);
    planning::check_outputs_suit(outputs, instance);
    planning::write_packing(outputs, layout);
    if (const std::optional<std::string> warning = reports::tipping_warning(layout)) {
        std::cerr << "Warning: " << on_one_line(*warning) << '\n';
    }
}

}  // namespace

ExitStatus show(const StoredRunArguments& arguments) {
    planning::check_outputs(arguments.outputs, planning::Content::packing, {arguments.database});
    Database database(arguments.database, Database::Access::read);
    const StoredRun run(database.sql(), parse_whole(arguments.run, "the run's id", {"RUN"}), {arguments.database});
    if (!arguments.outputs.empty()) {
        const StatedPacking stated = run.packing();
        export_packing(run, stated.instance, stated.packing, arguments.outputs);
    }
    if (arguments.instance_output) {
        planning::check_outputs({*arguments.instance_output}, planning::Content::instance, {arguments.database});
        write_text_file(*arguments.instance_output, run.text("instance_json"));
    }
    print_run(database.sql(), run);
    return done;
}

ExitStatus replay(const StoredRunArguments& arguments) {
    planning::check_outputs(arguments.outputs, planning::Content::packing, {arguments.database});
    const Location where{arguments.database};
    Database database(arguments.database, Database::Access::read);
    const StoredRun run(database.sql(), parse_whole(arguments.run, "the run's id", {"RUN"}), where);
    if (!run.text("program").empty()) {
        throw InputError(where, fmt::format("run {} is an outside solver's; a command from a database is never started",
                                            arguments.run));
    }
    const StatedPacking stored = run.packing();
    const Instance instance = run.instance();
    const Solver& solver = built_in_catalogue().solver(run.text("solver"), where);
    const Parameters parameters = parameters_to_repeat(run, solver, where);
    const int threads = std::min(static_cast<int>(run.whole("threads").value_or(1)), core_count());
    const planning::Plan plan = planning::make_plan({.solver = solver,
                                                     .instance = instance,
                                                     .parameters = parameters,
                                                     .budget = budget_to_repeat(run, where),
                                                     .seed = static_cast<std::uint64_t>(run.whole("seed").value_or(1)),
                                                     .threads = threads,
                                                     .last_step = planning::Step::verify});
    if (run.whole("build_id") != look_up_provenance(database.sql()).build) {
        std::cerr << fmt::format("Another build did this run: {}.\n", run.text("build"));
    }
    if (plan.status != Status::ok) {
        std::cout << fmt::format("run {}: the replay is {}: {}\n", arguments.run, name_of(plan.status), plan.reason);
        return failed;
    }
    const Instance& measured = plan.finer_instance ? *plan.finer_instance : instance;
    export_packing(run, measured, plan.packing, arguments.outputs);
    const double objective = objective_of(measured, plan.packing);
    // As it would be read back, with no more decimal places than it uses.
    if (read_packing_json(packing_json(measured, plan.packing), "the replay", instance).packing.bins !=
        stored.packing.bins) {
        std::cout << fmt::format("run {}: a different packing, with objective {} where {} is stored\n", arguments.run,
                                 objective, run.text("objective"));
        return failed;
    }
    if (!is_same_figure(objective, reports::number_in(run.at("objective")).value_or(-1))) {
        std::cout << fmt::format("run {}: the same packing, but its objective is {} where {} is stored\n",
                                 arguments.run, objective, run.text("objective"));
        return failed;
    }
    std::cout << fmt::format("run {}: the same packing ({}), objective {}, after {} in {:.3f} s\n", arguments.run,
                             run.text("packing_hash"), objective, counted(plan.evaluations, "evaluation"),
                             plan.timing.wall_s);
    return done;
}

ExitStatus remove(const RemoveArguments& arguments) {
    if (arguments.statuses.empty() && !arguments.where) {
        throw InputError({"lab remove"}, "say which runs, with --status or --where; --status all takes every one");
    }
    const std::string name = experiment_named_by(arguments.experiment);
    std::set<std::int64_t> ids;
    {
        // Read first, so that a mistake neither makes a database nor migrates one.
        Database database(arguments.database, Database::Access::read);
        reports::require_experiment(database.sql(), name);
        ids = runs_passing(database.sql(), name, {arguments.statuses, {"--status"}, arguments.where});
    }
    if (!arguments.is_dry && !ids.empty()) {
        Database database(arguments.database, Database::Access::write);
        try {
            remove_runs(database.sql(), ids);
        } catch (const SQLite::Exception& error) {
            throw std::runtime_error(database.describe(error) + "; no run was removed");
        }
    }
    std::cout << fmt::format("{} {} of {}\n", arguments.is_dry ? "Would remove" : "Removed",
                             counted(std::ssize(ids), "run"), on_one_line(name));
    return done;
}

}  // namespace packlab::cli

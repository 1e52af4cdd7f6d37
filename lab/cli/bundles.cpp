// The commands for a referee's file: bundle and unbundle.

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "lab/cli/backlog.hpp"
#include "lab/cli/commands.hpp"
#include "lab/experiment/yaml.hpp"
#include "lab/referee/belongings.hpp"
#include "lab/referee/manifest.hpp"
#include "lab/referee/zip_file.hpp"
#include "lab/store/backlog.hpp"
#include "lab/store/generated.hpp"
#include "lab/store/merge.hpp"
#include "lab/store/plan_store.hpp"
#include "lab/system/bundle.hpp"
#include "lab/system/hash.hpp"
#include "lab/system/scratch_folder.hpp"
#include "lab/system/shell.hpp"
#include "model/formats/files.hpp"
#include "model/formats/utf8.hpp"
#include "model/text.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view instructions =
    R"(This is a bundle of PackLab: one experiment with its runs, its report and its files.

    lab unbundle FILE --into FOLDER          unpacks it, checks it and shows its commands; it starts none
    lab unbundle FILE --into FOLDER --run    also does the runs again, and compares them with these
)";

/// The plan, if the files are those that made the stored runs.
Plan plan_as_stored(const fs::path& file, const std::string& database_path) {
    Database database(database_path, Database::Access::read);
    const std::string name = title_of_experiment(file).name;
    reports::require_experiment(database.sql(), name);
    const reports::Row stored =
        reports::read_rows(database.sql(),
                           "SELECT profile, definition FROM experiments WHERE name = " + reports::sql_text(name))
            .rows.front();
    Plan plan = plan_with_stored_instances(file, reports::text_in(stored[0]), database_path);
    const PlanIds ids = look_up_plan(database.sql(), plan);
    const char* const change = plan.definition != reports::text_in(stored[1])                     ? "this file"
                               : std::ranges::count(ids.instances, 0) > 0                         ? "an instance"
                               : backlog_among(database.sql(), plan, plan.runs, ids).outdated > 0 ? "an outside solver"
                                                                                                  : nullptr;
    if (change != nullptr) {
        throw InputError({file.string()},
                         fmt::format("{} has changed since the runs were stored; give `lab run` first", change));
    }
    return plan;
}

/// A database with that experiment alone, and its report. Returns the digest of its runs.
std::string copy_runs(const Plan& plan, const BundleArguments& arguments, const fs::path& folder) {
    const std::string& name = plan.name;
    {
        Database own(folder / referee::database_name, Database::Access::write_without_wal);
        if (const MergeSummary summary = merge_into(own.sql(), {arguments.database}, false, name);
            summary.missing.count > 0) {
            std::cerr << fmt::format("Warning: {} of the experiment missing.\n", counted(summary.missing.count, "run"));
        }
        for (const PlannedInstance& instance : plan.instances) {
            if (instance.generation) {
                keep_generated(own.sql(), *instance.generation, *instance.generation->json);
            }
        }
    }
    save_report(name, {name, folder / referee::database_name, folder / "report", "md,html"});
    Database own(folder / referee::database_name, Database::Access::read);
    return reports::standing_of(own.sql(), name).digest;
}

std::vector<referee::ZipEntry> files_of(const referee::Belongings& belongings, const std::string& output) {
    std::vector<referee::ZipEntry> entries;
    std::set<fs::path> all = belongings.inputs;
    all.insert(belongings.solver_files.begin(), belongings.solver_files.end());
    all.insert(belongings.experiment);
    for (const fs::path& path : all) {
        if (std::error_code ignored; fs::equivalent(path, output, ignored)) {
            throw InputError({output}, "this is a file of the experiment; give the bundle another name");
        }
        if (path != belongings.experiment) {
            entries.push_back({belongings.name_of(path), path});
            std::cout << on_one_line(fmt::format("{} {}",
                                                 belongings.solver_files.contains(path) ? "solver:" : "input: ",
                                                 fs::proximate(path).string()))
                      << '\n';
        }
    }
    return entries;
}

/// From the experiment itself, which is what a rerun reads. Nothing is planned, so nothing can start.
void show_commands(const fs::path& file) {
    const std::vector<Node> commands =
        referee::values_under(parse_yaml(read_text_file(file), file.string()), "command");
    std::cout << (commands.empty() ? "A rerun starts no outside solver.\n"
                                   : "A rerun starts these programs, with your rights and in no sandbox:\n");
    for (const Node& command : commands) {
        std::cout << "  " << printable(on_one_line(shell_text(command.texts()))) << '\n';
    }
}

ExitStatus rerun(const referee::Manifest& manifest, const fs::path& folder) {
    for (const auto& [name, folders] : manifest.variables) {
        const char* const before = name != "PACKLAB_DATA" ? std::getenv(name.c_str()) : nullptr;
        std::string value;
        for (const std::string& each : folders) {
            value += (value.empty() ? "" : ":") + fs::absolute(folder / each).string();
        }
        setenv(name.c_str(), (before != nullptr ? value + ":" + before : value).c_str(), 1);
    }
    const std::string database = folder / "rerun.db";
    {
        // A generator need not give the same instances twice.
        Database source(folder / referee::database_name, Database::Access::read);
        Database target(database, Database::Access::write);
        copy_generated(source.sql(), target.sql());
    }
    const ExitStatus status =
        run({.report = {folder / manifest.experiment, database, folder / "rerun"}, .profile = manifest.profile});
    // The machine is another, so only the objectives count.
    const ExitStatus comparison =
        compare({.before = folder / referee::database_name, .after = database, .slowdown = "1000000"});
    return std::max({status, comparison, check({.database = database, .checks_claims = true})});
}

}  // namespace

ExitStatus bundle(const BundleArguments& arguments) {
    if (std::error_code ignored; fs::equivalent(arguments.output, arguments.database, ignored)) {
        throw InputError({arguments.output}, "this is the database; give the bundle another name");
    }
    const fs::path file = experiment_file(arguments.experiment);
    const Plan plan = plan_as_stored(file, arguments.database);
    const referee::Belongings belongings(plan, file);
    std::vector<referee::ZipEntry> entries = files_of(belongings, arguments.output);
    const outside::ScratchFolder scratch;
    referee::Manifest manifest{plan.name, plan.profile, copy_runs(plan, arguments, scratch.path()),
                               belongings.name_of(belongings.experiment)};
    write_text_file(scratch.path() / manifest.experiment, belongings.movable(plan.definition));
    write_text_file(scratch.path() / "README.txt", instructions);
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(scratch.path())) {
        if (entry.is_regular_file()) {
            entries.push_back({entry.path().lexically_relative(scratch.path()), entry.path()});
        }
    }
    for (const referee::ZipEntry& entry : entries) {
        manifest.hashes[entry.name] = hash_of_file(entry.source);
    }
    for (const auto& [name, folders] : belongings.variables) {
        std::ranges::transform(folders, std::back_inserter(manifest.variables[name]),
                               [&](const fs::path& each) { return belongings.name_of(each); });
    }
    write_text_file(scratch.path() / referee::manifest_name, manifest_json(manifest));
    entries.push_back({referee::manifest_name, scratch.path() / referee::manifest_name});
    referee::write_zip(arguments.output, entries);
    for (const std::string& warning : plan.warnings) {
        std::cerr << warning << '\n';
    }
    std::cout << fmt::format("{}: {} with its runs, instances and report; digest {}. `lab unbundle` opens it.\n",
                             arguments.output, on_one_line(plan.name), manifest.digest);
    return done;
}

ExitStatus unbundle(const UnbundleArguments& arguments) {
    const fs::path folder = arguments.folder.value_or(fs::path(arguments.file).stem().string() + "-bundle");
    const referee::Manifest manifest = referee::checked_manifest(folder, referee::unpack_zip(arguments.file, folder));
    std::cout << fmt::format("Unpacked into {0}; the report is in {0}/report.\n", folder.string());
    const ExitStatus status =
        check({.database = folder / referee::database_name, .digest = manifest.digest, .checks_claims = true});
    show_commands(folder / manifest.experiment);
    if (!arguments.runs) {
        std::cout
            << "Nothing was started. With --run and a new folder, the lab does the runs again and compares them.\n";
        return status;
    }
    return std::max(status, rerun(manifest, folder));
}

}  // namespace packlab::cli

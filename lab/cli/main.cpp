#include <CLI/CLI.hpp>
#include <csignal>
#include <functional>
#include <iostream>
#include <map>

#include "lab/cli/commands.hpp"
#include "lab/cluster/resources.hpp"
#include "lab/cluster/shards.hpp"
#include "lab/inputs/flags.hpp"
#include "lab/system/build_info.hpp"
#include "lab/system/cores.hpp"
#include "lab/system/keeper.hpp"
#include "model/text.hpp"

namespace packlab::cli {
namespace {

using Command = std::function<ExitStatus()>;

/// Each `declare` function declares a command's arguments, and returns what runs it once they are parsed.
using Declaration = Command (*)(CLI::App&);

void add_instance(CLI::App& app, InstanceArguments& instance) {
    app.add_option("INSTANCE", instance.source,
                   "A CSV file, a workbook, a JSON or benchmark file, or a generator such as br:set=7,number=1")
        ->required();
    app.add_option("--number", instance.number, "Which instance of a file of many, from 1")->type_name("K");
    for (const Flag& flag : instance_flags()) {
        const auto store = [&instance, &flag](const std::string& text) {
            instance.overrides.push_back({flag.key, text, {flag.name()}});
        };
        if (flag.kind == Flag::Kind::toggle) {
            app.add_flag_callback(
                flag.name(), [store] { store("true"); }, flag.help);
        } else if (flag.kind == Flag::Kind::repeated) {
            const auto store_each = [store](const std::vector<std::string>& texts) {
                std::ranges::for_each(texts, store);
            };
            app.add_option_function<std::vector<std::string>>(flag.name(), store_each, flag.help)
                ->type_name(flag.syntax)
                ->allow_extra_args(false);
        } else {
            app.add_option_function<std::string>(flag.name(), store, flag.help)->type_name(flag.syntax);
        }
    }
}

CLI::Option* add_list_option(CLI::App& app, const char* name, std::vector<std::string>& values, const char* type,
                             const char* help) {
    return app.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

void add_database(CLI::App& app, std::string& path) {
    app.add_option("--db", path, "The results database")->type_name("FILE");
}

void add_report_places(CLI::App& app, ReportArguments& arguments) {
    add_database(app, arguments.database);
    app.add_option("--out", arguments.folder, "The folder of the report")->type_name("DIR");
    app.add_option("--format", arguments.format, "md, html, csv or latex; or several, with commas");
}

Command declare_run(CLI::App& app) {
    const auto arguments = std::make_shared<RunArguments>();
    app.description("Do an experiment's missing runs, store them and write its report");
    app.add_option("EXPERIMENT", arguments->report.experiment, "The YAML file, or the name of a bundled one")
        ->required();
    add_report_places(app, arguments->report);
    app.add_option("--profile", arguments->profile, "quick or full");
    app.add_option("--jobs", arguments->jobs, "The cores that untimed runs share; all by default")->type_name("N");
    app.add_flag("--dry-run", arguments->is_dry, "Check the experiment and print its plan; run and write nothing");
    add_list_option(app, "--retry", arguments->retried, "KIND",
                    "Do these stored runs again: a status, failed, old or all")
        ->delimiter(',');
    app.add_option("--where", arguments->where, "Retry only the runs that pass this condition on the view results")
        ->type_name("SQL");
    CLI::Option* const shard =
        app.add_option("--shard", arguments->shard, "Do only this part of the matrix; into shard-I-of-N.db by default")
            ->type_name("I/N");
    app.add_option("--only", arguments->only, "For Slurm's tasks: the list of runs to share out")
        ->needs(shard)
        ->group("");
    CLI::Option* const slurm =
        app.add_option("--slurm", arguments->slurm, "Submit the runs to Slurm, as up to this many tasks")
            ->type_name("N")
            ->excludes(shard);
    for (const Resource& resource : resources()) {
        const std::string key = resource.key;
        app.add_option_function<std::string>(
               "--" + replaced(key, "_", "-"),
               [arguments, key](const std::string& text) { arguments->resources[key] = text; },
               std::string("For Slurm: ") + resource.meaning)
            ->needs(slurm);
    }
    return [arguments, &app] {
        if (arguments->shard && app.count("--db") == 0) {
            const auto [number, count] = parse_shard(*arguments->shard, {"--shard"});
            arguments->report.database = "shard-" + std::to_string(number) + "-of-" + std::to_string(count) + ".db";
        }
        return run(*arguments);
    };
}

Command declare_merge(CLI::App& app) {
    const auto arguments = std::make_shared<MergeArguments>();
    app.description("Copy the runs of other databases, such as shards; say what is missing or in conflict");
    app.add_option("SOURCE", arguments->sources, "The databases to read")->required();
    add_database(app, arguments->database);
    app.add_flag("--replace", arguments->replaces,
                 "Let their runs take the place of stored ones, which stay as history");
    app.add_flag("--complete", arguments->must_be_complete, "Exit with 3 if runs of the matrix are still missing");
    return [arguments] { return merge(*arguments); };
}

Command declare_report(CLI::App& app) {
    const auto arguments = std::make_shared<ReportArguments>();
    app.description("Write an experiment's report from the database");
    app.add_option("EXPERIMENT", arguments->experiment, "Its name or its YAML file")->required();
    add_report_places(app, *arguments);
    return [arguments] { return report(*arguments); };
}

Command declare_query(CLI::App& app) {
    const auto arguments = std::make_shared<QueryArguments>();
    app.description("Run read-only SQL on the database");
    app.add_option("SQL", arguments->sql, "One statement; see the views results and speedups")->required();
    add_database(app, arguments->database);
    app.add_option("--format", arguments->format, "table, csv or json");
    app.add_option("--experiment", arguments->experiment, "Whose planned_runs and published figures the SQL sees")
        ->type_name("NAME");
    return [arguments] { return query(*arguments); };
}

std::shared_ptr<StoredRunArguments> add_stored_run(CLI::App& app) {
    auto arguments = std::make_shared<StoredRunArguments>();
    app.add_option("RUN", arguments->run, "Its run_id in the view results")->required();
    add_database(app, arguments->database);
    add_list_option(app, "-o,--output", arguments->outputs, "FILE",
                    "Write the packing to this .html, .svg, .dxf, .csv or .json file");
    return arguments;
}

Command declare_show(CLI::App& app) {
    app.description("Print a stored run, and export its packing");
    const auto arguments = add_stored_run(app);
    app.add_option("--instance", arguments->instance_output, "Write its instance to this .json file")
        ->type_name("FILE");
    return [arguments] { return show(*arguments); };
}

Command declare_replay(CLI::App& app) {
    app.description("Repeat a built-in solver's run from the database, and confirm its packing");
    return [arguments = add_stored_run(app)] { return replay(*arguments); };
}

Command declare_compare(CLI::App& app) {
    const auto arguments = std::make_shared<CompareArguments>();
    app.description("Set two databases, builds or versions side by side; exit with 1 on a significant regression");
    app.add_option("OLD", arguments->before,
                   "A database, or a build or a solver's version in --db; by default the runs that were replaced");
    app.add_option("NEW", arguments->after, "Likewise; by default the current runs");
    add_database(app, arguments->database);
    app.add_option("--experiment", arguments->experiment, "Compare only this one")->type_name("NAME");
    app.add_option("--alpha", arguments->alpha, "The level of significance")->type_name("P");
    app.add_option("--slowdown", arguments->slowdown, "The share of time that is let pass: 0.25 if timed, else 1")
        ->type_name("F");
    return [arguments] { return compare(*arguments); };
}

Command declare_check(CLI::App& app) {
    const auto arguments = std::make_shared<CheckArguments>();
    app.description("Verify every stored packing again, with its objective, hash and bound; exit with 1 if one fails");
    add_database(app, arguments->database);
    app.add_option("--experiment", arguments->experiment, "Check only this one")->type_name("NAME");
    app.add_option("--digest", arguments->digest, "Also confirm the digest that a report prints")->type_name("HEX");
    app.add_flag("--claims", arguments->checks_claims, "Also fail unless every claim of the experiments holds");
    return [arguments] { return check(*arguments); };
}

Command declare_bundle(CLI::App& app) {
    const auto arguments = std::make_shared<BundleArguments>();
    app.description(
        "Write all that a referee needs into one file: the runs, the report, the inputs and the solvers' files");
    app.add_option("EXPERIMENT", arguments->experiment, "The YAML file, or the name of a bundled one")->required();
    add_database(app, arguments->database);
    app.add_option("-o,--output", arguments->output, "The bundle, a zip file")->type_name("FILE")->required();
    return [arguments] { return bundle(*arguments); };
}

Command declare_unbundle(CLI::App& app) {
    const auto arguments = std::make_shared<UnbundleArguments>();
    app.description("Unpack a bundle, check its runs and claims, and show its commands");
    app.add_option("FILE", arguments->file, "What `lab bundle` wrote")->required();
    app.add_option("--into", arguments->folder, "A new folder; NAME-bundle by default")->type_name("DIR");
    app.add_flag("--run", arguments->runs, "Also start those commands, do every run again, and compare");
    return [arguments] { return unbundle(*arguments); };
}

Command declare_remove(CLI::App& app) {
    const auto arguments = std::make_shared<RemoveArguments>();
    app.description("Delete stored runs of an experiment");
    app.add_option("EXPERIMENT", arguments->experiment, "Its name or its YAML file")->required();
    add_database(app, arguments->database);
    add_list_option(app, "--status", arguments->statuses, "KIND", "A status, failed, old or all")->delimiter(',');
    app.add_option("--where", arguments->where, "A condition on the view run_history")->type_name("SQL");
    app.add_flag("--dry-run", arguments->is_dry, "Only count them");
    return [arguments] { return remove(*arguments); };
}

void add_solving(CLI::App& app, SolveArguments& arguments) {
    add_instance(app, arguments.instance);
    add_list_option(app, "--set", arguments.settings, "KEY=VALUE", "A parameter of the solver");
    app.add_option("--evaluations", arguments.evaluations, "Stop after this much work, so that the result repeats")
        ->type_name("N");
    app.add_option("--seed", arguments.seed, "Of the random numbers")->type_name("N");
    add_list_option(app, "-o,--output", arguments.outputs, "FILE",
                    "Write the packing to this .html, .svg, .csv or .json file, and print only a summary");
}

Command declare_solve(CLI::App& app) {
    const auto arguments = std::make_shared<SolveArguments>();
    app.description("Pack one instance");
    add_solving(app, *arguments);
    app.add_option("--solver", arguments->solver, "See `lab list solvers`")->type_name("NAME");
    app.add_option("--time-limit", arguments->time_limit, "Stop after this long")->type_name("SECONDS");
    app.add_option("--threads", arguments->threads, "All cores by default")->type_name("N");
    app.add_option(
           "--prefer", arguments->preference,
           "Among packings with the same objective: handling, offcuts or none. By default handling for a sheet of "
           "boxes, and offcuts for flat pieces and bars")
        ->type_name("WHAT");
    app.add_flag("--explain", arguments->explains,
                 "Say which reductions and methods ran, why, and which found the packing");
    app.add_option("--offcuts", arguments->offcuts,
                   "Write the usable offcuts to this .csv file, as stock for the next job")
        ->type_name("FILE");
    return [arguments] { return solve(*arguments); };
}

Command declare_serve(CLI::App& app) {
    const auto arguments = std::make_shared<ServeArguments>();
    app.description("Open a local page, to make a plan and to explore results");
    add_database(app, arguments->database);
    app.add_option("--port", arguments->port, "On 127.0.0.1; 0 takes a free one")->type_name("N");
    app.add_flag("--no-open", arguments->opens_nothing, "Only print the address");
    return [arguments] { return serve_page(*arguments); };
}

Command declare_map_reduce(CLI::App& app) {
    const auto arguments = std::make_shared<MapReduceArguments>();
    app.description("Steps of best-match-ga, as filters for Hadoop Streaming or Spark; give each the same arguments");
    app.add_option("STEP", arguments->step, "init, map, reduce or best")->required();
    add_solving(app, arguments->job);
    app.add_flag("--unscored", arguments->leaves_scoring, "For init: leave the first population to the reducers");
    return [arguments] { return map_reduce(*arguments); };
}

Command declare_generate(CLI::App& app) {
    const auto instance = std::make_shared<InstanceArguments>();
    const auto outputs = std::make_shared<std::vector<std::string>>();
    app.description("Write any instance as JSON");
    add_instance(app, *instance);
    add_list_option(app, "-o,--output", *outputs, "FILE", "A .json file, in place of standard output");
    const auto optimum = std::make_shared<std::optional<std::string>>();
    app.add_option("--optimum", *optimum, "Also write the cutting that proves the optimum, as a packing")
        ->type_name("FILE");
    const CLI::Option* const is_brief = app.add_flag("--fingerprint")
                                            ->description("Print only the key under which a best known value is kept")
                                            ->excludes("--output", "--optimum");
    return [=] { return is_brief->count() > 0 ? fingerprint(*instance) : generate(*instance, *outputs, *optimum); };
}

Command declare_verify(CLI::App& app) {
    const auto instance = std::make_shared<InstanceArguments>();
    const auto packing = std::make_shared<std::string>();
    app.description("Check a packing against its instance");
    add_instance(app, *instance);
    app.add_option("PACKING", *packing, "The packing's JSON file")->required();
    return [instance, packing] { return verify(*instance, *packing); };
}

Command declare_init(CLI::App& app) {
    const auto path = std::make_shared<std::string>("experiment.yaml");
    app.description("Start an experiment of your own");
    app.add_option("FILE", *path, "The YAML file to make");
    return [path] { return init(*path); };
}

Command declare_fetch(CLI::App& app) {
    const auto arguments = std::make_shared<FetchArguments>();
    app.description("Download public data sets, and check their hashes");
    app.add_option("DATASET", arguments->names, "See `lab list datasets`; by default all that have an address");
    app.add_option("--mirror", arguments->mirror, "An address in place of the set's own")->type_name("URL");
    return [arguments] { return fetch(*arguments); };
}

Command declare_list(CLI::App& app) {
    const auto what = std::make_shared<std::string>();
    const auto format = std::make_shared<std::string>("text");
    app.description(
        "Describe the solvers, auto's methods, the generators, the constraints, the named containers, the bundled "
        "experiments, the public data sets or the layouts of benchmark files");
    app.add_option("WHAT", *what,
                   "solvers, methods, generators, constraints, containers, experiments, datasets or layouts")
        ->required();
    app.add_option("--format", *format, "text or md; or schema, for editors");
    return [what, format] { return list(*what, *format); };
}

/// Names the first word that no command or flag took.
void refuse_leftovers(const CLI::App& app) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    const std::vector<std::string> leftovers = app.remaining(true);
    if (leftovers.empty()) {
        return;
    }
    std::vector<std::string> known;
    if (chosen.empty()) {
        for (const CLI::App* const command : app.get_subcommands({})) {
            known.push_back(command->get_name());
        }
    } else {
        for (const CLI::Option* const option : chosen.front()->get_options(&CLI::Option::nonpositional)) {
            known.push_back(option->get_name());
        }
    }
    require_choice(chosen.empty() ? "lab" : "lab " + chosen.front()->get_name(), leftovers.front(), known);
}

int parse_and_run(int count, char** words) {
    CLI::App app("PackLab: a benchmark laboratory for packing", "lab");
    app.set_version_flag("--version",
                         "PackLab " + std::string(build_info().version) + ", " + std::string(build_info().revision));
    app.option_defaults()->always_capture_default();
    app.require_subcommand(1);
    std::map<const CLI::App*, Command> commands;
    for (const auto& [name, declare] :
         std::initializer_list<std::pair<const char*, Declaration>>{{"run", declare_run},
                                                                    {"merge", declare_merge},
                                                                    {"report", declare_report},
                                                                    {"query", declare_query},
                                                                    {"show", declare_show},
                                                                    {"replay", declare_replay},
                                                                    {"compare", declare_compare},
                                                                    {"check", declare_check},
                                                                    {"bundle", declare_bundle},
                                                                    {"unbundle", declare_unbundle},
                                                                    {"remove", declare_remove},
                                                                    {"solve", declare_solve},
                                                                    {"serve", declare_serve},
                                                                    {"mapreduce", declare_map_reduce},
                                                                    {"generate", declare_generate},
                                                                    {"verify", declare_verify},
                                                                    {"list", declare_list},
                                                                    {"fetch", declare_fetch},
                                                                    {"init", declare_init}}) {
        CLI::App* const command = app.add_subcommand(name);
        commands[command] = declare(*command);
    }
    if (count == 1) {
        std::cerr << app.help();
        return bad_input;
    }
    try {
        app.parse(count, words);
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() != 0) {
            refuse_leftovers(app);
        }
        return app.exit(error) == 0 ? done : bad_input;
    }
    const ExitStatus status = commands.at(app.get_subcommands().front())();
    if (!std::cout.flush()) {
        throw std::runtime_error("cannot write to standard output");
    }
    return status;
}

}  // namespace
}  // namespace packlab::cli

int main(int count, char** words) {
    // A file that passes a size limit is then an error like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        if (count > 1 && words[1] == packlab::outside::keeper_flag) {
            return packlab::outside::keep({words + 2, words + count});
        }
        packlab::restart_if_bound(words);
        return packlab::cli::parse_and_run(count, words);
    } catch (const packlab::InputError& error) {
        std::cerr << error.what() << '\n';
        return packlab::cli::bad_input;
    } catch (const std::bad_alloc&) {
        std::cerr << "out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
    }
    return packlab::cli::failed;
}

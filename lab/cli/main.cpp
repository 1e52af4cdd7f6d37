#include <CLI/CLI.hpp>
#include <functional>
#include <iostream>
#include <map>

#include "lab/build_info.hpp"
#include "lab/cli/commands.hpp"

namespace packlab::cli {
namespace {

using Command = std::function<ExitStatus()>;

/// Each `declare` function declares a command's arguments, and returns what runs it once they are parsed.
using Declaration = Command (*)(CLI::App&);

void add_instance(CLI::App& app, InstanceArguments& instance) {
    app.add_option("INSTANCE", instance.source, "A file, or a generator such as br:set=7,number=1")->required();
    app.add_option("--number", instance.number, "Which instance of a file of many, from 1")->type_name("K");
    const auto add_override = [&](const std::string& key, const char* type, const char* help) {
        const auto store = [&instance, key](const std::string& text) {
            instance.overrides.push_back({key, text, {"--" + key}});
        };
        app.add_option_function<std::string>("--" + key, store, help)->type_name(type);
    };
    add_override("problem", "P", "container-loading, bin-packing or strip-packing");
    add_override("container", "LxWxH", "The container's size; inf is an open side");
    add_override("rotation", "R", "For every item: any, upright, none, or a list such as lwh,wlh");
    add_override("support", "F", "The least share of a box's base that must rest on something");
    app.add_flag_callback(
        "--guillotine",
        [&instance] {
            instance.overrides.push_back({"guillotine", "true", {"--guillotine"}});
        },
        "Edge-to-edge cuts only");
}

void add_list_option(CLI::App& app, const char* name, std::vector<std::string>& values, const char* type,
                     const char* help) {
    app.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

void add_database(CLI::App& app, std::string& path) {
    app.add_option("--db", path, "The results database")->type_name("FILE");
}

void add_report_places(CLI::App& app, ReportArguments& arguments) {
    add_database(app, arguments.database);
    app.add_option("--out", arguments.folder, "The folder of the report")->type_name("DIR");
}

Command declare_run(CLI::App& app) {
    const auto arguments = std::make_shared<RunArguments>();
    app.description("Do an experiment's missing runs, store them and write its report");
    app.add_option("EXPERIMENT", arguments->report.experiment, "The YAML file")->required();
    add_report_places(app, arguments->report);
    app.add_option("--profile", arguments->profile, "quick or full");
    app.add_option("--jobs", arguments->jobs, "The cores that untimed runs share; all by default")->type_name("N");
    app.add_flag("--dry-run", arguments->is_dry, "Check the experiment and print its plan; run and write nothing");
    return [arguments] { return run(*arguments); };
}

Command declare_report(CLI::App& app) {
    const auto arguments = std::make_shared<ReportArguments>();
    app.description("Write an experiment's report from the database");
    app.add_option("EXPERIMENT", arguments->experiment, "Its name or its YAML file")->required();
    add_report_places(app, *arguments);
    app.add_option("--format", arguments->format, "md");
    return [arguments] { return report(*arguments); };
}

Command declare_query(CLI::App& app) {
    const auto arguments = std::make_shared<QueryArguments>();
    app.description("Run read-only SQL on the database");
    app.add_option("SQL", arguments->sql, "One statement; see the views results and speedups")->required();
    add_database(app, arguments->database);
    app.add_option("--format", arguments->format, "table, csv or json");
    return [arguments] { return query(*arguments); };
}

Command declare_solve(CLI::App& app) {
    const auto arguments = std::make_shared<SolveArguments>();
    app.description("Pack one instance");
    add_instance(app, arguments->instance);
    app.add_option("--solver", arguments->solver, "See `lab list solvers`")->type_name("NAME");
    add_list_option(app, "--set", arguments->settings, "KEY=VALUE", "A parameter of the solver");
    app.add_option("--time-limit", arguments->time_limit, "Stop after this long")->type_name("SECONDS");
    app.add_option("--evaluations", arguments->evaluations, "Stop after this much work, so that the result repeats")
        ->type_name("N");
    app.add_option("--threads", arguments->threads, "All cores by default")->type_name("N");
    app.add_option("--seed", arguments->seed, "Of the random numbers")->type_name("N");
    add_list_option(app, "-o,--output", arguments->outputs, "FILE",
                    "Write the packing to this .json file, and print only a summary");
    return [arguments] { return solve(*arguments); };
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
    return [instance, outputs, optimum] { return generate(*instance, *outputs, *optimum); };
}

Command declare_verify(CLI::App& app) {
    const auto instance = std::make_shared<InstanceArguments>();
    const auto packing = std::make_shared<std::string>();
    app.description("Check a packing against its instance");
    add_instance(app, *instance);
    app.add_option("PACKING", *packing, "The packing's JSON file")->required();
    return [instance, packing] { return verify(*instance, *packing); };
}

Command declare_list(CLI::App& app) {
    const auto what = std::make_shared<std::string>();
    const auto format = std::make_shared<std::string>("text");
    app.description("Describe the solvers, the generators or the bundled experiments");
    app.add_option("WHAT", *what, "solvers, generators or experiments")->required();
    app.add_option("--format", *format, "text or md");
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
                                                                    {"report", declare_report},
                                                                    {"query", declare_query},
                                                                    {"solve", declare_solve},
                                                                    {"generate", declare_generate},
                                                                    {"verify", declare_verify},
                                                                    {"list", declare_list}}) {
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
    try {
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

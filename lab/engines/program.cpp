#include "lab/engines/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lab/system/shell.hpp"
#include "model/text.hpp"

namespace packlab::outside {
namespace {

namespace fs = std::filesystem;

constexpr double default_seconds = 60;

const std::vector<std::string>& run_placeholders() {
    static const std::vector<std::string> names{"instance", "packing", "seed", "threads", "time_limit", "evaluations"};
    return names;
}

void find_files(const Node& entry, Program& program) {
    const Node* const watched = entry.find("watch");
    program.launcher = {command_with(program, {}), program.folder,
                        watched != nullptr ? watched->texts() : std::vector<std::string>{},
                        fs::absolute(entry.where().source)};
    const ProgramFiles files(program.launcher);
    program.version = files.version;
    program.version_of_named = files.version_of_named;
    const auto warn = [&](const Node& where, const std::string& text) {
        program.warnings.push_back("Warning: " + std::string(InputError(where.where(), text).what()));
    };
    for (const std::string& pattern : files.unmatched) {
        warn(*watched, fmt::format("watch: \"{}\" matches no file", pattern));
    }
    if (files.own.empty() && program_named(program.launcher.words.front(), program.folder)) {
        warn(entry, fmt::format("the lab sees no file of {} but a shell or an interpreter, so it would not notice an "
                                "edit; name its files under `watch`",
                                program.solver.name));
    }
}

Refusal absence_of(const std::string& name, const fs::path& folder) {
    if (program_named(name, folder)) {
        return std::nullopt;
    }
    return fmt::format("there is no program {}{}", name, name.find('/') != std::string::npos ? "" : " on the PATH");
}

void check_use(const Node& command, const std::vector<Node>& own, const std::set<std::string>& used) {
    for (const char* const file : {"instance", "packing"}) {
        if (!used.contains(file)) {
            command.refuse(fmt::format("the command needs the placeholder {{{}}}", file));
        }
    }
    for (const Node& value : own) {
        if (std::ranges::count(run_placeholders(), value.key()) > 0) {
            value.refuse(fmt::format("the lab fills in {{{}}}; see the keys seeds and budget", value.key()));
        }
        if (!used.contains(value.key())) {
            value.refuse(fmt::format("the command has no placeholder {{{}}}{}", value.key(),
                                     suggestion(value.key(), {"label", "threads", "budget", "memory_mb",
                                                              "grace_seconds", "watch", "version"})));
        }
    }
}

}  // namespace

const std::vector<std::string>& plain_keys() {
    static const std::vector<std::string> keys{"label", "command", "watch", "latex_label"};
    return keys;
}

Program program_of(const Node& entry, const std::vector<Node>& values, const fs::path& folder) {
    const std::vector<Parameter> limit_parameters{Parameter::whole("memory_mb", 4096, 1, 1e8, ""),
                                                  Parameter::real("grace_seconds", 2, 0, 1e7, "")};
    Parameters limits(limit_parameters);
    Program program{.solver = {.default_budget = {.seconds = default_seconds}, .is_parallel = always_parallel},
                    .folder = fs::absolute(folder / ".")};
    std::vector<Node> own;
    for (const Node& value : values) {
        const auto limit = std::ranges::find(limit_parameters, value.key(), &Parameter::name);
        if (limit != limit_parameters.end()) {
            limits.set(*limit, value.text(), value.where());
        } else if (value.key() == "solver") {
            program.solver.name = value.text();
        } else if (value.key() != "threads" && value.key() != "budget" &&
                   (value.key() != "version" || has_placeholder(entry.at("command"), "version"))) {
            own.push_back(value);
            program.own[value.key()] = value.text();
            program.solver.parameters.push_back({.name = value.key(), .default_value = value_in(value.text())});
        }
    }
    std::vector<std::string> known = keys_of(program.own);
    known.insert(known.end(), run_placeholders().begin(), run_placeholders().end());
    known.emplace_back("improvements");
    program.command = words_of(entry.at("command"), known);
    check_use(entry.at("command"), own, placeholders_in(program.command));
    program.memory_mb = limits.whole("memory_mb");
    program.grace_seconds = limits.real("grace_seconds");
    find_files(entry, program);
    // They are part of what makes two runs the same.
    program.solver.parameters.push_back({.name = "command", .default_value = shell_text(program.command)});
    for (const auto& [name, value] : limits.values()) {
        program.solver.parameters.push_back({.name = name, .default_value = value});
    }
    program.solver.unavailable = [name = command_with(program, {}).front(), start = program.folder](
                                     const Parameters& /*parameters*/) { return absence_of(name, start); };
    return program;
}

std::vector<std::string> command_with(const Program& program, Fillings fillings) {
    Fillings all = program.own;
    all.merge(fillings);
    return filled_in(program.command, all);
}

}  // namespace packlab::outside

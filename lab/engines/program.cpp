#include "lab/engines/program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

bool is_name(std::string_view text) {
    return !text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) == 0 &&
           std::ranges::all_of(text, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
}

/// Replaces each {name} by fill(name), in one pass, so that what is filled in stays text. {{name}} gives {name}.
template <class Fill>
std::string filled(std::string_view word, const Fill& fill) {
    std::string result;
    while (!word.empty()) {
        const std::size_t close = word.front() == '{' ? word.find('}') : std::string_view::npos;
        const std::string_view inside = close != std::string_view::npos ? word.substr(1, close - 1) : "";
        std::size_t taken = 1;
        if (is_name(inside)) {
            result += fill(std::string(inside));
            taken = close + 1;
        } else if (inside.starts_with('{') && is_name(inside.substr(1)) && word.substr(close).starts_with("}}")) {
            result += word.substr(1, close);
            taken = close + 2;
        } else {
            result += word.front();
        }
        word.remove_prefix(taken);
    }
    return result;
}

Parameter constant(const std::string& name, const std::string& text) {
    const std::optional<double> number = parse_real(text);
    const bool is_plain_number = number && fmt::format("{}", *number) == text;
    return {.name = name, .default_value = is_plain_number ? ParameterValue(*number) : ParameterValue(text)};
}

std::vector<std::string> words_of(const Node& command, const Fillings& own) {
    if (command.kind() != Node::Kind::list || command.elements().empty()) {
        command.refuse(R"(a command is a list of words, such as [python3, solver.py, "{instance}", "{packing}"])");
    }
    std::vector<std::string> known = keys_of(own);
    known.insert(known.end(), run_placeholders().begin(), run_placeholders().end());
    std::vector<std::string> words;
    for (const Node& word : command.elements()) {
        if (word.kind() != Node::Kind::scalar) {
            word.refuse(R"(each word of a command is text; put a placeholder in quotes, as "{instance}")");
        }
        filled(word.text(), [&](const std::string& name) {
            if (std::ranges::count(known, name) == 0) {
                word.refuse(fmt::format("there is no placeholder {{{}}}{}", name, suggestion(name, known)));
            }
            return name;
        });
        words.push_back(word.text());
    }
    return words;
}

std::set<std::string> placeholders_in(const std::vector<std::string>& words) {
    std::set<std::string> names;
    for (const std::string& word : words) {
        filled(word, [&](const std::string& name) { return *names.insert(name).first; });
    }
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
            value.refuse(fmt::format(
                "the command has no placeholder {{{}}}{}", value.key(),
                suggestion(value.key(), {"label", "threads", "budget", "memory_mb", "grace_seconds", "watch"})));
        }
    }
}

}  // namespace

const std::vector<std::string>& plain_keys() {
    static const std::vector<std::string> keys{"label", "command", "watch"};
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
        } else if (value.key() != "threads" && value.key() != "budget") {
            own.push_back(value);
            program.own[value.key()] = value.text();
            program.solver.parameters.push_back(constant(value.key(), value.text()));
        }
    }
    program.command = words_of(entry.at("command"), program.own);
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
    fillings.insert(program.own.begin(), program.own.end());
    std::vector<std::string> words;
    for (const std::string& word : program.command) {
        words.push_back(filled(word, [&](const std::string& name) {
            return fillings.contains(name) ? fillings.at(name) : "{" + name + "}";
        }));
    }
    return words;
}

}  // namespace packlab::outside

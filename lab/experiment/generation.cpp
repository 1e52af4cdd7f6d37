#include "lab/experiment/generation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "lab/inputs/overrides.hpp"
#include "lab/system/launch.hpp"
#include "lab/system/scratch_folder.hpp"
#include "lab/system/shell.hpp"
#include "model/formats/files.hpp"
#include "model/formats/utf8.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

Parameters generation_limits(const Node& entry) {
    const std::vector<Parameter> known{Parameter::whole("memory_mb", 4096, 1, 1e8, ""),
                                       Parameter::real("time_limit", 60, 0.001, 1e7, "")};
    Parameters limits(known);
    for (const Parameter& limit : known) {
        if (const Node* const value = entry.find(limit.name)) {
            limits.set(limit, value->text(), value->where());
        }
    }
    return limits;
}

std::optional<std::string> fault_of_generation(const outside::Account& account, const Generation& generation) {
    using Ending = outside::Account::Ending;
    const std::string said = account.last_line();
    switch (account.ending) {
        case Ending::exited:
            return account.code == 0 ? std::nullopt
                                     : std::optional(fmt::format("its generator ended with exit status {}{}{}",
                                                                 account.code, said.empty() ? "" : ": ", said));
        case Ending::signalled:
            return fmt::format("its generator ended by signal {} ({})", account.code, strsignal(account.code));
        case Ending::out_of_time:
            return fmt::format("its generator was still running after its time_limit of {} s", generation.seconds);
        case Ending::out_of_memory:
            return fmt::format("its generator passed its memory_mb of {} MB", generation.memory_mb);
        default:
            return fmt::format("cannot start {}: {}", generation.launcher.words.front(), std::strerror(account.code));
    }
}

}  // namespace

std::string Generation::command() const {
    return shell_text(launcher.words);
}

const std::vector<std::string>& generation_keys() {
    static const std::vector<std::string> keys{"generator", "command", "watch", "memory_mb", "time_limit", "tags"};
    return keys;
}

void check_generation(const Node& entry) {
    const Node& command = entry.at("command");
    std::vector<std::string> own{"instance"};
    for (const Node& member : entry.members()) {
        if (member.key() == "instance") {
            member.refuse("the lab fills in {instance}; give this key another name");
        } else if (std::ranges::count(generation_keys(), member.key()) == 0) {
            own.push_back(member.key());
        }
    }
    own.emplace_back("generator");
    const std::set<std::string> used = outside::placeholders_in(outside::words_of(command, own));
    if (!used.contains("instance")) {
        command.refuse("the command needs the placeholder {instance}");
    }
    std::vector<std::string> others = override_keys();
    others.insert(others.end(), generation_keys().begin(), generation_keys().end());
    for (const Node& member : entry.members()) {
        if (!used.contains(member.key()) && std::ranges::count(others, member.key()) == 0) {
            member.refuse(
                fmt::format("the command has no placeholder {{{}}}{}", member.key(), suggestion(member.key(), others)));
        }
    }
}

Generation generation_of(const Node& entry, const std::string& generator, const std::vector<Node>& own,
                         const std::filesystem::path& folder) {
    const Parameters limits = generation_limits(entry);
    Generation generation{.name = generator,
                          .where = entry.where(),
                          .seconds = limits.real("time_limit"),
                          .memory_mb = limits.whole("memory_mb")};
    outside::Fillings fillings{{"generator", generator}};
    for (const Node& value : own) {
        generation.name += fmt::format("{}{}={}", &value == &own.front() ? ':' : ',', value.key(), value.text());
        fillings[value.key()] = value.text();
    }
    const Node* const watched = entry.find("watch");
    generation.launcher = {outside::filled_in(entry.at("command").texts(), fillings),
                           std::filesystem::absolute(folder / "."),
                           watched != nullptr ? watched->texts() : std::vector<std::string>{},
                           std::filesystem::absolute(entry.where().source)};
    const outside::ProgramFiles files(generation.launcher);
    generation.version = files.version;
    generation.has_files = !files.own.empty();
    // In one pass with the others, so that what is filled in stays text.
    generation.words_for = [words = entry.at("command").texts(), fillings](const std::string& path) {
        outside::Fillings all = fillings;
        all["instance"] = path;
        return outside::filled_in(words, all);
    };
    return generation;
}

std::string generate(const Generation& generation) {
    const auto failure = [&](const std::string& cause) {
        return InputError(generation.where, printable(on_one_line(generation.name + ": " + cause)));
    };
    const std::string& name = generation.launcher.words.front();
    const std::optional<std::filesystem::path> program = outside::program_named(name, generation.launcher.folder);
    if (const auto fault = program ? outside::fault_of_program(*program) : "there is no such program") {
        throw failure(fmt::format("cannot start {}: {}", name, *fault));
    }
    const outside::ScratchFolder scratch;
    const std::filesystem::path path = scratch.path() / "instance.json";
    const std::optional<outside::Account> account =
        outside::launch({generation.words_for(path), generation.launcher.folder, scratch.path(), generation.seconds,
                         generation.memory_mb << 20U});
    if (const auto fault =
            account ? fault_of_generation(*account, generation) : "the process that watched over it was ended") {
        throw failure(*fault);
    }
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
        throw failure("its generator wrote no file to {instance}");
    }
    try {
        std::string json = read_text_file(path);
        generation.check(json);
        return json;
    } catch (const InputError& error) {
        throw failure(replaced(error.what(), path.string(), "what its generator wrote"));
    }
}

}  // namespace packlab

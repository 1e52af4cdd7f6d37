#pragma once

#include <functional>

#include "lab/engines/command.hpp"
#include "lab/engines/program_files.hpp"

namespace packlab {

/// One call of a user's generator.
struct Generation {
    std::string name;  ///< Of the instance.
    Location where;
    outside::Launcher launcher;  ///< Its words still have the placeholder {instance}.
    std::string version;         ///< The hash of its files.
    bool has_files = true;       ///< The lab sees one.
    double seconds = 0;
    std::int64_t memory_mb = 0;
    std::shared_ptr<const std::string> json;        ///< What it wrote; null if it has not run.
    std::function<void(const std::string&)> check;  ///< Throws InputError unless that is an instance.
    std::function<std::vector<std::string>(const std::string&)> words_for;  ///< The path of the instance.

    [[nodiscard]] std::string command() const;
};

/// What a generation wrote when it ran, if that was kept.
using Generated = std::function<std::optional<std::string>(const Generation&)>;

/// The keys of an entry with a `command` that are no axes.
const std::vector<std::string>& generation_keys();

/// Checks the entry's keys and command. Throws InputError.
void check_generation(const Node& entry);

/// `own` has a value for each of the command's placeholders but {instance}.
Generation generation_of(const Node& entry, const std::string& generator, const std::vector<Node>& own,
                         const std::filesystem::path& folder);

/// Starts the program, and returns what it wrote. Throws InputError with the instance's name and the cause.
std::string generate(const Generation& generation);

}  // namespace packlab

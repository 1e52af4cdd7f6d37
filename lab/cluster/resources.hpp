#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/formats/node.hpp"

namespace packlab {

/// Something that Slurm's jobs can ask for, as a key of an experiment's `slurm` or as a flag.
struct Resource {
    const char* key;
    const char* option;   ///< Of sbatch, up to the value. Empty if it is not for the tasks.
    const char* pattern;  ///< Of the value, which so is safe in a script.
    const char* meaning;
    const char* variables;  ///< Those from which sbatch would take another value, by the starts of their names.
};

const std::vector<Resource>& resources();

/// Checked values, by key.
using Request = std::map<std::string, std::string>;

/// These throw InputError.
void add_to_request(Request& request, const std::string& key, const std::string& text, const Location& where);
Request request_in(const Node& section);

}  // namespace packlab

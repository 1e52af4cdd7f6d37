#include "lab/referee/belongings.hpp"

#include <algorithm>

#include "lab/engines/python_modules.hpp"
#include "lab/experiment/yaml.hpp"
#include "lab/inputs/datasets.hpp"
#include "model/text.hpp"

namespace packlab::referee {
namespace {

namespace fs = std::filesystem;

fs::path whole_path(const fs::path& path) {
    const fs::path normal = fs::absolute(path).lexically_normal();
    return normal.has_filename() || !normal.has_relative_path() ? normal : normal.parent_path();
}

bool is_within(const fs::path& path, const fs::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

void add_data_sets(const fs::path& file, Belongings& belongings) {
    const fs::path data = whole_path(data_folder());
    for (const Dataset& dataset : datasets()) {
        if (!is_within(file, whole_path(data / dataset.folder)) || !is_part_of(dataset, file)) {
            continue;
        }
        belongings.variables["PACKLAB_DATA"] = {data};
        // A set counts as present only when it is whole.
        for (const DatasetFile& each : dataset.files) {
            belongings.inputs.insert(data / dataset.folder / each.name);
        }
    }
}

void add_program(const outside::Launcher& program, Belongings& belongings) {
    const outside::ProgramFiles files(program);
    for (const fs::path& file : files.own) {
        belongings.solver_files.insert(whole_path(file));
    }
    for (const char* const variable : {"PATH", "PYTHONPATH"}) {
        for (const fs::path& folder : outside::folders_in(variable, program.folder)) {
            const auto is_found_there = [&](const fs::path& file) {
                return variable == std::string_view("PATH") ? whole_path(file).parent_path() == whole_path(folder)
                                                            : is_within(whole_path(file), whole_path(folder));
            };
            if (std::ranges::any_of(files.own, is_found_there) &&
                std::ranges::count(belongings.variables[variable], whole_path(folder)) == 0) {
                belongings.variables[variable].push_back(whole_path(folder));
            }
        }
    }
}

}  // namespace

Belongings::Belongings(const Plan& plan, const fs::path& file)
    : experiment(whole_path(file)), root(experiment.parent_path()) {
    std::set<std::string> paths;
    std::ranges::transform(plan.instances, std::inserter(paths, paths.end()), &PlannedInstance::path);
    paths.erase("");
    for (const std::string& path : paths) {
        add_data_sets(*inputs.insert(whole_path(path)).first, *this);
    }
    const Node definition = with_profile(parse_yaml(plan.definition, file.string()), plan.profile);
    for (const char* const key : {"containers", "file"}) {
        for (const Node& value : values_under(definition, key)) {
            for (const std::string& name :
                 value.kind() == Node::Kind::map ? std::vector<std::string>{} : value.texts()) {
                if (std::error_code ignored; fs::is_regular_file(root / name, ignored)) {
                    inputs.insert(whole_path(root / name));
                }
            }
        }
    }
    for (const Config& config : plan.configs) {
        if (const outside::Program* const program = config.engine->program()) {
            add_program(program->launcher, *this);
        }
    }
    std::set<std::string> versions;
    for (const PlannedInstance& instance : plan.instances) {
        if (instance.generation && versions.insert(instance.generation->version).second) {
            add_program(instance.generation->launcher, *this);
        }
    }
    std::vector<fs::path> all(inputs.begin(), inputs.end());
    all.insert(all.end(), solver_files.begin(), solver_files.end());
    for (const auto& [name, folders] : variables) {
        all.insert(all.end(), folders.begin(), folders.end());
    }
    while (!std::ranges::all_of(all, [&](const fs::path& path) { return is_within(path, root); })) {
        root = root.parent_path();
    }
}

std::string Belongings::name_of(const fs::path& path) const {
    return ("files" / path.lexically_relative(root)).lexically_normal().string();
}

std::string Belongings::movable(std::string definition) const {
    const Node parsed = parse_yaml(definition, experiment.string());
    std::set<std::string, std::greater<>> absolute;
    for (const char* const key : {"files", "containers", "file", "command", "watch"}) {
        for (const Node& value : values_under(parsed, key)) {
            for (const std::string& text :
                 value.kind() == Node::Kind::map ? std::vector<std::string>{} : value.texts()) {
                // Up to the first part with a pattern in it.
                const std::string start = text.substr(0, text.find_first_of("*?[{"));
                const auto is_meant = [&](const fs::path& path) { return path.string().starts_with(start); };
                if (text.starts_with('/') && start.size() > 1 &&
                    (std::ranges::any_of(inputs, is_meant) || std::ranges::any_of(solver_files, is_meant))) {
                    absolute.insert(text);
                }
            }
        }
    }
    for (const std::string& text : absolute) {
        definition =
            replaced(definition, text, ("." / fs::path(text).lexically_relative(experiment.parent_path())).string());
    }
    return definition;
}

std::vector<Node> values_under(const Node& experiment, std::string_view key) {
    std::vector<Node> values;
    const bool is_map = experiment.kind() == Node::Kind::map;
    if (!is_map && experiment.kind() != Node::Kind::list) {
        return values;
    }
    for (const Node& child : is_map ? experiment.members() : experiment.elements()) {
        if (is_map && child.key() == key && child.kind() != Node::Kind::null) {
            values.push_back(child);
        }
        std::ranges::move(values_under(child, key), std::back_inserter(values));
    }
    return values;
}

}  // namespace packlab::referee

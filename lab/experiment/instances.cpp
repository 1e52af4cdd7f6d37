#include "lab/experiment/instances.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <span>

#include "lab/inputs/datasets.hpp"
#include "lab/inputs/named_containers.hpp"
#include "lab/inputs/overrides.hpp"
#include "lab/system/patterns.hpp"
#include "model/formats/instance_file.hpp"
#include "model/formats/instance_json.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// In natural order: BR2 before BR10.
std::vector<std::string> files_matching(const Node& pattern, const std::filesystem::path& folder) {
    const std::filesystem::path literal = folder / pattern.text();
    std::error_code ignored;
    if (std::filesystem::is_regular_file(literal, ignored)) {
        return {literal.string()};
    }
    std::vector<std::string> paths;
    for (const std::filesystem::path& path : paths_matching(folder, pattern.text())) {
        if (!std::filesystem::is_directory(path, ignored)) {
            paths.push_back(path.string());
        }
    }
    std::ranges::sort(paths, [](const auto& a, const auto& b) { return strverscmp(a.c_str(), b.c_str()) < 0; });
    return paths;
}

std::shared_ptr<const BuiltInstance> with_json(Instance instance) {
    std::string json = instance_json(instance);
    return std::make_shared<const BuiltInstance>(BuiltInstance{std::move(instance), std::move(json)});
}

bool is_override(const std::string& key) {
    return std::ranges::count(override_keys(), key) > 0;
}

bool is_optional(const Node& entry) {
    return entry.find("optional") != nullptr && entry.at("optional").flag();
}

std::vector<std::string> source_keys(const Node& entry) {
    // Beside a data set, `files` picks among its files.
    entry.require_one_of({"generator", entry.find("dataset") != nullptr ? "dataset" : "files"});
    const bool has_files = entry.find("generator") == nullptr;
    std::vector<std::string> keys = reading_keys();
    keys.insert(keys.end(), {"dataset", "files", "number", "optional", "tags"});
    if (has_files) {
        return keys;
    }
    return entry.find("command") != nullptr ? generation_keys() : std::vector<std::string>{"generator", "tags"};
}

Axes tags_in(const Node& entry) {
    Axes tags;
    const Node* const stated = entry.find("tags");
    for (const Node& tag : stated != nullptr ? stated->members() : std::vector<Node>{}) {
        if (tag.key().empty() || tag.key().find_first_of("\"\\") != std::string::npos ||
            tag.key() != on_one_line(tag.key())) {
            tag.refuse("a tag's name is not empty, and has no quotation mark, backslash or line break");
        }
        tags[tag.key()] = outside::value_in(tag.text());
    }
    return tags;
}

InstanceDraft generated_draft(const std::string& name, const std::string& json) {
    InstanceDraft draft = read_instance_json(json, "what its generator wrote");
    draft.name = name;
    return draft;
}

void build(PlannedInstance& planned, const std::function<bool()>& takes_doors,
           const std::function<InstanceDraft()>& make_draft) {
    InstanceDraft draft = make_draft();
    if (has_named_door(draft) && !takes_doors()) {
        planned.dropped_door = named_door_of(draft);
        drop_named_door(draft);
    }
    planned.make = [make_draft, drops_door = planned.dropped_door.has_value()] {
        InstanceDraft again = make_draft();
        if (drops_door) {
            drop_named_door(again);
        }
        return build_instance(again);
    };
    planned.notes = draft.notes;
    planned.notes.insert(planned.notes.end(), draft.sheet.lines.begin(), draft.sheet.lines.end());
    planned.kept = with_json(build_instance(draft));
    const Instance& instance = planned.kept->instance;
    planned.name = instance.name;
    planned.hash = hash_of_instance(planned.kept->json);
    planned.items = item_count(instance);
}

void check_generator_keys(const Node& entry, const Generator& generator) {
    std::vector<std::string> known = names_of(generator.parameters);
    known.insert(known.end(), override_keys().begin(), override_keys().end());
    for (const Node& member : entry.members()) {
        if (member.key() != "generator" && member.key() != "tags" && std::ranges::count(known, member.key()) == 0) {
            member.refuse(fmt::format("{} has no parameter \"{}\"{}", generator.name, member.key(),
                                      suggestion(member.key(), known)));
        }
    }
}

}  // namespace

std::shared_ptr<const BuiltInstance> PlannedInstance::built() const {
    if (kept) {
        return kept;
    }
    return with_json(make());
}

InstanceEntry::InstanceEntry(const Node& entry, const std::filesystem::path& folder, const Catalogue& catalogue,
                             const std::set<std::string>& namesakes)
    : entry_(entry),
      tags_(tags_in(entry)),
      where_(entry.where()),
      folder_(folder),
      crossing_(entry, source_keys(entry)) {
    if (entry.find("generator") != nullptr) {
        add_generators(catalogue);
    } else {
        add_files(entry, namesakes);
    }
    if (origins_.empty() && absences_.empty() && !is_optional(entry)) {
        entry.refuse(warnings_.front());
    }
}

void InstanceEntry::add_generators(const Catalogue& catalogue) {
    for (const Node& name : entry_.at("generator").one_or_many()) {
        if (entry_.find("command") == nullptr) {
            const Generator& generator = catalogue.generator(name.text(), name.where());
            check_generator_keys(entry_, generator);
            origins_.push_back({&generator, nullptr, {{"generator", generator.name}}});
        } else if (std::ranges::count(catalogue.generators, name.text(), &Generator::name) > 0) {
            name.refuse(fmt::format("\"{}\" is built in; give the generator with a command another name", name.text()));
        } else if (name.text().empty()) {
            name.refuse("give the generator a name");
        } else {
            check_generation(entry_);
            origins_.push_back({.axes = {{"generator", name.text()}}, .program = name.text()});
        }
    }
}

std::vector<std::string> InstanceEntry::own_files(const Node& entry) {
    std::vector<std::string> paths;
    for (const Node& pattern : entry.at("files").one_or_many()) {
        const std::vector<std::string> found = files_matching(pattern, folder_);
        if (found.empty()) {
            const InputError absence(pattern.where(), "no file matches " + (folder_ / pattern.text()).string());
            warnings_.push_back(is_optional(entry) ? absence.what() + std::string("; going on without")
                                                   : throw absence);
            absences_.push_back("the files " + pattern.text());
        }
        paths.insert(paths.end(), found.begin(), found.end());
    }
    return paths;
}

std::vector<std::string> InstanceEntry::files_of_datasets(const Node& entry) {
    std::vector<std::string> paths;
    for (const Node& name : entry.at("dataset").one_or_many()) {
        const Dataset& dataset = dataset_named(name.text(), name.where());
        if (!is_present(dataset)) {
            warnings_.emplace_back(InputError(name.where(), absence_text(dataset)).what());
            absences_.push_back("the data set " + dataset.name);
            continue;
        }
        const Node* const patterns = entry.find("files");
        for (const Node& pattern : (patterns != nullptr ? *patterns : name.with_text("*")).one_or_many()) {
            std::vector<std::string> found = files_matching(pattern, data_folder() / dataset.folder);
            std::erase_if(found, [&](const std::string& path) { return !is_part_of(dataset, path); });
            if (found.empty()) {
                pattern.refuse(fmt::format("no file of the data set {} matches {}", dataset.name, pattern.text()));
            }
            std::ranges::for_each(found, [&](const std::string& path) { layouts_[path] = dataset.layout; });
            paths.insert(paths.end(), found.begin(), found.end());
        }
    }
    return paths;
}

void InstanceEntry::add_files(const Node& entry, const std::set<std::string>& namesakes) {
    std::vector<std::string> known = override_keys();
    known.insert(known.end(), {"dataset", "files", "number", "optional", "tags"});
    entry.allow_only(known);
    for (const Node& member : entry.members()) {
        if (member.key() == "column" && member.kind() == Node::Kind::map) {
            for (const Node& choice : member.members()) {
                for_reading_.push_back({"column", choice.key() + "=" + choice.text(), choice.where()});
            }
        } else if (member.kind() != Node::Kind::null && std::ranges::count(reading_keys(), member.key()) > 0) {
            for (const Node& value : member.key().ends_with("column") ? member.one_or_many() : std::vector{member}) {
                for_reading_.push_back({member.key(), value.text(), value.where()});
            }
        }
    }
    const Node* const number = entry.find("number");
    const std::optional<AxisValues> numbers = number != nullptr ? std::optional(AxisValues(*number)) : std::nullopt;
    const bool is_public = entry.find("dataset") != nullptr;
    for (const std::string& path : is_public ? files_of_datasets(entry) : own_files(entry)) {
        Reading reading = reading_in(for_reading_);
        reading.sheet.layout = reading.sheet.layout.empty() ? layouts_[path] : reading.sheet.layout;
        const auto source = std::make_shared<const Source>(read_source(path, reading));
        const InstanceFile* const file = &source->file;
        const bool is_namesake = namesakes.contains(path);
        const std::filesystem::path label =
            is_namesake ? std::filesystem::path(path).lexically_proximate(is_public ? data_folder() : folder_)
                        : std::filesystem::path(path).stem();
        for (std::int64_t i = 0; i < (numbers ? numbers->size() : file->size()); ++i) {
            const std::int64_t wanted = numbers ? (*numbers)[i].whole() : i + 1;
            if (!numbers && file->size() > 1 && file->error_at(wanted) != nullptr) {
                warnings_.push_back(fmt::format("{}; instance {} is left out", file->error_at(wanted)->what(), wanted));
                continue;
            }
            const InstanceDraft& draft = file->at(wanted, numbers ? (*numbers)[i].where() : where_);
            const std::string name = file->size() > 1 ? fmt::format("{}-{}", label.string(), wanted) : label.string();
            origins_.push_back({nullptr,
                                {source, &draft},
                                {{"file", label.string()}, {"number", wanted}},
                                path,
                                is_namesake ? name : "",
                                source.get()});
        }
        check_matrix_size(static_cast<double>(size()), entry);
    }
}

PlannedInstance InstanceEntry::at(std::int64_t index, const Generated& generated) const {
    const Origin& origin = origins_[index / crossing_.size()];
    PlannedInstance planned{.axes = origin.axes, .path = origin.path};
    Parameters parameters(origin.generator != nullptr ? origin.generator->parameters : std::vector<Parameter>{});
    std::vector<Override> overrides = for_reading_;
    std::string flags;
    std::vector<Node> own;
    for (const Node& value : crossing_[index % crossing_.size()]) {
        if (!origin.program.empty() && outside::has_placeholder(entry_.at("command"), value.key())) {
            planned.axes[value.key()] = outside::value_in(own.emplace_back(value).text());
            continue;
        }
        if (origin.generator != nullptr && !is_override(value.key())) {
            parameters.set(
                find_parameter(origin.generator->parameters, origin.generator->name, value.key(), value.where()),
                value.text(), value.where());
            continue;
        }
        const std::string text = fmt::format("{}", fmt::join(value.texts(), ","));
        overrides.push_back({value.key(), text, value.where(), folder_});
        const std::optional<double> number = parse_real(text);
        planned.axes[value.key()] = number ? ParameterValue(*number) : text;
        flags += fmt::format(" {}={}", value.key(), to_text(planned.axes[value.key()]));
    }
    planned.axes.insert(parameters.values().begin(), parameters.values().end());
    add_tags(planned);
    const auto finish = [overrides, flags, name = origin.name](InstanceDraft draft) {
        draft.name = (name.empty() ? draft.name : name) + flags;
        return overridden(std::move(draft), overrides);
    };
    if (origin.program.empty()) {
        build(planned, takes_doors, [origin, parameters, overrides, finish, where = where_] {
            return finish(origin.generator != nullptr ? generate(*origin.generator, parameters, where)
                                                      : draft_in(*origin.source, *origin.draft, overrides));
        });
        return planned;
    }
    const auto generation = std::make_shared<Generation>(generation_of(entry_, origin.program, own, folder_));
    generation->check = [finish, name = generation->name](const std::string& json) {
        build_instance(finish(generated_draft(name, json)));
    };
    planned.generation = generation;
    if (std::optional<std::string> json = generated ? generated(*generation) : std::nullopt) {
        generation->json = std::make_shared<const std::string>(std::move(*json));
        build(planned, takes_doors,
              [finish, generation] { return finish(generated_draft(generation->name, *generation->json)); });
    } else {
        planned.name = generation->name + flags;
        planned.hash = "pending " + planned.name + generation->command();
    }
    return planned;
}

void InstanceEntry::add_tags(PlannedInstance& planned) const {
    planned.tags = tags_;
    for (const auto& tag : tags_) {
        if (!planned.axes.insert(tag).second) {
            entry_.at("tags").at(tag.first).refuse(
                fmt::format("these instances have an axis \"{}\" already; give the tag another name", tag.first));
        }
    }
}

}  // namespace packlab

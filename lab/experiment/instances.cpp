#include "lab/experiment/instances.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glob.h>

#include <algorithm>
#include <cstring>
#include <span>

#include "lab/overrides.hpp"
#include "lab/store/hash.hpp"
#include "model/formats/instance_file.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/text.hpp"

namespace packlab {
namespace {

/// In natural order: BR2 before BR10.
std::vector<std::string> files_matching(const Node& pattern, const std::filesystem::path& folder) {
    const std::filesystem::path literal = folder / pattern.text();
    std::error_code ignored;
    if (std::filesystem::is_regular_file(literal, ignored)) {
        return {literal.string()};
    }
    std::string plain_folder = folder.string();
    for (const std::string special : {"\\", "*", "?", "["}) {
        plain_folder = replaced(plain_folder, special, std::string("\\").append(special));
    }
    glob_t found{};
    glob((std::filesystem::path(plain_folder) / pattern.text()).c_str(), GLOB_MARK, nullptr, &found);
    const std::span<char*> matches(found.gl_pathv, found.gl_pathc);
    std::vector<std::string> paths(matches.begin(), matches.end());
    globfree(&found);
    std::erase_if(paths, [](const std::string& path) { return path.ends_with('/'); });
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
    entry.require_one_of({"generator", "files"});
    const bool has_files = entry.find("files") != nullptr;
    return has_files ? std::vector<std::string>{"files", "number", "optional", "decimal"}
                     : std::vector<std::string>{"generator"};
}

void check_generator_keys(const Node& entry, const Generator& generator) {
    std::vector<std::string> known = names_of(generator.parameters);
    known.insert(known.end(), override_keys().begin(), override_keys().end());
    for (const Node& member : entry.members()) {
        if (member.key() != "generator" && std::ranges::count(known, member.key()) == 0) {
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

InstanceEntry::InstanceEntry(const Node& entry, const std::filesystem::path& folder, const Catalogue& catalogue)
    : where_(entry.where()), folder_(folder), crossing_(entry, source_keys(entry)) {
    if (const Node* const names = entry.find("generator")) {
        for (const Node& name : names->one_or_many()) {
            const Generator& generator = catalogue.generator(name.text(), name.where());
            check_generator_keys(entry, generator);
            origins_.push_back({&generator, nullptr, {{"generator", generator.name}}});
        }
    } else {
        add_files(entry, folder);
    }
    if (origins_.empty() && !is_optional(entry)) {
        entry.refuse(warnings_.front());
    }
}

void InstanceEntry::add_files(const Node& entry, const std::filesystem::path& folder) {
    std::vector<std::string> known = override_keys();
    known.insert(known.end(), {"files", "number", "optional"});
    entry.allow_only(known);
    if (const Node* const mark = entry.find("decimal")) {
        for_reading_.push_back({mark->key(), mark->text(), mark->where()});
    }
    const Node* const number = entry.find("number");
    const std::optional<AxisValues> numbers = number != nullptr ? std::optional(AxisValues(*number)) : std::nullopt;
    for (const Node& pattern : entry.at("files").one_or_many()) {
        const std::vector<std::string> paths = files_matching(pattern, folder);
        if (paths.empty()) {
            const InputError absence(pattern.where(), "no file matches " + (folder / pattern.text()).string());
            warnings_.push_back(is_optional(entry) ? absence.what() + std::string("; going on without")
                                                   : throw absence);
        }
        for (const std::string& path : paths) {
            const auto file = std::make_shared<const InstanceFile>(path, decimal_mark_in(for_reading_));
            for (std::int64_t i = 0; i < (numbers ? numbers->size() : file->size()); ++i) {
                const std::int64_t wanted = numbers ? (*numbers)[i].whole() : i + 1;
                if (!numbers && file->size() > 1 && file->error_at(wanted) != nullptr) {
                    warnings_.push_back(
                        fmt::format("{}; instance {} is left out", file->error_at(wanted)->what(), wanted));
                    continue;
                }
                const InstanceDraft& draft = file->at(wanted, numbers ? (*numbers)[i].where() : where_);
                origins_.push_back({nullptr,
                                    {file, &draft},
                                    {{"file", std::filesystem::path(path).stem().string()}, {"number", wanted}}});
            }
            check_matrix_size(static_cast<double>(size()), entry);
        }
    }
}

PlannedInstance InstanceEntry::operator[](std::int64_t index) const {
    const Origin& origin = origins_[index / crossing_.size()];
    PlannedInstance planned{.axes = origin.axes};
    Parameters parameters(origin.generator != nullptr ? origin.generator->parameters : std::vector<Parameter>{});
    std::vector<Override> overrides = for_reading_;
    std::string flags;
    for (const Node& value : crossing_[index % crossing_.size()]) {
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
    const auto make_draft = [generator = origin.generator, stated = origin.draft, parameters, overrides, flags,
                             where = where_] {
        InstanceDraft draft = generator != nullptr ? generate(*generator, parameters, where) : *stated;
        draft.name += flags;
        return overridden(std::move(draft), overrides);
    };
    planned.make = [make_draft] { return build_instance(make_draft()); };
    const InstanceDraft draft = make_draft();
    planned.notes = draft.notes;
    planned.kept = with_json(build_instance(draft));
    const Instance& instance = planned.kept->instance;
    planned.name = instance.name;
    planned.hash = hash_of(planned.kept->json);
    planned.items = item_count(instance);
    return planned;
}

}  // namespace packlab

#include "lab/planning/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/named_containers.hpp"
#include "lab/planning/preference.hpp"
#include "model/bounds.hpp"
#include "model/formats/instance_file.hpp"
#include "model/formats/packing_json.hpp"
#include "model/text.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/loading_order.hpp"

namespace packlab::planning {
namespace {

struct Recipe {
    const Generator& generator;
    Parameters parameters;
};

Recipe recipe_of(const InstanceArguments& arguments) {
    const Location where{arguments.source};
    const std::size_t colon = std::min(arguments.source.find(':'), arguments.source.size());
    const Generator& generator = built_in_catalogue().generator(arguments.source.substr(0, colon), where);
    Parameters parameters(generator.parameters);
    if (colon + 1 < arguments.source.size()) {
        for (const std::string_view setting : split(std::string_view(arguments.source).substr(colon + 1), ",")) {
            apply_setting(parameters, generator.parameters, generator.name, setting, where);
        }
    }
    if (arguments.number) {
        apply_setting(parameters, generator.parameters, generator.name, "number=" + *arguments.number, {"--number"});
    }
    return {generator, std::move(parameters)};
}

InstanceDraft read_from_file(const InstanceArguments& arguments) {
    const Reading reading = reading_in(arguments.overrides);
    Source source = arguments.bytes ? source_in(*arguments.bytes, arguments.source, reading)
                                    : read_source(arguments.source, reading);
    InstanceFile& file = source.file;
    if (!arguments.number && file.size() > 1) {
        throw InputError({arguments.source},
                         fmt::format("the file holds {} instances; choose one with --number", file.size()));
    }
    const Location flag{"--number"};
    return draft_in(source, file.take(parse_whole(arguments.number.value_or("1"), "number", flag), flag),
                    arguments.overrides);
}

bool names_file(const InstanceArguments& arguments) {
    const std::string name = arguments.source.substr(0, arguments.source.find(':'));
    std::error_code ignored;
    const std::filesystem::file_status status = std::filesystem::status(arguments.source, ignored);
    return name.find_first_of("./") != std::string::npos || (exists(status) && !is_directory(status));
}

InstanceDraft generated_draft(const InstanceArguments& arguments) {
    const Recipe recipe = recipe_of(arguments);
    return packlab::generate(recipe.generator, recipe.parameters, {arguments.source});
}

Input input_of(const InstanceArguments& arguments, const NoteSink& on_note, bool takes_doors) {
    InstanceDraft draft = overridden(stated_draft(arguments), arguments.overrides);
    std::optional<std::array<double, 2>> dropped_door;
    if (!takes_doors && has_named_door(draft)) {
        dropped_door = named_door_of(draft);
        drop_named_door(draft);
    }
    if (on_note) {
        std::ranges::for_each(draft.notes, on_note);
    }
    const auto name_of_unit = [](const StatedUnit& stated) {
        return std::string(stated.unit != nullptr ? stated.unit->name : "");
    };
    Input input{.layout = {.title = draft.name,
                           .instance = build_instance(draft),
                           .length_unit = name_of_unit(draft.item_units.length),
                           .weight_unit = name_of_unit(draft.item_units.weight),
                           .reading = draft.sheet.lines,
                           .notes = draft.notes,
                           .sole_material = draft.sheet.sole_material,
                           .has_grain = draft.sheet.has_grain,
                           .boards = draft.sheet.boards,
                           .has_fractions = draft.sheet.has_fractions},
                .dropped_door = dropped_door};
    for (const ItemDraft& item : draft.items) {
        if (!item.remark.empty()) {
            input.layout.remarks[item.id] = item.remark;
        }
        if (!item.own_name.empty()) {
            input.layout.own_names[item.id] = item.own_name;
        }
        if (!item.edges.empty() && item.size.size() == 2) {
            input.layout.bandings[item.id] = {item.edges, item.finished_size};
        }
    }
    const Instance& instance = input.layout.instance;
    input.usual_preference =
        instance.dimensions < 3 || draft.sheet.has_items ? preference_that_suits(instance) : "none";
    return input;
}

}  // namespace

InstanceDraft stated_draft(const InstanceArguments& arguments) {
    if (!arguments.held) {
        return arguments.bytes || names_file(arguments) ? read_from_file(arguments) : generated_draft(arguments);
    }
    if (arguments.number.value_or("1") != "1") {
        throw InputError({arguments.source}, "this is one instance, and has no number");
    }
    return read_held(arguments.held, arguments.source, sheets::Listing::items, reading_in(arguments.overrides));
}

Input read_input(const InstanceArguments& arguments, const NoteSink& on_note) {
    return input_of(arguments, on_note, true);
}

Input read_input_for(const Solver& solver, const InstanceArguments& arguments, const NoteSink& on_note) {
    Input input = input_of(arguments, on_note, std::ranges::count(solver.constraints, Constraint::door) > 0);
    if (const Refusal reason = refusal_of(solver, input.layout.instance)) {
        throw InputError({arguments.source}, *reason);
    }
    return input;
}

std::string optimum_json(const InstanceArguments& arguments, const Instance& instance) {
    if (names_file(arguments) || !recipe_of(arguments).generator.optimum || !arguments.overrides.empty()) {
        throw InputError(
            {"--optimum"},
            "only a generator that cuts its pieces from a whole knows its optimum, and only without overrides");
    }
    const Recipe recipe = recipe_of(arguments);
    const Packing packing = recipe.generator.optimum(recipe.parameters, instance);
    if (const auto fault = find_fault(instance, packing)) {
        throw std::logic_error("the generator's optimum is invalid: " + *fault);
    }
    return packing_json(instance, reports::in_loading_order(instance, packing), best_bound_of(instance));
}

}  // namespace packlab::planning

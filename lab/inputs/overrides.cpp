#include "lab/inputs/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lab/inputs/named_containers.hpp"
#include "model/conversion.hpp"
#include "model/formats/field_json.hpp"
#include "model/parameters.hpp"
#include "model/sheets/banding.hpp"
#include "model/sheets/completion.hpp"
#include "model/sheets/sheet.hpp"
#include "model/sheets/sides.hpp"
#include "model/sheets/spelling.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

bool is_open(const ContainerDraft& container) {
    return std::ranges::any_of(container.size, [](const auto& side) { return !side; });
}

/// Only the size changes if the instance has one container: its weight limit, stock and cost stay.
void override_size(InstanceDraft& draft, const Override& given, std::optional<char> decimal_mark) {
    const std::string text = replaced(given.text, "×", "x");
    const std::vector<std::string_view> sides = split(trimmed(text), "xX*");
    const bool is_bars = !draft.items.empty() && draft.items.front().size.size() == 1;
    if (sides.size() > 3 || (sides.size() == 1 && !is_bars)) {
        std::vector<std::string> names;
        std::ranges::transform(named_containers().draft.containers, std::back_inserter(names), &ContainerDraft::id);
        throw InputError(
            given.where,
            fmt::format("the container \"{}\" is not like 587x233x220, or 100xinf for a strip, and is no name{}",
                        given.text, suggestion(given.text, names)));
    }
    if (draft.containers.size() != 1) {
        draft.containers = {{.id = sides.size() == 1 ? "bar" : "container"}};
    }
    ContainerDraft& container = draft.containers.front();
    container.where = given.where;
    container.size.clear();
    const Unit* const unit = sheets::typed_measure(trimmed(sides.back()), Quantity::length).second;
    draft.container_units.length = {unit};
    sheets::Spelling spelling(decimal_mark, ',');
    for (const std::string_view side : sides) {
        spelling.learn_from(sheets::typed_measure(trimmed(side), Quantity::length).first);
    }
    for (const std::string_view side : sides) {
        const auto [number, own_unit] = sheets::typed_measure(trimmed(side), Quantity::length);
        if (own_unit != nullptr && own_unit != unit) {
            throw InputError(given.where,
                             "give all sides in one unit, and name it after the last, as in 587x233x220cm");
        }
        container.size.push_back(number == "inf" ? std::nullopt
                                                 : std::optional(spelling.number_in(number, "side", given.where)));
    }
}

void override_container(InstanceDraft& draft, const Override& given, std::optional<char> decimal_mark) {
    // For bars, 20ft is a length.
    const bool may_be_name = given.text.find_first_of("xX*") == std::string::npos &&
                             (draft.items.empty() || draft.items.front().size.size() > 1);
    std::optional<ContainerDraft> named = may_be_name ? container_named(given.text, given.where) : std::nullopt;
    if (!named) {
        override_size(draft, given, decimal_mark);
        return;
    }
    // Flat pieces go on its floor, unless they have a thickness to be stacked by.
    named->size.resize(draft.items.empty() || sheets::have_thickness(draft.items) ? 3
                                                                                  : draft.items.front().size.size());
    std::erase_if(named->fields, [&](const StatedField& field) {
        return field.constraint == Constraint::door && named->size.size() < 3;
    });
    draft.notes.push_back(
        fmt::format("The sizes and the payload of {} are typical figures; check those of yours.", named->id));
    draft.containers = {std::move(*named)};
    draft.container_units = named_containers().draft.container_units;
}

void take_containers(InstanceDraft& draft, InstanceDraft listed) {
    const auto append = [](auto& to, const auto& more) { to.insert(to.end(), more.begin(), more.end()); };
    draft.containers = std::move(listed.containers);
    draft.container_units = listed.container_units;
    draft.sheet.names_stock_length = listed.sheet.names_stock_length;
    append(draft.notes, listed.notes);
    append(draft.sheet.lines, listed.sheet.lines);
    append(draft.sheet.titles, listed.sheet.titles);
    append(draft.sheet.ambiguities, listed.sheet.ambiguities);
}

InstanceDraft containers_from(const Override& given, const Reading& reading) {
    if (given.bytes) {
        return container_source_in(*given.bytes, given.text, reading);
    }
    return given.held ? read_held(given.held, given.text, sheets::Listing::containers, reading)
                      : read_container_source(given.folder / given.text, reading);
}

/// Of a constraint that the instance or every container has.
void override_field(InstanceDraft& draft, const ConstraintRule& rule, const Override& given,
                    std::optional<char> decimal_mark) {
    const Field* const own = field_of(rule, Holder::instance);
    const Field& field = own != nullptr ? *own : *field_of(rule, Holder::container);
    const StatedField stated = given.held ? typed_field_in(std::get<Node>(*given.held), rule, field, decimal_mark)
                                          : sheets::field_in_text(rule, field, given.text, given.where, decimal_mark);
    if (own != nullptr) {
        set_field(draft.fields, stated);
        return;
    }
    for (ContainerDraft& container : draft.containers) {
        set_field(container.fields, stated);
    }
}

void check_choices(const InstanceDraft& draft, const sheets::Options& options) {
    for (const sheets::ColumnChoice& choice : options.columns) {
        if (std::ranges::none_of(draft.sheet.titles, [&](const std::string& title) {
                return sheets::is_same_title(title, choice.title);
            })) {
            throw InputError(choice.where, fmt::format("no sheet has a column \"{}\"{}", choice.title,
                                                       suggestion(choice.title, draft.sheet.titles)));
        }
    }
}

void override_max_weight(InstanceDraft& draft, const Override& given, std::optional<char> decimal_mark) {
    const auto [number, unit] = without_unit(trimmed(given.text), Quantity::weight);
    // Axles keep the unit that they were given in.
    for (ContainerDraft& container : draft.containers) {
        for (StatedField& stated : container.fields) {
            stated.units.resize(stated.value.numbers.size());
            for (std::size_t place = 0; place < stated.units.size(); ++place) {
                const bool is_weight =
                    field_of(rule_of(stated.constraint), Holder::container)->measure_of(place) == Measure::weight;
                stated.units[place] = is_weight && stated.units[place] == nullptr ? draft.container_units.weight.unit
                                                                                  : stated.units[place];
            }
        }
    }
    draft.container_units.weight = {unit};
    for (ContainerDraft& container : draft.containers) {
        container.max_weight = sheets::Spelling(decimal_mark, ',').number_in(number, "the weight", given.where);
    }
}

void override_rotation(InstanceDraft& draft, const Override& given) {
    std::vector<std::string> words;
    for (const std::string_view word : split(given.text, ",")) {
        words.emplace_back(trimmed(word));
    }
    for (ItemDraft& item : draft.items) {
        // Here, so that a mistake is reported at the flag and not at the item.
        parse_rotations(words, static_cast<int>(item.size.size()), given.where);
        item.rotation = words;
    }
}

/// For files that leave the problem open.
void settle_open_problem(InstanceDraft& draft) {
    if (const auto unlimited = std::ranges::find_if(draft.items, &ItemDraft::has_any_copies);
        unlimited != draft.items.end()) {
        if (!draft.problem) {
            draft.notes.emplace_back("Some items have any number of copies, so the problem is container-loading.");
        }
        if (draft.problem = draft.problem.value_or(Problem::container_loading);
            draft.problem != Problem::container_loading) {
            throw InputError(unlimited->where, "any number of copies can be had only in the problem container-loading");
        }
        count_any_copies(draft);
    }
    if (draft.has_values_for_loading && draft.problem != Problem::container_loading) {
        for (ItemDraft& item : draft.items) {
            std::erase_if(item.fields, [](const StatedField& field) { return field.constraint == Constraint::value; });
        }
    }
}

void take_off_banding(InstanceDraft& draft, const std::vector<Override>& overrides) {
    const auto asked = std::ranges::find(overrides, "subtract_banding", &Override::key);
    const auto thickness = std::ranges::find(overrides, "banding_thickness", &Override::key);
    const bool has_thickness = thickness != overrides.end();
    if (asked != overrides.end()
            ? std::get<bool>(parse_value(Parameter::flag(asked->key, false, ""), asked->text, asked->where))
            : has_thickness) {
        sheets::subtract_banding(draft, has_thickness ? thickness->text : "",
                                 (has_thickness ? thickness : asked)->where);
    }
}

/// So that an instance which the door cannot affect keeps its hash.
void drop_idle_named_door(InstanceDraft& draft) {
    if (!has_named_door(draft)) {
        return;
    }
    try {
        if (!applies(Constraint::door, build_instance(draft))) {
            drop_named_door(draft);
        }
    } catch (const InputError&) {
        // The caller meets it again, after the notes.
    }
}

}  // namespace

bool has_flag(const ConstraintRule& rule) {
    return !rule.fields.empty() && field_of(rule, Holder::item) == nullptr;
}

const std::vector<std::string>& override_keys() {
    static const std::vector<std::string> keys = [] {
        std::vector<std::string> all{"problem", "containers", "container", "max_weight",       "rotation",
                                     "support", "guillotine", "unit",      "subtract_banding", "banding_thickness"};
        for (const ConstraintRule& rule : constraint_rules()) {
            if (has_flag(rule)) {
                all.emplace_back(rule.key);
            }
        }
        all.insert(all.end(), reading_keys().begin(), reading_keys().end());
        return all;
    }();
    return keys;
}

const std::vector<std::string>& reading_keys() {
    static const std::vector<std::string> keys{
        "decimal", "column", "ignore_column", "worksheet", "containers_worksheet", "layout", "skip_lines"};
    return keys;
}

Reading reading_in(const std::vector<Override>& overrides) {
    Reading reading;
    for (const Override& given : overrides) {
        if (given.key == "decimal") {
            reading.sheet.decimal_mark = sheets::parse_decimal_mark(given.text, given.where);
        } else if (given.key == "column" || given.key == "ignore_column") {
            reading.sheet.columns.push_back(
                sheets::parse_column_choice(given.key == "column" ? given.text : "ignore=" + given.text, given.where));
        } else if (given.key == "layout") {
            reading.sheet.layout = given.text;
            reading.sheet.place_of_layout = given.where;
        } else if (given.key == "skip_lines") {
            std::ranges::copy(sheets::parse_line_ranges(given.text, given.where),
                              std::back_inserter(reading.sheet.skipped_lines));
        } else if (given.key == "worksheet" || given.key == "containers_worksheet") {
            (given.key == "worksheet" ? reading.worksheet : reading.containers_worksheet) = given.text;
        }
    }
    return reading;
}

InstanceDraft draft_in(const Source& source, InstanceDraft draft, const std::vector<Override>& overrides) {
    draft.notes.insert(draft.notes.begin(), source.notes.begin(), source.notes.end());
    const bool names_others = std::ranges::any_of(
        overrides, [](const Override& given) { return given.key == "container" || given.key == "containers"; });
    if (source.has_containers_worksheet && !names_others) {
        take_containers(draft, container_source_in(*source.workbook, draft.where.source, reading_in(overrides)));
    }
    return draft;
}

InstanceDraft overridden(InstanceDraft draft, std::vector<Override> overrides) {
    std::ranges::stable_sort(overrides, {},
                             [](const Override& given) { return std::ranges::find(override_keys(), given.key); });
    const Reading reading = reading_in(overrides);
    const std::optional<char> decimal_mark = reading.sheet.decimal_mark;
    const Unit* unit = nullptr;
    const bool keeps_problem =
        std::ranges::count(overrides, "problem", &Override::key) > 0 || draft.problem == Problem::smallest_box;
    for (const Override& given : overrides) {
        const auto rule = std::ranges::find(constraint_rules(), given.key, &ConstraintRule::key);
        if (given.key == "problem") {
            draft.problem = parse_problem(given.text, given.where);
        } else if (given.key == "container" || given.key == "containers") {
            given.key == "container" ? override_container(draft, given, decimal_mark)
                                     : take_containers(draft, containers_from(given, reading));
            if (!keeps_problem && (is_open(draft.containers.front()) || draft.problem == Problem::strip_packing)) {
                draft.problem.reset();
            }
        } else if (given.key == "rotation") {
            override_rotation(draft, given);
        } else if (given.key == "support") {
            draft.support = parse_support(given.text, given.where);
        } else if (given.key == "max_weight") {
            override_max_weight(draft, given, decimal_mark);
        } else if (given.key == "unit") {
            unit = &parse_unit(given.text, Quantity::length, given.where);
        } else if (given.key == "guillotine") {
            draft.guillotine =
                std::get<bool>(parse_value(Parameter::flag(given.key, false, ""), given.text, given.where));
        } else if (rule != constraint_rules().end()) {
            override_field(draft, *rule, given, decimal_mark);
            draft.guillotine = draft.guillotine || rule->effects.implies_guillotine;
        }
    }
    check_choices(draft, reading.sheet);
    sheets::match_sides(draft);
    unify_units(draft, unit);
    settle_open_problem(draft);
    take_off_banding(draft, overrides);
    sheets::complete_sheets(draft);
    drop_idle_named_door(draft);
    return draft;
}

Instance build_with(InstanceDraft draft, const std::vector<Override>& overrides) {
    return build_instance(overridden(std::move(draft), overrides));
}

}  // namespace packlab

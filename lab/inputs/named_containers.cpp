#include "lab/inputs/named_containers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <cmath>
#include "lab/system/bundle.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
#include "model/sheets/sheet.hpp"
#include "model/sheets/spelling.hpp"
#include "model/text.hpp"

namespace packlab {

const NamedContainers& named_containers() {
    static const NamedContainers all = [] {
        const std::filesystem::path path = bundle_folder() / "experiments/containers.csv";
        const std::string text = read_text_file(path);
        NamedContainers read{sheets::read_containers(text, path.string(), '.')};
        read.draft.container_units.length.is_typical = read.draft.container_units.weight.is_typical = true;
        for (const CsvRow& row : parse_csv(text, path.string())) {
            read.sources.push_back(row.fields.back());
        }
        read.sources.erase(read.sources.begin());
        return read;
    }();
    return all;
}

std::optional<ContainerDraft> container_named(std::string_view text, const Location& where) {
    const std::size_t colon = text.find(':');
    const InstanceDraft& known = named_containers().draft;
    const auto found =
        std::ranges::find(known.containers, lower_case(trimmed(text.substr(0, colon))), &ContainerDraft::id);
    if (found == known.containers.end()) {
        return std::nullopt;
    }
    ContainerDraft container = *found;
    container.where = where;
    if (colon != std::string_view::npos) {
        const auto [number, unit] =
            sheets::typed_measure(replaced(text.substr(colon + 1), "height=", ""), Quantity::length);
        const Unit& own = *known.container_units.length.unit;
        const Decimal height = sheets::Spelling(std::nullopt, ',').number_in(number, "the height", where);
        container.size.back() = converted(height, unit != nullptr ? *unit : own, own);
        if (!container.size.back() || (unit == nullptr && to_double(height) < 300)) {
            throw InputError(where, fmt::format("give the height with its unit, as in {}:150cm", container.id));
        }
    }
    return container;
}

std::array<double, 2> named_door_of(const InstanceDraft& draft) {
    const StatedField* const door = find_field(draft.containers.front().fields, Constraint::door);
    return door != nullptr && door->value.numbers.size() == 2
               ? std::array{to_double(door->value.numbers[0]), to_double(door->value.numbers[1])}
               : std::array<double, 2>{};
}

bool has_named_door(const InstanceDraft& draft) {
    // Feet are rounded to three places.
    constexpr double rounding = 3e-4;
    if (draft.containers.size() != 1 || find_field(draft.containers.front().fields, Constraint::door) == nullptr) {
        return false;
    }
    const auto& known = named_containers().draft.containers;
    const auto named = std::ranges::find(known, draft.containers.front().id, &ContainerDraft::id);
    if (named == known.end() || draft.containers.front().size.size() != 3) {
        return false;
    }
    const std::array<double, 2> own = named_door_of(draft);
    const std::array<double, 2> typical = named_door_of({.containers = {*named}});
    const double scale = to_double(draft.containers.front().size[1].value_or(Decimal{})) /
                         to_double(named->size[1].value_or(Decimal{1}));
    return std::abs(own[0] - scale * typical[0]) < rounding * own[0] &&
           std::abs(own[1] - scale * typical[1]) < rounding * own[1];
}

void drop_named_door(InstanceDraft& draft) {
    std::erase_if(draft.containers.front().fields,
                  [](const StatedField& field) { return field.constraint == Constraint::door; });
}

std::optional<std::string> door_warning(const Instance& instance, const Packing& packing,
                                        const std::array<double, 2>& door) {
    std::int64_t count = 0;
    std::string first;
    for (const Bin& bin : packing.bins) {
        for (const auto& [item, position, size] : bin.placements) {
            if (to_double({std::min(size[0], size[1]), instance.length_places}) > door[0] ||
                to_double({size[2], instance.length_places}) > door[1]) {
                first = count++ == 0 ? instance.items[item].id : first;
            }
        }
    }
    return count == 0 ? std::nullopt
                      : std::optional(on_one_line(fmt::format(
                            "Warning: {} would not pass the door of {} × {}, such as {}. This plan was made without "
                            "the door; auto honours it.",
                            count == 1 ? "1 box" : fmt::format("{} boxes", count), door[0], door[1], first)));
}

std::string hash_of_instance(std::string json) {
    // The JSON form has a line for each container, and a quotation mark in a name is escaped.
    constexpr std::string_view key = R"(, "pallet": true)";
    for (std::size_t at = json.rfind(key); at != std::string::npos; at = json.rfind(key, at - 1)) {
        const std::string_view line = std::string_view(json).substr(json.rfind('\n', at) + 1);
        if (std::ranges::any_of(named_containers().draft.containers, [&](const ContainerDraft& each) {
                return find_field(each.fields, Constraint::pallet) != nullptr &&
                       line.starts_with(fmt::format(R"(  {{"id": "{}",)", each.id));
            })) {
            json.erase(at, key.size());
        }
    }
    return hash_of(json);
}

}  // namespace packlab

#include "lab/inputs/named_containers.hpp"

#include <fmt/format.h>

#include <algorithm>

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

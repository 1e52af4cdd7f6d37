#include "model/formats/or_datasets.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "model/formats/json.hpp"

namespace packlab {
namespace {

/// The height is last.
constexpr std::array<std::string_view, 3> keys_of_sides{"Length", "Depth", "Height"};

ContainerDraft object_in(const Node& node, std::size_t number) {
    node.allow_only({"Length", "Depth", "Height", "Stock", "Cost"});
    ContainerDraft object{node.where(), std::to_string(number)};
    for (const std::string_view key : keys_of_sides) {
        if (const Node* const side = node.find(key)) {
            object.size.push_back(side->decimal().digits < 0 ? std::nullopt : std::optional(side->decimal()));
        }
    }
    object.quantity = node.find("Stock") != nullptr ? std::optional(node.at("Stock").whole()) : std::nullopt;
    object.cost = node.find("Cost") != nullptr ? std::optional(node.at("Cost").decimal()) : std::nullopt;
    return object;
}

ItemDraft piece_in(const Node& node, std::size_t number) {
    node.allow_only(
        {"Length", "Depth", "Height", "Demand", "DemandMax", "Value", "C1_Length", "C1_Depth", "C1_Height"});
    ItemDraft item{.where = node.where(), .id = std::to_string(number), .rotation = {"none"}};
    std::array<bool, 3> may_be_vertical{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (const Node* const side = node.find(keys_of_sides[axis])) {
            item.size.push_back(side->decimal());
        }
        may_be_vertical[axis] = node.text_or(fmt::format("C1_{}", keys_of_sides[axis]), "0") != "0";
    }
    if (item.size.size() == 3 && may_be_vertical != std::array<bool, 3>{}) {
        item.rotation = rotation_list(rotations_with_vertical(may_be_vertical), 3);
    }
    const std::int64_t demand = node.find("Demand") != nullptr ? node.at("Demand").whole() : 0;
    item.quantity = node.find("DemandMax") != nullptr ? node.at("DemandMax").whole() : demand;
    item.has_any_copies = node.find("DemandMax") == nullptr && demand == 0;
    if (demand > 0 && demand != item.quantity) {
        node.refuse(fmt::format("a least number of copies, here {} of {}, cannot be honoured", demand, item.quantity));
    }
    if (const Node* const value = node.find("Value")) {
        item.fields = {{Constraint::value, {{value->decimal()}}}};
    }
    return item;
}

}  // namespace

bool is_or_datasets_json(std::string_view text) {
    return text.find(R"("Objects")") != std::string_view::npos && text.find(R"("Items")") != std::string_view::npos &&
           text.find(R"("items")") == std::string_view::npos;
}

InstanceDraft read_or_datasets_json(std::string_view text, const std::string& source) {
    const Node root = parse_json(text, source);
    root.allow_only({"Name", "Objects", "Items"});
    InstanceDraft draft{.where = root.where(),
                        .name = root.text_or("Name", std::filesystem::path(source).stem().string())};
    for (const Node& object : root.at("Objects").elements()) {
        draft.containers.push_back(object_in(object, draft.containers.size() + 1));
    }
    for (const Node& item : root.at("Items").elements()) {
        draft.items.push_back(piece_in(item, draft.items.size() + 1));
    }
    draft.has_values_for_loading = true;
    draft.notes.emplace_back("Read as the JSON of OR-Datasets, which does not name its problem; --problem does.");
    count_any_copies(draft);
    return draft;
}

}  // namespace packlab

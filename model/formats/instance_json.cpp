#include "model/formats/instance_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "model/formats/field_json.hpp"
#include "model/formats/json.hpp"

namespace packlab {
namespace {

std::optional<Decimal> optional_decimal(const Node& map, std::string_view key) {
    const Node* const member = map.find(key);
    return member != nullptr ? std::optional(member->decimal()) : std::nullopt;
}

std::vector<std::string> keys_with_fields(std::vector<std::string> keys, Holder holder) {
    for (const ConstraintRule& rule : constraint_rules()) {
        if (field_of(rule, holder) != nullptr) {
            keys.emplace_back(rule.key);
        }
    }
    return keys;
}

StatedFields fields_in(const Node& map, Holder holder) {
    StatedFields fields;
    for (const ConstraintRule& rule : constraint_rules()) {
        const Field* const field = field_of(rule, holder);
        if (const Node* const node = field != nullptr ? map.find(rule.key) : nullptr) {
            fields.push_back({rule.constraint, field_value_in(*node, *field), node->where()});
        }
    }
    return fields;
}

/// Only those that are stated, so that an instance without them keeps its text and its hash.
std::string fields_json(const Instance& instance, Holder holder, std::size_t index) {
    std::string text;
    for (const StatedField& stated : fields_of(instance, holder, index)) {
        const ConstraintRule& rule = rule_of(stated.constraint);
        text += fmt::format(R"(, "{}": {})", rule.key, field_json(stated.value, *field_of(rule, holder)));
    }
    return text;
}

ContainerDraft read_container(const Node& node, std::size_t number) {
    static const std::vector<std::string> keys =
        keys_with_fields({"id", "size", "quantity", "max_weight", "cost"}, Holder::container);
    node.allow_only(keys);
    ContainerDraft container{.where = node.where(),
                             .id = node.text_or("id", std::to_string(number)),
                             .max_weight = optional_decimal(node, "max_weight"),
                             .cost = optional_decimal(node, "cost"),
                             .fields = fields_in(node, Holder::container)};
    for (const Node& side : node.at("size").elements()) {
        container.size.push_back(side.kind() == Node::Kind::null ? std::nullopt : std::optional(side.decimal()));
    }
    if (const Node* const quantity = node.find("quantity")) {
        container.quantity = quantity->whole();
    }
    return container;
}

ItemDraft read_item(const Node& node, std::size_t number) {
    static const std::vector<std::string> keys =
        keys_with_fields({"id", "size", "quantity", "rotation", "weight"}, Holder::item);
    node.allow_only(keys);
    ItemDraft item{.where = node.where(),
                   .id = node.text_or("id", std::to_string(number)),
                   .weight = optional_decimal(node, "weight").value_or(Decimal{}),
                   .fields = fields_in(node, Holder::item)};
    for (const Node& side : node.at("size").elements()) {
        if (side.kind() == Node::Kind::null) {
            side.refuse(fmt::format("item \"{}\": only a container can have an open side", item.id));
        }
        item.size.push_back(side.decimal());
    }
    if (const Node* const quantity = node.find("quantity")) {
        item.quantity = quantity->whole();
    }
    if (const Node* const rotation = node.find("rotation")) {
        item.rotation = rotation->texts();
    }
    return item;
}

std::string container_json(const Instance& instance, const ContainerType& container) {
    std::string text = fmt::format(R"({{"id": {}, "size": [{}])", json_string(container.id),
                                   lengths_text(instance, container.size, ", "));
    if (container.quantity) {
        text += fmt::format(R"(, "quantity": {})", *container.quantity);
    }
    if (container.max_weight) {
        text += R"(, "max_weight": )" + to_text({*container.max_weight, instance.weight_places});
    }
    if (container.cost) {
        text += R"(, "cost": )" + to_text(*container.cost);
    }
    return text + fields_json(instance, Holder::container, &container - instance.containers.data()) + "}";
}

std::string item_json(const Instance& instance, const ItemType& item) {
    const std::string_view keyword = rotation_keyword(item.rotations, instance.dimensions);
    const std::string rotation =
        keyword.empty()
            ? fmt::format(R"(["{}"])", fmt::join(rotation_list(item.rotations, instance.dimensions), "\", \""))
            : json_string(keyword);
    const std::string weight =
        item.weight > 0 ? R"(, "weight": )" + to_text({item.weight, instance.weight_places}) : "";
    return fmt::format(R"({{"id": {}, "size": [{}], "quantity": {}, "rotation": {}{}{}}})", json_string(item.id),
                       lengths_text(instance, item.size, ", "), item.quantity, rotation, weight,
                       fields_json(instance, Holder::item, &item - instance.items.data()));
}

}  // namespace

InstanceDraft read_instance_json(std::string_view text, const std::string& source) {
    std::vector<ItemDraft> items;
    const auto read = [&](const Node& item) { items.push_back(read_item(item, items.size() + 1)); };
    InstanceDraft draft = instance_in(parse_json(text, source, {"items", read}));
    draft.items = std::move(items);
    return draft;
}

std::vector<ContainerDraft> containers_in(const Node& list) {
    std::vector<ContainerDraft> containers;
    for (const Node& container : list.elements()) {
        containers.push_back(read_container(container, containers.size() + 1));
    }
    return containers;
}

InstanceDraft instance_in(const Node& root) {
    static const std::vector<std::string> keys = keys_with_fields(
        {"$schema", "name", "problem", "support", "guillotine", "containers", "items"}, Holder::instance);
    root.allow_only(keys);
    InstanceDraft draft{.where = root.where(),
                        .name = root.text_or("name", std::filesystem::path(root.where().source).stem().string()),
                        .fields = fields_in(root, Holder::instance)};
    if (const Node* const problem = root.find("problem")) {
        draft.problem = parse_problem(problem->text(), problem->where());
    }
    if (const Node* const support = root.find("support")) {
        draft.support = parse_support(support->text(), support->where());
    }
    if (const Node* const guillotine = root.find("guillotine")) {
        draft.guillotine = guillotine->flag();
    }
    if (const Node* const containers = root.find("containers")) {
        draft.containers = containers_in(*containers);
    }
    for (const Node& item : root.at("items").elements()) {
        draft.items.push_back(read_item(item, draft.items.size() + 1));
    }
    return draft;
}

std::string instance_json(const Instance& instance) {
    std::vector<std::string> containers;
    for (const ContainerType& container : instance.containers) {
        containers.push_back(container_json(instance, container));
    }
    std::vector<std::string> items;
    for (const ItemType& item : instance.items) {
        items.push_back(item_json(instance, item));
    }
    return fmt::format(
        "{{\"name\": {}, \"problem\": \"{}\", \"support\": {}, \"guillotine\": {}{},\n"
        " \"containers\": [\n  {}],\n \"items\": [\n  {}]}}\n",
        json_string(instance.name), name_of(instance.problem), to_text(instance.support), instance.guillotine,
        fields_json(instance, Holder::instance, 0), fmt::join(containers, ",\n  "), fmt::join(items, ",\n  "));
}

}  // namespace packlab

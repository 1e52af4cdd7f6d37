#include "model/formats/field_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/json_string.hpp"
#include "model/sheets/field_text.hpp"

#include <algorithm>

namespace packlab {
namespace {

/// In the order of a FieldValue.
struct NumberNodes {
    std::vector<const Node*> nodes;
    std::size_t sides = 0;

    void add_list(const Node& list, std::size_t count) {
        if (list.elements().size() != count) {
            list.refuse(fmt::format("expected a list of {} numbers here", count));
        }
        for (const Node& each : list.elements()) {
            nodes.push_back(&each);
        }
    }

    void add_record(const Node& record, const Field& field) {
        std::vector<std::string> keys;
        for (const auto& member : field.members) {
            keys.emplace_back(member.first);
        }
        record.allow_only(keys);
        for (const std::string& key : keys) {
            if (field.form() == Form::regions) {
                sides = sides == 0 ? std::clamp<std::size_t>(record.at(key).elements().size(), 1, 3) : sides;
                add_list(record.at(key), sides);
            } else {
                nodes.push_back(&record.at(key));
            }
        }
    }
};

NumberNodes number_nodes_in(const Node& node, const Field& field, bool takes_lists) {
    NumberNodes found;
    if (field.form() == Form::plain) {
        found.nodes = {&node};
    } else if (field.takes_one_for_all && node.kind() != Node::Kind::list) {
        found.nodes.assign(field.members.size(), &node);
    } else if (field.form() == Form::sides) {
        found.add_list(node, field.members.size());
    } else {
        for (const Node& record : node.elements()) {
            const bool is_list = takes_lists && field.form() == Form::records && record.kind() == Node::Kind::list;
            is_list ? found.add_list(record, field.members.size()) : found.add_record(record, field);
        }
    }
    return found;
}

}  // namespace

FieldValue field_value_in(const Node& node, const Field& field) {
    if (field.measure_of(0) == Measure::word) {
        return {.word = node.text()};
    }
    if (field.measure_of(0) == Measure::flag) {
        return {{{node.flag() ? 1 : 0}}};
    }
    const NumberNodes found = number_nodes_in(node, field, false);
    FieldValue value{.sides = found.sides};
    for (const Node* const number : found.nodes) {
        value.numbers.push_back(number->decimal());
    }
    return value;
}

StatedField typed_field_in(const Node& node, const ConstraintRule& rule, const Field& field,
                           std::optional<char> decimal_mark) {
    const NumberNodes found = number_nodes_in(node, field, true);
    StatedField stated{rule.constraint, {.sides = found.sides}, node.where()};
    for (const Node* const number : found.nodes) {
        sheets::append_typed_number(stated, field, number->text(), decimal_mark);
    }
    return stated;
}

std::string field_json(const FieldValue& value, const Field& field) {
    if (field.measure_of(0) == Measure::flag) {
        return value.numbers.front().digits != 0 ? "true" : "false";
    }
    if (field.form() == Form::plain) {
        return field.measure_of(0) == Measure::word ? json_string(value.word) : to_text(value.numbers.front());
    }
    std::vector<std::string> texts;
    for (const Decimal number : value.numbers) {
        texts.push_back(to_text(number));
    }
    if (field.form() == Form::sides) {
        return fmt::format("[{}]", fmt::join(texts, ", "));
    }
    std::vector<std::string> records;
    for (auto next = texts.begin(); next != texts.end();) {
        std::vector<std::string> members;
        for (const auto& member : field.members) {
            const auto first = next;
            std::advance(next, field.form() == Form::regions ? value.sides : 1);
            const std::string numbers = fmt::format("{}", fmt::join(first, next, ", "));
            members.push_back(fmt::format(R"("{}": {})", member.first,
                                          field.form() == Form::regions ? "[" + numbers + "]" : numbers));
        }
        records.push_back(fmt::format("{{{}}}", fmt::join(members, ", ")));
    }
    return fmt::format("[{}]", fmt::join(records, ", "));
}

std::string field_schema(const Field& field) {
    const auto type_of = [](Measure measure) {
        constexpr std::array by_measure{"number", "integer", "number", "number", "string", "boolean"};
        return fmt::format(R"("type": "{}")", by_measure.at(static_cast<std::size_t>(measure)));
    };
    const auto list_of = [&](Measure measure, std::size_t least, std::size_t most) {
        return fmt::format(R"("type": "array", "items": {{{}}}, "minItems": {}, "maxItems": {})", type_of(measure),
                           least, most);
    };
    if (field.form() == Form::plain) {
        return type_of(field.measure_of(0));
    }
    if (field.form() == Form::sides) {
        return list_of(field.measure_of(0), field.members.size(), field.members.size());
    }
    std::vector<std::string> members;
    for (const auto& [key, measure] : field.members) {
        members.push_back(fmt::format(R"("{}": {{{}}})", key,
                                      field.form() == Form::regions ? list_of(measure, 1, 3) : type_of(measure)));
    }
    return fmt::format(R"("type": "array", "items": {{"additionalProperties": false, "properties": {{{}}}}})",
                       fmt::join(members, ", "));
}

}  // namespace packlab

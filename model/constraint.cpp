#include "model/constraint.hpp"

#include <algorithm>

namespace packlab {

const ConstraintRule& rule_of(Constraint constraint) {
    return constraint_rules()[static_cast<std::size_t>(constraint)];
}

std::string_view name_of(Constraint constraint) {
    return rule_of(constraint).key;
}

std::vector<Constraint> Constraints::list() const {
    std::vector<Constraint> listed;
    for (const ConstraintRule& rule : constraint_rules()) {
        listed.insert(listed.end(), has(rule.constraint) ? 1 : 0, rule.constraint);
    }
    return listed;
}

Constraints constraints_of(const Instance& instance) {
    Constraints found;
    for (const ConstraintRule& rule : constraint_rules()) {
        found = rule.applies(instance) ? found + Constraints{rule.constraint} : found;
    }
    return found;
}

Constraints unstated_by(const Instance& instance, std::size_t container) {
    Constraints found;
    for (const ConstraintRule& rule : constraint_rules()) {
        const Field* const field = rule.fields.size() == 1 ? field_of(rule, Holder::container) : nullptr;
        found = field != nullptr && !field->get(instance, container) ? found + Constraints{rule.constraint} : found;
    }
    return found;
}

bool has_effect(const Instance& instance, bool Effects::*effect) {
    return std::ranges::any_of(
        constraint_rules(), [&](const ConstraintRule& rule) { return rule.effects.*effect && rule.applies(instance); });
}

bool has_effect(Constraints constraints, bool Effects::*effect) {
    return std::ranges::any_of(constraint_rules(), [&](const ConstraintRule& rule) {
        return rule.effects.*effect && constraints.has(rule.constraint);
    });
}

std::optional<Quantity> quantity_of(Measure measure) {
    if (measure == Measure::length) {
        return Quantity::length;
    }
    return measure == Measure::weight ? std::optional(Quantity::weight) : std::nullopt;
}

const Field* field_of(const ConstraintRule& rule, Holder holder) {
    const auto found = std::ranges::find(rule.fields, holder, &Field::holder);
    return found != rule.fields.end() ? &*found : nullptr;
}

const ConstraintRule* constraint_that_bars(const Instance& instance, const ItemType& item,
                                           const ContainerType& container) {
    const auto found = std::ranges::find_if(constraint_rules(), [&](const ConstraintRule& rule) {
        return rule.bars != nullptr && rule.bars(instance, item, container);
    });
    return found != constraint_rules().end() ? &*found : nullptr;
}

const StatedField* find_field(const StatedFields& fields, Constraint constraint) {
    const auto found = std::ranges::find(fields, constraint, &StatedField::constraint);
    return found != fields.end() ? &*found : nullptr;
}

void set_field(StatedFields& fields, StatedField field) {
    std::erase_if(fields, [&](const StatedField& each) { return each.constraint == field.constraint; });
    fields.push_back(std::move(field));
}

StatedFields fields_of(const Instance& instance, Holder holder, std::size_t index) {
    StatedFields fields;
    for (const ConstraintRule& rule : constraint_rules()) {
        const Field* const field = field_of(rule, holder);
        if (std::optional<FieldValue> value = field != nullptr ? field->get(instance, index) : std::nullopt) {
            fields.push_back({rule.constraint, std::move(*value)});
        }
    }
    return fields;
}

}  // namespace packlab

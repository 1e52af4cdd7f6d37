#include "support/constrained.hpp"

#include <algorithm>

#include "model/instance_draft.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

Decimal any_value(Measure measure, Holder holder, std::size_t place) {
    if (measure == Measure::number) {
        return holder == Holder::instance ? Decimal{any_number(5, 30), 2} : Decimal{any_number(1, 50)};
    }
    if (measure == Measure::flag) {
        return {holder == Holder::item ? any_number(0, 1) : 1};
    }
    if (measure == Measure::length) {
        return {any_number(1, 2) + 4 * static_cast<std::int64_t>(place)};
    }
    return {measure == Measure::whole ? any_number(2, 3) : any_number(0, holder == Holder::item ? 20 : 80)};
}

/// A region, or a pair of sides, in proportion to the container.
FieldValue any_shape(const Instance& instance, const Field& field, std::size_t container) {
    FieldValue value{.sides = static_cast<std::size_t>(instance.dimensions)};
    const auto side = [&](std::size_t axis) { return std::min<Length>(instance.containers[container].size[axis], 30); };
    if (field.form() == Form::sides) {
        value.numbers = {{any_number((side(1) + 1) / 2, side(1))}, {any_number((side(2) + 1) / 2, side(2))}};
        return value;
    }
    value.numbers.resize(2 * value.sides);
    for (std::size_t axis = 0; axis < value.sides; ++axis) {
        const Length size = any_number(1, (side(axis) + 2) / 3);
        value.numbers[axis] = {one_in(2) ? 0 : any_number(0, side(axis) - size)};
        value.numbers[value.sides + axis] = {size};
    }
    return value;
}

void state(Instance& instance, const Field& field) {
    const std::size_t holders = field.holder == Holder::instance ? 1
                                : field.holder == Holder::item   ? instance.items.size()
                                                                 : instance.containers.size();
    for (std::size_t holder = 0; holder < holders; ++holder) {
        if (field.holder == Holder::container && (field.form() == Form::regions || field.form() == Form::sides)) {
            field.set(instance, holder, any_shape(instance, field, holder));
            continue;
        }
        const auto words = field.words.empty() ? std::vector<std::string_view>{"oak", "ash"} : field.words;
        FieldValue value{.word = std::string(words[any_number(0, 1)])};
        const std::size_t count = field.members.size() * (field.form() == Form::records ? 2 : 1);
        for (std::size_t place = 0; place < count && field.measure_of(0) != Measure::word; ++place) {
            value.numbers.push_back(any_value(field.measure_of(place), field.holder, place));
        }
        field.set(instance, holder, value);
    }
}

Instance any_candidate(const ConstraintRule& rule, Problem problem) {
    const bool is_cut = rule.constraint == Constraint::guillotine || rule.effects.implies_guillotine;
    const std::int64_t types = std::array{1, 4, 12}[any_number(0, 2)];
    Instance instance = any_instance({.problem = problem,
                                      .most_types = types,
                                      .most_copies = 40 / types,
                                      .has_support = rule.constraint == Constraint::support,
                                      .is_flat = is_cut});
    instance.guillotine = is_cut;
    instance.stages = rule.constraint == Constraint::first_cut ? static_cast<int>(any_number(2, 3)) : 0;
    for (const Field& field : rule.fields) {
        state(instance, field);
    }
    return instance;
}

}  // namespace

Instance any_instance_under(Constraint constraint, Problem problem) {
    const ConstraintRule& rule = rule_of(constraint);
    constexpr int most_tries = 30;
    for (int tries = 1;; ++tries) {
        Instance instance = any_candidate(rule, problem);
        const bool applies = rule.applies(instance);
        if (applies && (rule.conflict == nullptr || rule.conflict(instance).empty())) {
            return instance;
        }
        if (tries == most_tries) {
            // The constraint does not go with that problem.
            rule.lift(instance);
            return instance;
        }
    }
}

Instance any_instance_under_a_mix(Problem problem) {
    const auto any_rule = [] { return &constraint_rules()[any_number(0, std::ssize(constraint_rules()) - 1)]; };
    Instance instance = any_instance_under(any_rule()->constraint, problem);
    for (std::int64_t more = any_number(1, 5); more > 0; --more) {
        const ConstraintRule& rule = *any_rule();
        if (rule.effects.implies_guillotine && !instance.guillotine) {
            continue;
        }
        Instance mixed = instance;
        for (const Field& field : rule.fields) {
            state(mixed, field);
        }
        try {
            // As a reader would check it.
            instance = build_instance(draft_of(mixed));
        } catch (const InputError&) {
            // It does not go with the others.
        }
    }
    return instance;
}

}  // namespace packlab::tests

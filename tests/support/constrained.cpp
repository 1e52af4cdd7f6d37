#include "support/constrained.hpp"

#include <algorithm>

#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

Decimal any_value(Measure measure, Holder holder, std::size_t place) {
    if (measure == Measure::number) {
        return holder == Holder::instance ? Decimal{any_number(5, 30), 2} : Decimal{any_number(1, 50)};
    }
    if (measure == Measure::length) {
        return {any_number(1, 2) + 4 * static_cast<std::int64_t>(place)};
    }
    return {measure == Measure::whole ? any_number(2, 3) : any_number(0, holder == Holder::item ? 20 : 80)};
}

void state(Instance& instance, const Field& field) {
    const std::size_t holders = field.holder == Holder::instance ? 1
                                : field.holder == Holder::item   ? instance.items.size()
                                                                 : instance.containers.size();
    for (std::size_t holder = 0; holder < holders; ++holder) {
        FieldValue value{.word = one_in(2) ? "oak" : "ash"};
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

}  // namespace packlab::tests

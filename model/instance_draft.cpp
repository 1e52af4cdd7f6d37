#include "model/instance_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace packlab {
namespace {

// With max_items, these keep every sum of weights in 64 bits and every sum of volumes in 128.
constexpr Weight max_weight = 1'000'000'000'000;
constexpr Volume max_total_volume = volume_of({max_side, max_side, max_side});

/// Checks the fields of one item or container, and names it in every refusal.
class Fields {
public:
    Fields(const Instance& instance, const Location& where, std::string_view kind, const std::string& id)
        : instance_(instance), where_(where), kind_(kind), id_(id) {}

    void require(bool condition, std::string_view cause) const {
        if (!condition) {
            refuse(cause);
        }
    }

    void require_new_id(std::unordered_set<std::string_view>& seen) const {
        require(!id_.empty(), "the id is empty");
        require(seen.insert(id_).second, "this id is used twice");
    }

    template <class Side>
    [[nodiscard]] Size size(const std::vector<Side>& sides) const {
        require(!sides.empty() && sides.size() <= 3, "a size has three sides, two for a flat piece or one for a bar");
        if (std::ssize(sides) != instance_.dimensions) {
            refuse(fmt::format("it has {}, but the first container has {}", counted(std::ssize(sides), "side"),
                               instance_.dimensions));
        }
        Size lengths{1, 1, 1};
        for (std::size_t axis = 0; axis < sides.size(); ++axis) {
            const std::optional<Decimal> side = sides[axis];
            if (side && side->digits <= 0) {
                refuse(fmt::format("side {} must be above zero", to_text(*side)));
            }
            lengths[axis] = side ? in_units("side", *side, instance_.length_places, max_side) : open_side;
        }
        return lengths;
    }

    [[nodiscard]] Weight weight(std::string_view field, Decimal value) const {
        require(value.digits >= 0, "a weight cannot be negative");
        return in_units(field, value, instance_.weight_places, max_weight);
    }

    /// Hands each of the holder's constraints its value, in the instance's units.
    void set(Instance& instance, Holder holder, std::size_t index, const StatedFields& fields) const {
        for (const StatedField& stated : fields) {
            const ConstraintRule& rule = rule_of(stated.constraint);
            const Field* const field = field_of(rule, holder);
            const Fields own(instance_, stated.where.source.empty() ? where_ : stated.where, kind_, id_);
            if (field == nullptr || (stated.value.numbers.empty() && field->measure_of(0) != Measure::word &&
                                     field->form() != Form::regions)) {
                own.refuse(fmt::format("{} has no value, or does not belong here", rule.key));
            }
            FieldValue value = stated.value;
            for (std::size_t place = 0; place < value.numbers.size(); ++place) {
                Decimal& number = value.numbers[place];
                if (const std::optional<Quantity> quantity = quantity_of(field->measure_of(place))) {
                    const int places = quantity == Quantity::length ? instance.length_places : instance.weight_places;
                    number = {own.in_units(rule.key, number, places, max_side), places};
                } else if (field->measure_of(place) == Measure::whole && number.places > 0) {
                    own.refuse(fmt::format("{} {} is not a whole number", rule.key, to_text(number)));
                }
            }
            const std::string fault = field->set(instance, index, value);
            own.require(fault.empty(), fault);
        }
    }

private:
    [[noreturn]] void refuse(std::string_view cause) const {
        throw InputError(where_, kind_.empty() ? std::string(cause) : fmt::format("{} \"{}\": {}", kind_, id_, cause));
    }

    [[nodiscard]] std::int64_t in_units(std::string_view field, Decimal value, int places, std::int64_t limit) const {
        const std::optional<std::int64_t> units = scaled(value, places, limit);
        if (!units) {
            refuse(fmt::format("{} {} is above {}, the limit where {} decimal places are in use", field, to_text(value),
                               to_text({limit, places}), places));
        }
        return *units;
    }

    const Instance& instance_;
    const Location& where_;
    std::string_view kind_;
    const std::string& id_;
};

void allow_for_places(const StatedFields& fields, Holder holder, Instance& instance) {
    for (const StatedField& stated : fields) {
        const Field* const field = field_of(rule_of(stated.constraint), holder);
        for (std::size_t place = 0; field != nullptr && place < stated.value.numbers.size(); ++place) {
            if (const std::optional<Quantity> quantity = quantity_of(field->measure_of(place))) {
                int& places = quantity == Quantity::length ? instance.length_places : instance.weight_places;
                places = std::max(places, stated.value.numbers[place].places);
            }
        }
    }
}

void choose_units(const InstanceDraft& draft, Instance& instance) {
    allow_for_places(draft.fields, Holder::instance, instance);
    for (const ContainerDraft& container : draft.containers) {
        for (const std::optional<Decimal>& side : container.size) {
            instance.length_places = std::max(instance.length_places, side.value_or(Decimal{}).places);
        }
        instance.weight_places = std::max(instance.weight_places, container.max_weight.value_or(Decimal{}).places);
        allow_for_places(container.fields, Holder::container, instance);
    }
    for (const ItemDraft& item : draft.items) {
        for (const Decimal& side : item.size) {
            instance.length_places = std::max(instance.length_places, side.places);
        }
        instance.weight_places = std::max(instance.weight_places, item.weight.places);
        allow_for_places(item.fields, Holder::item, instance);
    }
}

void add_containers(const std::vector<ContainerDraft>& containers, Instance& instance) {
    std::unordered_set<std::string_view> ids;
    for (const ContainerDraft& stated : containers) {
        const Fields fields(instance, stated.where, "container", stated.id);
        fields.require_new_id(ids);
        ContainerType container{stated.id, fields.size(stated.size), stated.quantity, std::nullopt, stated.cost};
        if (stated.max_weight) {
            container.max_weight = fields.weight("max_weight", *stated.max_weight);
        }
        fields.require(stated.quantity.value_or(0) >= 0, "the quantity cannot be negative");
        fields.require(stated.cost.value_or(Decimal{}).digits >= 0, "the cost cannot be negative");
        const auto open_sides = std::ranges::count(container.size, open_side);
        if (instance.problem == Problem::strip_packing) {
            fields.require(open_sides == 1, "strip-packing needs exactly one open side");
        } else if (instance.problem != Problem::smallest_box) {
            fields.require(open_sides == 0, "an open side needs the problem strip-packing");
        }
        if (instance.problem != Problem::bin_packing) {
            fields.require(instance.containers.empty(), "only bin-packing takes more than one type of container");
            fields.require(stated.quantity != 0, "the only container cannot have quantity 0");
        }
        instance.containers.push_back(std::move(container));
        fields.set(instance, Holder::container, instance.containers.size() - 1, stated.fields);
    }
}

void add_items(const InstanceDraft& draft, Instance& instance) {
    std::unordered_set<std::string_view> ids(draft.items.size());
    instance.items.reserve(draft.items.size());
    std::int64_t count = 0;
    Volume volume = 0;
    for (const ItemDraft& stated : draft.items) {
        const Fields fields(instance, stated.where, "item", stated.id);
        fields.require_new_id(ids);
        const Size size = fields.size(stated.size);
        fields.require(stated.quantity >= 0, "the quantity cannot be negative");
        fields.require(stated.quantity <= max_items - count, "an instance holds at most 1,000,000 items");
        fields.require(stated.quantity <= (max_total_volume - volume) / volume_of(size),
                       "the items' total volume is above 10^36 of the smallest unit");
        count += stated.quantity;
        volume += volume_of(size) * stated.quantity;
        instance.items.push_back({stated.id, size, stated.quantity,
                                  parse_rotations(stated.rotation, instance.dimensions, stated.where),
                                  fields.weight("weight", stated.weight)});
        fields.set(instance, Holder::item, instance.items.size() - 1, stated.fields);
    }
    if (count == 0) {
        throw InputError(draft.where, "the instance has no items");
    }
}

void check_support(Decimal support, const Location& where) {
    if (support.digits < 0 || support.digits > power_of_ten(support.places)) {
        throw InputError(where, fmt::format("support {} must be from 0 to 1", to_text(support)));
    }
}

}  // namespace

Instance build_instance(const InstanceDraft& draft, int least_length_places) {
    for (const Ambiguity& ambiguity : draft.sheet.ambiguities) {
        if (ambiguity.matters == Ambiguity::Matters::always) {
            throw InputError(ambiguity.where, ambiguity.text);
        }
    }
    std::vector<ContainerDraft> containers = draft.containers;
    if (containers.empty() && draft.problem == Problem::smallest_box && !draft.items.empty()) {
        containers.push_back(
            {draft.where, "box", std::vector<std::optional<Decimal>>(draft.items.front().size.size())});
    }
    if (containers.empty()) {
        throw InputError(draft.where, "the instance has no container; add one, or give --container or --containers");
    }
    check_support(draft.support, draft.where);
    const auto& first_size = containers.front().size;
    const bool is_open = std::ranges::any_of(first_size, [](const auto& side) { return !side; });
    Instance instance{.name = draft.name,
                      .problem = draft.problem.value_or(is_open ? Problem::strip_packing : Problem::bin_packing),
                      .dimensions = static_cast<int>(first_size.size()),
                      .length_places = least_length_places,
                      .support = draft.support,
                      .guillotine = draft.guillotine};
    choose_units(draft, instance);
    add_containers(containers, instance);
    add_items(draft, instance);
    Fields(instance, draft.where, "", draft.name).set(instance, Holder::instance, 0, draft.fields);
    for (const ConstraintRule& rule : constraint_rules()) {
        if (const std::string conflict =
                rule.conflict != nullptr && rule.applies(instance) ? rule.conflict(instance) : "";
            !conflict.empty()) {
            throw InputError(draft.where, conflict);
        }
    }
    return instance;
}

void count_any_copies(InstanceDraft& draft) {
    for (ItemDraft& item : draft.items) {
        if (!item.has_any_copies || draft.containers.empty()) {
            continue;
        }
        // A little more, so that rounding loses no copy.
        double copies = 1 + 1e-9;
        for (const std::optional<Decimal>& side : draft.containers.front().size) {
            copies *= to_double(side.value_or(Decimal{}));
        }
        for (const Decimal side : item.size) {
            copies /= side.digits > 0 ? to_double(side) : 1;
        }
        item.quantity = static_cast<std::int64_t>(std::clamp(copies, 1.0, static_cast<double>(max_items + 1)));
    }
}

InstanceDraft draft_of(const Instance& instance) {
    const Location where{instance.name};
    InstanceDraft draft{where, instance.name, instance.problem, instance.support, instance.guillotine};
    for (const ContainerType& container : instance.containers) {
        ContainerDraft stated{
            .where = where, .id = container.id, .quantity = container.quantity, .cost = container.cost};
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            const Decimal side{container.size[axis], instance.length_places};
            stated.size.push_back(side.digits == open_side ? std::nullopt : std::optional(side));
        }
        if (container.max_weight) {
            stated.max_weight = Decimal{*container.max_weight, instance.weight_places};
        }
        stated.fields = fields_of(instance, Holder::container, draft.containers.size());
        draft.containers.push_back(std::move(stated));
    }
    for (const ItemType& item : instance.items) {
        ItemDraft stated{.where = where,
                         .id = item.id,
                         .quantity = item.quantity,
                         .rotation = rotation_list(item.rotations, instance.dimensions),
                         .weight = {item.weight, instance.weight_places}};
        for (int axis = 0; axis < instance.dimensions; ++axis) {
            stated.size.push_back({item.size[axis], instance.length_places});
        }
        stated.fields = fields_of(instance, Holder::item, draft.items.size());
        draft.items.push_back(std::move(stated));
    }
    draft.fields = fields_of(instance, Holder::instance, 0);
    return draft;
}

Decimal parse_support(std::string_view text, const Location& where) {
    const Decimal support = parse_decimal(text, "support", where);
    check_support(support, where);
    return support;
}

}  // namespace packlab

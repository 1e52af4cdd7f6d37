#pragma once

// A constraint is declared once, in a file of model/constraints: its key, its flag and sheet columns, the checks on its
// input, and its rule in the verifier. The readers, the writers, the command line and the reference pages follow that.

#include "model/instance.hpp"
#include "model/units.hpp"

namespace packlab {

namespace verifier {
struct PackedBin;
}

/// Rotation lists are not among these: every solver honours them.
enum class Constraint {
    max_weight,
    support,
    guillotine,
    max_load,
    stop,
    value,
    balance,
    axles,
    material,
    kerf,
    trim,
    stages
};

std::string_view name_of(Constraint constraint);

/// What has the constraint's key.
enum class Holder { instance, item, container };

enum class Measure { number, whole, length, weight, word };

std::optional<Quantity> quantity_of(Measure measure);

/// The numbers of a key, or its word.
struct FieldValue {
    std::vector<Decimal> numbers;
    std::string word;
};

/// A sheet's column of yes and no, one of which stands for a value.
struct Switch {
    std::string_view columns;
    bool answer = true;
    Decimal value;
};

/// A constraint's key on one holder.
struct Field {
    Holder holder = Holder::instance;

    /// One for a plain value. With several, the value is a list of records with these keys.
    std::vector<std::pair<std::string_view, Measure>> members;

    /// Gets lengths and weights in the instance's units, and the holder's index. Returns what is wrong, or "".
    std::string (*set)(Instance&, std::size_t, const FieldValue&) = nullptr;
    std::optional<FieldValue> (*get)(const Instance&, std::size_t) = nullptr;

    std::string_view columns;  ///< Its names in a sheet's header, without blanks; the first wins.
    std::vector<Switch> switches;

    [[nodiscard]] Measure measure_of(std::size_t number) const { return members[number % members.size()].second; }
};

struct ConstraintRule {
    Constraint constraint = Constraint::max_weight;
    std::string_view key;
    std::string_view help;

    /// None for those that an InstanceDraft has members for.
    std::vector<Field> fields;

    /// Whether it can make a difference to the instance.
    bool (*applies)(const Instance&) = nullptr;

    /// Takes it out of the instance.
    void (*lift)(Instance&) = nullptr;

    // The rest are optional.

    /// What is wrong with a bin whose boxes are inside it and apart, or "".
    std::string (*fault)(const verifier::PackedBin&) = nullptr;

    /// What is wrong with a whole instance to which it applies, or "".
    std::string (*conflict)(const Instance&) = nullptr;

    /// Whether it keeps the item out of the empty container, and the reason for an item that it keeps out of all.
    bool (*bars)(const Instance&, const ItemType&, const ContainerType&) = nullptr;
    std::string (*reason)(const Instance&, const ItemType&) = nullptr;
};

/// In the order of the enumeration.
const std::vector<ConstraintRule>& constraint_rules();

const ConstraintRule& rule_of(Constraint constraint);

inline bool applies(Constraint constraint, const Instance& instance) {
    return rule_of(constraint).applies(instance);
}

/// Null if the holder has no such key.
const Field* field_of(const ConstraintRule& rule, Holder holder);

/// Null if none keeps the item out of the empty container.
const ConstraintRule* constraint_that_bars(const Instance& instance, const ItemType& item,
                                           const ContainerType& container);

/// A constraint's key as the input states it.
struct StatedField {
    Constraint constraint = Constraint::max_load;
    FieldValue value;
    Location where;
    std::vector<const Unit*> units;  ///< Optional: of each number, where that is not its holder's.
};

using StatedFields = std::vector<StatedField>;

/// Null if there is none.
const StatedField* find_field(const StatedFields& fields, Constraint constraint);

/// In place of one for the same constraint.
void set_field(StatedFields& fields, StatedField field);

/// Those that one holder of the instance has.
StatedFields fields_of(const Instance& instance, Holder holder, std::size_t index);

}  // namespace packlab

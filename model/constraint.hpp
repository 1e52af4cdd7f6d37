#pragma once

// A constraint is declared once, in a file of model/constraints: its key, its flag and sheet columns, the checks on its
// input, and its rule in the verifier. The readers, the writers, the command line and the reference pages follow that.

#include <initializer_list>

#include "model/packing.hpp"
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
    stages,
    pallet,
    obstacles,
    door,
    most_items,  ///< The key `max_items`.
    floor_only,
    max_layers,
    max_per_container,
    group,
    order,
    first_cut,
    fewest,
    min_offcut
};

std::string_view name_of(Constraint constraint);

class Constraints {
public:
    constexpr Constraints() = default;
    constexpr Constraints(std::initializer_list<Constraint> listed) {
        for (const Constraint each : listed) {
            bits_ |= std::uint64_t{1} << static_cast<unsigned>(each);
        }
    }

    [[nodiscard]] constexpr bool has(Constraint constraint) const { return includes({constraint}); }
    [[nodiscard]] constexpr bool includes(Constraints others) const { return (others - *this).is_empty(); }
    [[nodiscard]] constexpr bool has_any_of(Constraints others) const { return (bits_ & others.bits_) != 0; }
    [[nodiscard]] constexpr bool is_empty() const { return bits_ == 0; }

    /// In the order of the enumeration.
    [[nodiscard]] std::vector<Constraint> list() const;

    friend constexpr Constraints operator+(Constraints a, Constraints b) {
        a.bits_ |= b.bits_;
        return a;
    }
    friend constexpr Constraints operator-(Constraints a, Constraints b) {
        a.bits_ &= ~b.bits_;
        return a;
    }
    bool operator==(const Constraints&) const = default;

private:
    std::uint64_t bits_ = 0;
};

/// What has the constraint's key.
enum class Holder { instance, item, container };

enum class Measure { number, whole, length, weight, word, flag };

std::optional<Quantity> quantity_of(Measure measure);

/// The numbers of a key, or its word.
struct FieldValue {
    std::vector<Decimal> numbers;
    std::string word;
    std::size_t sides = 0;  ///< Of regions: the numbers in each position and in each size.
};

/// How a key's value is written.
enum class Form {
    plain,    ///< A number or a word.
    records,  ///< A list of records, each with all members. As text: "10:300, 150:400".
    sides,    ///< One list with a number for each member. As text: "234x228".
    regions   ///< A list of a `position` and a `size`, its two members. As text: "40x12x25 at 0 0 0; ...".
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

    /// One for a plain value. With several, the value is a list of records with these keys, unless `stated_form`
    /// differs.
    std::vector<std::pair<std::string_view, Measure>> members;

    /// Gets lengths and weights in the instance's units, and the holder's index. Returns what is wrong, or "".
    std::string (*set)(Instance&, std::size_t, const FieldValue&) = nullptr;
    std::optional<FieldValue> (*get)(const Instance&, std::size_t) = nullptr;

    std::string_view columns;  ///< Its names in a sheet's header, without blanks; the first wins.
    std::vector<Switch> switches;

    /// An item's key needs it: a number that two items share only if the constraint treats them alike.
    std::int64_t (*trait)(const ItemType&) = nullptr;

    std::optional<Form> stated_form;

    /// Of sides: the titles of a column for each of them.
    std::vector<std::string_view> member_columns;
    bool takes_one_for_all = false;       ///< As text, a single number stands for each side.
    std::vector<std::string_view> words;  ///< All that a word may be, if they are few.

    [[nodiscard]] Form form() const { return stated_form.value_or(members.size() > 1 ? Form::records : Form::plain); }
    [[nodiscard]] Measure measure_of(std::size_t number) const { return members[number % members.size()].second; }
};

/// Whether every item that fits alone is sure of a place, where the stock or a side is unlimited.
enum class Room { may_run_out, lasts_in_new_bins, lasts_unless_stacked, lasts };

/// What the rest of the program must know of a constraint. Each default is the cautious one.
struct Effects {
    bool is_loading_rule = true;  ///< It matters in which order boxes are stacked and lined up.
    bool reads_weights = true;
    bool needs_contact = true;  ///< Boxes must touch what is under them, so their sizes cannot be rounded for a search.
    Room room = Room::may_run_out;
    bool implies_guillotine = false;  ///< As a flag.
};

/// When a sheet's column for the constraint counts.
struct ColumnUse {
    bool is_only_for_container_loading = false;
    bool is_only_for_boxes = false;
    bool needs_two_values = false;
    bool has_everyday_name = false;  ///< A longer title with that word is mostly about something else.
    bool first_name_wins = false;    ///< Otherwise the user is asked which of two such columns is meant.
    bool is_whole_title = false;     ///< Its names count only as a whole title, since their words have other uses.
};

/// To whom a form shows a key.
enum class Concern { all, boxes, cuts, reading };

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

    Effects effects;
    ColumnUse column_use;

    /// What is wrong with a packing whose bins are all right, or "".
    std::string (*packing_fault)(const Instance&, const Packing&) = nullptr;

    /// For an item that fits alone and is left out: the reason, if it is this constraint, or else "".
    std::string (*omission)(const Instance&, std::size_t item, const std::vector<Bin>&) = nullptr;

    Concern concerns = Concern::all;
};

/// In the order of the enumeration.
const std::vector<ConstraintRule>& constraint_rules();

const ConstraintRule& rule_of(Constraint constraint);

inline bool applies(Constraint constraint, const Instance& instance) {
    return rule_of(constraint).applies(instance);
}

/// Those that apply.
Constraints constraints_of(const Instance& instance);

/// The keys of containers alone that this one lacks.
Constraints unstated_by(const Instance& instance, std::size_t container);

/// Whether one that applies has the effect.
bool has_effect(const Instance& instance, bool Effects::*effect);
bool has_effect(Constraints constraints, bool Effects::*effect);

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

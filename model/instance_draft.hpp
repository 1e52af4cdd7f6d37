#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/constraint.hpp"
#include "model/instance.hpp"
#include "model/units.hpp"

namespace packlab {

/// Of a part or of stock in a cut list. It becomes part of the material.
struct Thickness {
    Decimal size;
    const Unit* unit = nullptr;
};

struct ItemDraft {
    Location where;
    std::string id;
    std::vector<Decimal> size;
    std::int64_t quantity = 1;
    std::vector<std::string> rotation{"any"};
    Decimal weight;
    StatedFields fields;
    std::optional<Thickness> thickness;
    bool lacks_weight = false;           ///< Its sheet gives none.
    std::string remark;                  ///< Its sheet's description and remarks, for the printouts.
    std::string own_name;                ///< In its sheet, if other orders have that name too.
    std::vector<std::string> edges;      ///< The kind of banding on L1, L2, W1 and W2, if any has some.
    std::vector<Decimal> finished_size;  ///< If the banding has come off its size.
    bool has_any_copies = false;         ///< Its quantity is then as many as the container could hold.
};

struct ContainerDraft {
    Location where;
    std::string id;
    std::vector<std::optional<Decimal>> size;  ///< An empty side is open.
    std::optional<std::int64_t> quantity;
    std::optional<Decimal> max_weight;
    std::optional<Decimal> cost;
    StatedFields fields;
    std::optional<Thickness> thickness;
};

struct StatedUnit {
    const Unit* unit = nullptr;  ///< Null if none was given.
    bool is_mixed = false;       ///< Several were, and the numbers are converted to this one.
    bool is_typical = false;  ///< The numbers are upper limits from a table, and may be rounded down for another unit.
};

struct Units {
    StatedUnit length;
    StatedUnit weight;

    [[nodiscard]] StatedUnit& of(Quantity quantity) { return quantity == Quantity::length ? length : weight; }
    [[nodiscard]] const StatedUnit& of(Quantity quantity) const {
        return quantity == Quantity::length ? length : weight;
    }
};

/// Something in a sheet that cannot be read for certain.
struct Ambiguity {
    enum class Matters { always, with_weight_limits, with_values };

    Matters matters = Matters::always;
    Location where;
    std::string text;  ///< It names the flag that settles it.
};

/// What is known of the spreadsheets that a draft was read from.
struct SheetReading {
    bool has_items = false;
    bool has_grain = false;           ///< Along the parts' length.
    bool names_stock_length = false;  ///< The containers have a column for it.
    std::vector<std::string> lines;   ///< Which column became what.
    std::vector<std::string> titles;  ///< Of all columns.
    std::vector<Ambiguity> ambiguities;
    std::string sole_material;  ///< Of all parts, if it is no constraint.

    /// For each material of a cut list, its name and its thickness as a sheet would state them.
    std::map<std::string, std::array<std::string, 2>> boards;
    bool has_fractions = false;
    bool keeps_apart = false;  ///< The materials are classes of goods, and not what boxes are made of.
};

/// An instance as a file or a generator states it: in the user's units, unchecked, and perhaps still incomplete.
struct InstanceDraft {
    Location where;
    std::string name;
    std::optional<Problem> problem;  ///< If empty: strip packing where a side is open, else bin packing.
    Decimal support;
    bool guillotine = false;
    std::vector<ContainerDraft> containers;
    std::vector<ItemDraft> items;
    Units item_units;
    Units container_units;
    std::vector<std::string> notes;  ///< For the user: what was assumed, converted or passed over.
    StatedFields fields;
    SheetReading sheet;
    bool has_values_for_loading = false;  ///< Its items' values count only in container-loading.
};

/// Gives the items with any number of copies as many as the first container could hold, by volume.
void count_any_copies(InstanceDraft& draft);

/// Checks the draft and scales it to integers, in units no coarser than 10^-least_length_places. Throws InputError.
Instance build_instance(const InstanceDraft& draft, int least_length_places = 0);

/// The instance in the user's units again.
InstanceDraft draft_of(const Instance& instance);

/// Reads a share of a base from 0 to 1.
Decimal parse_support(std::string_view text, const Location& where);

}  // namespace packlab

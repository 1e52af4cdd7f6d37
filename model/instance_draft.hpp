#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/instance.hpp"
#include "model/units.hpp"

namespace packlab {

struct ItemDraft {
    Location where;
    std::string id;
    std::vector<Decimal> size;
    std::int64_t quantity = 1;
    std::vector<std::string> rotation{"any"};
    Decimal weight;
};

struct ContainerDraft {
    Location where;
    std::string id;
    std::vector<std::optional<Decimal>> size;  ///< An empty side is open.
    std::optional<std::int64_t> quantity;
    std::optional<Decimal> max_weight;
    std::optional<Decimal> cost;
};

struct StatedUnit {
    const Unit* unit = nullptr;  ///< Null if none was given.
    bool is_mixed = false;       ///< Several were, and the numbers are converted to this one.
};

struct Units {
    StatedUnit length;
    StatedUnit weight;

    [[nodiscard]] StatedUnit& of(Quantity quantity) { return quantity == Quantity::length ? length : weight; }
    [[nodiscard]] const StatedUnit& of(Quantity quantity) const {
        return quantity == Quantity::length ? length : weight;
    }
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
};

/// Checks the draft and scales it to integers, in units no coarser than 10^-least_length_places. Throws InputError.
Instance build_instance(const InstanceDraft& draft, int least_length_places = 0);

/// The instance in the user's units again.
InstanceDraft draft_of(const Instance& instance);

/// Reads a share of a base from 0 to 1.
Decimal parse_support(std::string_view text, const Location& where);

}  // namespace packlab

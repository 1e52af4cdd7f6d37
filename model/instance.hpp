#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/decimal.hpp"
#include "model/geometry.hpp"
#include "model/rotation.hpp"

namespace packlab {

enum class Problem { container_loading, bin_packing, strip_packing };

std::string_view name_of(Problem problem);
Problem parse_problem(std::string_view name, const Location& where);

inline constexpr std::int64_t max_items = 1'000'000;

struct ItemType {
    std::string id;
    Size size{};
    std::int64_t quantity = 1;
    Rotations rotations = any_rotation;
    Weight weight = 0;

    bool operator==(const ItemType&) const = default;
};

struct ContainerType {
    std::string id;
    Size size{};
    std::optional<std::int64_t> quantity;  ///< The stock; unlimited if empty.
    std::optional<Weight> max_weight;
    std::optional<Decimal> cost;

    bool operator==(const ContainerType&) const = default;
};

/// A problem in exact integers. `build_instance` makes one that keeps every limit.
struct Instance {
    std::string name;
    Problem problem = Problem::container_loading;
    int dimensions = 3;     ///< 2 for flat pieces.
    int length_places = 0;  ///< A Length counts units of 10^-length_places of the user's unit.
    int weight_places = 0;
    Decimal support;
    bool guillotine = false;
    std::vector<ContainerType> containers;
    std::vector<ItemType> items;

    bool operator==(const Instance&) const = default;
};

std::int64_t item_count(const Instance& instance);

/// The open axis of a strip-packing instance.
std::size_t open_axis(const Instance& instance);

/// The cost of one container of each type: as stated, or else its volume over the largest type's.
std::vector<double> container_costs(const Instance& instance);

/// The orientations in which the item enters the empty container; none if it is too heavy for it.
std::vector<Size> fitting_orientations(const ItemType& item, const ContainerType& container);

bool fits_somewhere(const ItemType& item, const Instance& instance);

/// A length in the user's own unit.
std::string length_text(const Instance& instance, Length length);

/// The sides or coordinates in the user's own unit, two for a flat piece. An open side reads "null".
std::string lengths_text(const Instance& instance, const Size& lengths, std::string_view separator);
void append_lengths(std::string& text, const Instance& instance, const Size& lengths, std::string_view separator);

}  // namespace packlab

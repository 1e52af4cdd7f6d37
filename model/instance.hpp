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

enum class Problem { container_loading, bin_packing, strip_packing, smallest_box };

std::string_view name_of(Problem problem);
Problem parse_problem(std::string_view name, const Location& where);

inline constexpr std::int64_t max_items = 1'000'000;

struct ItemType {
    std::string id;
    Size size{};
    std::int64_t quantity = 1;
    Rotations rotations = any_rotation;
    Weight weight = 0;
    std::optional<Weight> max_load;     ///< The most that may rest on it. At 0, nothing may.
    std::optional<std::int64_t> value;  ///< In units of 10^-value_places.
    std::int32_t stop = 0;              ///< Stop 1 is unloaded first; 0 is none.
    std::int32_t material = 0;          ///< Counts from 1 in Instance::materials; 0 is none.

    bool operator==(const ItemType&) const = default;
};

/// An axle, a group of them, or a kingpin.
struct Axle {
    Length at = 0;  ///< Along x; it may lie outside the container.
    Weight max_weight = 0;

    bool operator==(const Axle&) const = default;
};

struct ContainerType {
    std::string id;
    Size size{};
    std::optional<std::int64_t> quantity;  ///< The stock; unlimited if empty.
    std::optional<Weight> max_weight;
    std::optional<Decimal> cost;
    std::optional<std::array<Axle, 2>> axles;  ///< The front one first.
    std::int32_t material = 0;                 ///< As an item's.
    bool is_pallet = false;                    ///< It has no walls and no door. This is no constraint.

    bool operator==(const ContainerType&) const = default;
};

/// A problem in exact integers. `build_instance` makes one that keeps every limit.
struct Instance {
    std::string name;
    Problem problem = Problem::container_loading;
    int dimensions = 3;     ///< 2 for flat pieces, 1 for bars.
    int length_places = 0;  ///< A Length counts units of 10^-length_places of the user's unit.
    int weight_places = 0;
    Decimal support;
    bool guillotine = false;
    std::vector<ContainerType> containers;
    std::vector<ItemType> items;
    std::optional<Decimal> balance;
    Length kerf = 0;
    Length trim = 0;
    int stages = 0;  ///< 0 is any number.
    int value_places = 0;
    std::vector<std::string> materials;

    bool operator==(const Instance&) const = default;
};

std::int64_t item_count(const Instance& instance);

/// The open axis of a strip-packing instance.
std::size_t open_axis(const Instance& instance);

/// The cost of one container of each type: as stated, or else its volume over the largest type's.
std::vector<double> container_costs(const Instance& instance);

/// The cost of every packing is a multiple of this. 0 if all containers are free.
double cost_step(const Instance& instance);

/// The orientations in which the item enters the empty container; none if it is too heavy for it.
std::vector<Size> fitting_orientations(const ItemType& item, const ContainerType& container);

/// The most that it carries, by its weight limit and its axles.
std::optional<Weight> payload_of(const ContainerType& container);

/// Whether every constraint lets the item into the container on its own.
bool fits_alone(const Instance& instance, const ItemType& item, const ContainerType& container);

/// Whether the objective is the total value of what is packed.
bool maximises_value(const Instance& instance);

bool fits_somewhere(const ItemType& item, const Instance& instance);

/// A length in the user's own unit.
std::string length_text(const Instance& instance, Length length);

/// The sides or coordinates in the user's own unit, two for a flat piece and one for a bar. An open side reads "null".
std::string lengths_text(const Instance& instance, const Size& lengths, std::string_view separator);
void append_lengths(std::string& text, const Instance& instance, const Size& lengths, std::string_view separator);

}  // namespace packlab

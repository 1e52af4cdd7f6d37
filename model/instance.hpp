#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <algorithm>
#include "model/decimal.hpp"
#include "model/geometry.hpp"
#include "model/labels.hpp"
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
    bool floor_only = false;
    std::int32_t max_layers = 0;         ///< Of its own kind in one stack; 0 is any number.
    std::int32_t max_per_container = 0;  ///< Likewise.
    std::int32_t group = 0;              ///< In Instance::groups; 0 is none.
    std::int32_t order = 0;              ///< In Instance::orders; those with 0 are an order of their own.

    bool operator==(const ItemType&) const = default;
};

/// An axle, a group of them, or a kingpin.
struct Axle {
    Length at = 0;  ///< Along x; it may lie outside the container.
    Weight max_weight = 0;

    bool operator==(const Axle&) const = default;
};

/// A part of a container.
struct Region {
    Position position{};
    Size size{};

    [[nodiscard]] Length end(std::size_t axis) const { return position[axis] + size[axis]; }
    [[nodiscard]] bool meets_along(std::size_t axis, const Region& other) const {
        return position[axis] < other.end(axis) && other.position[axis] < end(axis);
    }
    [[nodiscard]] bool meets(const Region& other) const {
        return meets_along(0, other) && meets_along(1, other) && meets_along(2, other);
    }

    bool operator==(const Region&) const = default;
};

struct ContainerType {
    std::string id;
    Size size{};
    std::optional<std::int64_t> quantity;  ///< The stock; unlimited if empty.
    std::optional<Weight> max_weight;
    std::optional<Decimal> cost;
    std::optional<std::array<Axle, 2>> axles;   ///< The front one first.
    std::int32_t material = 0;                  ///< As an item's.
    bool is_pallet = false;                     ///< It has no walls and no door. This is no constraint.
    std::vector<Region> obstacles;              ///< They are inside it, and do not overlap.
    std::optional<std::array<Length, 2>> door;  ///< Its width and height.
    std::optional<std::int64_t> most_items;     ///< The key `max_items`.
    std::optional<Length> trim;                 ///< In place of the instance's.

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
    Labels groups;
    Labels orders;
    std::optional<std::size_t> first_cut;  ///< The axis across which the first round of cuts lies.
    bool fewest = false;
    std::optional<std::array<Length, 2>> min_offcut;  ///< The longer side, and the shorter.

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

inline Length trim_of(const Instance& instance, const ContainerType& container) {
    return container.trim.value_or(instance.trim);
}

inline bool passes_door(const ContainerType& container, const Size& size) {
    return !container.door || (std::min(size[0], size[1]) <= (*container.door)[0] && size[2] <= (*container.door)[1]);
}

/// Whether a box of that size has some place in the empty container, clear of its obstacles.
bool has_room_for(const ContainerType& container, const Size& size, bool is_on_floor);

/// The container's, without its obstacles.
Volume free_volume_of(const ContainerType& container);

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

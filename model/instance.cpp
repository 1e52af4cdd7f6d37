#include "model/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/constraint.hpp"

namespace packlab {
namespace {

constexpr std::array<std::string_view, 4> problem_names{"container-loading", "bin-packing", "strip-packing",
                                                        "smallest-box"};

}  // namespace

std::string_view name_of(Problem problem) {
    return problem_names[static_cast<std::size_t>(problem)];
}

Problem parse_problem(std::string_view name, const Location& where) {
    const auto* const found = std::ranges::find(problem_names, name);
    if (found == problem_names.end()) {
        throw InputError(where, fmt::format("unknown problem \"{}\"{}", name,
                                            suggestion(name, {problem_names.begin(), problem_names.end()})));
    }
    return static_cast<Problem>(found - problem_names.begin());
}

std::int64_t item_count(const Instance& instance) {
    std::int64_t count = 0;
    for (const ItemType& item : instance.items) {
        count += item.quantity;
    }
    return count;
}

std::size_t open_axis(const Instance& instance) {
    const Size& size = instance.containers.front().size;
    return std::ranges::find(size, open_side) - size.begin();
}

std::vector<double> container_costs(const Instance& instance) {
    Volume largest = 0;
    for (const ContainerType& container : instance.containers) {
        largest = std::max(largest, volume_of(container.size));
    }
    std::vector<double> costs;
    costs.reserve(instance.containers.size());
    for (const ContainerType& container : instance.containers) {
        costs.push_back(container.cost ? to_double(*container.cost) : ratio_of(volume_of(container.size), largest));
    }
    return costs;
}

std::vector<Size> fitting_orientations(const ItemType& item, const ContainerType& container) {
    if (container.max_weight && item.weight > *container.max_weight) {
        return {};
    }
    std::vector<Size> sizes = orientations(item.size, item.rotations);
    std::erase_if(sizes, [&](const Size& size) { return !fits_within(size, container.size); });
    return sizes;
}

bool has_room_for(const ContainerType& container, const Size& size, bool is_on_floor) {
    if (!fits_within(size, container.size) || container.obstacles.empty()) {
        return fits_within(size, container.size);
    }
    // A box with a place can be pushed along each axis until it meets a wall or an obstacle.
    const auto starts_along = [&](std::size_t axis) {
        std::vector<Length> starts{0};
        for (const Region& obstacle : container.obstacles) {
            if (obstacle.end(axis) <= container.size[axis] - size[axis]) {
                starts.push_back(obstacle.end(axis));
            }
        }
        return starts;
    };
    std::vector<Region> across = container.obstacles;
    std::ranges::sort(across, {}, [](const Region& each) { return each.position[1]; });
    for (const Length z : is_on_floor ? std::vector<Length>{0} : starts_along(2)) {
        for (const Length x : starts_along(0)) {
            Region box{{x, 0, z}, size};
            for (const Region& obstacle : across) {
                box.position[1] = box.meets(obstacle) ? obstacle.end(1) : box.position[1];
            }
            if (box.end(1) <= container.size[1]) {
                return true;
            }
        }
    }
    return false;
}

Volume free_volume_of(const ContainerType& container) {
    Volume volume = volume_of(container.size);
    for (const Region& obstacle : container.obstacles) {
        volume -= volume_of(obstacle.size);
    }
    return volume;
}

std::optional<Weight> payload_of(const ContainerType& container) {
    if (!container.axles) {
        return container.max_weight;
    }
    const Weight on_axles = container.axles->front().max_weight + container.axles->back().max_weight;
    return std::min(on_axles, container.max_weight.value_or(on_axles));
}

bool fits_alone(const Instance& instance, const ItemType& item, const ContainerType& container) {
    return !fitting_orientations(item, container).empty() && constraint_that_bars(instance, item, container) == nullptr;
}

bool maximises_value(const Instance& instance) {
    return instance.problem == Problem::container_loading && !instance.items.empty() && instance.items.front().value;
}

bool fits_somewhere(const ItemType& item, const Instance& instance) {
    return std::ranges::any_of(instance.containers, [&](const ContainerType& container) {
        return container.quantity != 0 && fits_alone(instance, item, container);
    });
}

std::string length_text(const Instance& instance, Length length) {
    return to_text({length, instance.length_places});
}

void append_lengths(std::string& text, const Instance& instance, const Size& lengths, std::string_view separator) {
    for (int axis = 0; axis < instance.dimensions; ++axis) {
        text += axis > 0 ? separator : std::string_view();
        if (instance.length_places == 0 && lengths[axis] != open_side) {
            const fmt::format_int digits(lengths[axis]);
            text.append(digits.data(), digits.size());
        } else {
            text += lengths[axis] == open_side ? "null" : length_text(instance, lengths[axis]);
        }
    }
}

std::string lengths_text(const Instance& instance, const Size& lengths, std::string_view separator) {
    std::string text;
    append_lengths(text, instance, lengths, separator);
    return text;
}

double cost_step(const Instance& instance) {
    const std::vector<double> costs = container_costs(instance);
    const auto has_cost = [](const ContainerType& container) { return container.cost.has_value(); };
    const bool are_stated = std::ranges::any_of(instance.containers, has_cost);
    Volume common = 0;
    double step = 0;
    for (std::size_t index = 0; index < costs.size(); ++index) {
        const ContainerType& container = instance.containers[index];
        if (container.quantity == 0 || costs[index] == 0) {
            continue;
        }
        if (are_stated && (!container.cost || container.cost->places > max_decimal_places)) {
            return 0;
        }
        const Volume whole =
            container.cost ? Volume{container.cost->digits} * power_of_ten(max_decimal_places - container.cost->places)
                           : volume_of(container.size);
        for (Volume other = whole; other != 0;) {
            common = std::exchange(other, common % other);
        }
        step = costs[index] / ratio_of(whole, common);
    }
    return step;
}

}  // namespace packlab

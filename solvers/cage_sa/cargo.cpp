#include "solvers/cage_sa/cargo.hpp"

#include <algorithm>

namespace packlab::cage_sa {
namespace {

Point point_of(const Size& size) {
    return {static_cast<Coordinate>(size[0]), static_cast<Coordinate>(size[1]), static_cast<Coordinate>(size[2])};
}

Size size_of(Point point) {
    return {point.x, point.y, point.z};
}

std::int64_t least_contact(const Size& size, Decimal support) {
    const Volume area = divide_rounding_up(Volume{size[0]} * size[1] * support.digits, power_of_ten(support.places));
    return std::max<std::int64_t>(1, static_cast<std::int64_t>(area));
}

}  // namespace

Cargo::Cargo(const Instance& instance)
    : container(point_of(instance.containers.front().size)),
      max_weight(instance.containers.front().max_weight.value_or(INT64_MAX)),
      first_shapes{0} {
    shapes.reserve(rotation_names.size() * instance.items.size());
    first_shapes.reserve(instance.items.size() + 1);
    for (std::uint32_t index = 0; index < instance.items.size(); ++index) {
        const ItemType& item = instance.items[index];
        for (const Size& size : fitting_orientations(item, instance.containers.front())) {
            shapes.push_back({point_of(size), index, least_contact(size, instance.support), item.weight});
        }
        box_count += shapes.size() > first_shapes.back() ? item.quantity : 0;
        first_shapes.push_back(static_cast<Gene>(shapes.size()));
    }
}

Refusal beyond_limits(const Instance& instance) {
    const Size& size = instance.containers.front().size;
    if (std::ranges::max(size) > max_coordinate || packlab::volume_of(size) >= infeasible) {
        return "cage-sa takes container sides up to 10^9 and a volume below 2^63, counted in the last decimal place "
               "in use; round the sizes to fewer places";
    }
    return std::nullopt;
}

std::int64_t volume_of(const Load& load, const Cargo& cargo) {
    std::int64_t volume = 0;
    for (const PackedBox& box : load) {
        volume += volume_of(cargo.shapes[box.gene].size);
    }
    return volume;
}

Packing packing_of(const Load& load, const Cargo& cargo, const Instance& instance) {
    std::vector<Bin> bins(1);
    bins.front().placements.reserve(load.size());
    for (const PackedBox& box : load) {
        const Shape& shape = cargo.shapes[box.gene];
        bins.front().placements.push_back({shape.item, size_of(box.position), size_of(shape.size)});
    }
    return packlab::packing_of(instance, std::move(bins));
}

}  // namespace packlab::cage_sa

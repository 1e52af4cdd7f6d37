#include "solvers/common/boxes.hpp"

#include <numeric>

namespace packlab {

Boxes::Boxes(const Instance& instance, Turning turning) {
    for (const ItemType& item : instance.items) {
        Type type{orientations(item.size, item.rotations), sorted(item.size), volume_of(item.size), item.weight};
        turn_freely = turn_freely && turning == Turning::allowed && item.rotations == any_rotation;
        std::erase_if(type.turns, [&](const Size& turn) {
            return std::ranges::none_of(instance.containers, [&](const ContainerType& container) {
                return container.quantity != 0 && fits_within(turn, container.size) &&
                       item.weight <= container.max_weight.value_or(item.weight);
            });
        });
        if (!type.turns.empty()) {
            type.turns.resize(turning == Turning::never ? 1 : type.turns.size());
            items.insert(items.end(), item.quantity, static_cast<std::uint32_t>(types.size()));
            volume += type.volume * item.quantity;
        }
        types.push_back(std::move(type));
    }
}

Order Boxes::as_listed() const {
    Order order(size());
    std::iota(order.begin(), order.end(), 0);
    return order;
}

}  // namespace packlab

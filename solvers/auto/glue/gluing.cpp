#include "solvers/auto/glue/gluing.hpp"

#include <cmath>

#include "solvers/auto/glue/attempt.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::glue {
namespace {

constexpr std::int64_t most_glued_items = 10'000;
constexpr std::size_t chain_count = 2;
constexpr std::int64_t items_in_a_batch = 5000;
constexpr std::uint64_t shortest_chain = 40'000;
constexpr double temperature = 0.5;

double cost_of(const Lumps& lumps) {
    double cost = 0;
    for (const LumpPointer& lump : lumps) {
        cost += lump->parts.empty() ? 1.5 : 1;
    }
    return cost;
}

void lay_out(const Lump& lump, const Position& position, std::vector<Placement>& placements) {
    if (lump.parts.empty()) {
        placements.push_back({lump.item, position, lump.size});
    }
    for (const auto& [part, offset] : lump.parts) {
        lay_out(*part, {position[0] + offset[0], position[1] + offset[1], position[2] + offset[2]}, placements);
    }
}

/// The container, or as much of the strip as the items' volume would fill. Nothing unless they would fill it exactly.
std::optional<Size> room_without_waste(const Instance& instance) {
    const ContainerType& container = instance.containers.front();
    Volume volume = 0;
    Weight weight = 0;
    for (const ItemType& item : instance.items) {
        volume += volume_of(item.size) * item.quantity;
        weight += item.weight * item.quantity;
    }
    Size room = container.size;
    if (instance.problem == Problem::strip_packing) {
        const std::size_t axis = open_axis(instance);
        room[axis] = 1;
        room[axis] = static_cast<Length>(std::min<Volume>(max_side, volume / volume_of(room)));
    }
    const bool is_possible = volume == volume_of(room) && weight <= container.max_weight.value_or(weight) &&
                             container.quantity != 0 && item_count(instance) <= most_glued_items;
    return is_possible ? std::optional(room) : std::nullopt;
}

}  // namespace

bool might_leave_no_waste(const Instance& instance) {
    return room_without_waste(instance).has_value();
}

Gluing::Gluing(const Task& task) : task_(task), count_(item_count(task.instance)) {
    const std::optional<Size> room = room_without_waste(task.instance);
    if (room && task.parameters.flag("glue") && honoured_constraints.includes(constraints_of(task.instance))) {
        room_ = *room;
        // Each has lumps of its own, so that no two threads count references to the same.
        for (Lumps lumps; chains_.size() < chain_count && !(lumps = single_items()).empty();) {
            chains_.push_back({lumps});
        }
    }
}

/// None if some item does not fit.
Lumps Gluing::single_items() const {
    Lumps lumps;
    for (std::size_t index = 0; index < task_.instance.items.size(); ++index) {
        const ItemType& item = task_.instance.items[index];
        const std::vector<Size> turns = fitting_orientations(item, {.size = room_});
        if (turns.empty() && item.quantity > 0) {
            return {};
        }
        for (std::int64_t copy = 0; copy < item.quantity; ++copy) {
            lumps.push_back(std::make_shared<const Lump>(Lump{turns.front(), index}));
        }
    }
    return lumps;
}

/// One batch. False if time ran out.
bool Gluing::advance(Chain& chain, std::uint32_t number, const Effort& effort) const {
    for (std::int64_t left = items_in_a_batch / count_ + 1; left > 0 && chain.lumps.size() > 1;
         --left, ++chain.attempts) {
        Random random(task_.seed, chain.attempts, number + 1);
        Attempt attempt(chain.lumps, room_, !task_.instance.guillotine, random);
        const bool starts_anew = chain.attempts == chain.next_start;
        if (starts_anew) {
            chain.next_start += shortest_chain + chain.attempts / 4;
            attempt.break_up_all();
        }
        for (std::uint32_t breaks = starts_anew ? 0 : 1 + random.below(4); breaks > 0; --breaks) {
            random.below(2) == 0 ? attempt.break_up_any() : attempt.free_a_partner();
        }
        if (!attempt.glue_all(effort)) {
            return false;
        }
        if (starts_anew ||
            cost_of(attempt.lumps()) - cost_of(chain.lumps) <= -temperature * std::log(1 - random.unit())) {
            chain.lumps.swap(attempt.lumps());
        }
    }
    return true;
}

std::optional<Packing> Gluing::search(int level, Effort& effort) {
    for (double left = std::exp2(level + 1); left > 0 && !chains_.empty() && !effort.is_spent(); --left) {
        std::array<bool, chain_count> is_whole{};
        for_each_in_parallel(std::min<std::size_t>(chain_count, effort.evaluations_left()), task_.threads,
                             [&](std::size_t index, int /*thread*/) {
                                 is_whole[index] = advance(chains_[index], static_cast<std::uint32_t>(index), effort);
                             });
        for (std::size_t index = 0; index < chain_count && is_whole[index]; ++index) {
            effort.count_evaluations(1);
            if (chains_[index].lumps.size() == 1) {
                std::vector<Placement> placements;
                lay_out(*chains_[index].lumps.front(), {}, placements);
                std::ranges::stable_sort(placements, {}, [](const Placement& each) { return each.position[2]; });
                Packing packing = packing_of(task_.instance, {{0, std::move(placements)}});
                effort.report_improvement(objective_of(task_.instance, packing));
                return packing;
            }
        }
    }
    return std::nullopt;
}

}  // namespace packlab::glue

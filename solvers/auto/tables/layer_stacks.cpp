#include "solvers/auto/tables/layer_stacks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/constraint.hpp"
#include "solvers/auto/tables/pallet.hpp"
#include "solvers/common/balancing.hpp"
#include "solvers/rules/load_limits.hpp"
#include "solvers/rules/stops.hpp"
#include "solvers/rules/support.hpp"

namespace packlab::tables {
namespace {

// Each layer is checked with all that are under it.
constexpr Length most_in_a_layer = 60;
constexpr std::size_t most_in_a_stack = 400;

/// Boxes of one kind and height on the floor, from its corner.
using Layer = std::vector<Placement>;

Layer grid_of(std::uint32_t kind, const Size& turn, const Size& room) {
    Layer layer;
    for (Length x = 0; x + turn[0] <= room[0]; x += turn[0]) {
        for (Length y = 0; y + turn[1] <= room[1]; y += turn[1]) {
            layer.push_back({kind, {x, y, 0}, turn});
        }
    }
    return layer;
}

class LayerStacker final : public Filler {
public:
    LayerStacker(const Instance& instance, const std::vector<Kind>& kinds) : instance_(instance), kinds_(kinds) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& effort) override {
        const Size& room = container.size;
        Weight allowance = payload_of(container).value_or(INT64_MAX);
        Length height = 0;
        Layer load;
        for (Layer& layer : layers_in_turn(container, demands, level, random, effort)) {
            const Weight weight = kinds_[layer.front().item].weight * std::ssize(layer);
            const Size extent = extent_of({0, layer});
            if (weight > allowance || extent[2] > room[2] - height || load.size() + layer.size() > most_in_a_stack) {
                continue;
            }
            shift(layer, {room[0] - extent[0], room[1] - extent[1], height}, level, random);
            load.insert(load.end(), layer.begin(), layer.end());
            if (is_sound(load)) {
                allowance -= weight;
                height += extent[2];
            } else {
                load.resize(load.size() - layer.size());
            }
        }
        Balancing(instance_, container).trim(kinds_, load);
        return load;
    }

private:
    /// To the middle of the spare room; at higher levels also to either wall.
    static void shift(Layer& layer, Position spare, int level, Random& random) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            spare[axis] = spare[axis] * (level > 0 && random.below(3) == 0 ? 2 * random.below(2) : 1) / 2;
        }
        for (Placement& box : layer) {
            std::ranges::transform(box.position, spare, box.position.begin(), std::plus{});
        }
    }

    /// The fullest layer of boxes that stand like that.
    const Layer& layer_of(std::uint32_t kind, const Size& turn, const Size& room, const Effort& effort) {
        constexpr std::int64_t most_steps = 20'000;
        const auto [known, is_new] = layers_.try_emplace({kind, turn, room[0], room[1]});
        Layer& layer = known->second;
        if (!is_new || Volume{room[0]} * room[1] > Volume{turn[0]} * turn[1] * most_in_a_layer) {
            return layer;
        }
        layer = grid_of(kind, turn, room);
        const Pallet::Sides floor{room[0], room[1]};
        if (turn[0] == turn[1] || std::ranges::count(kinds_[kind].turns, Size{turn[1], turn[0], turn[2]}) == 0) {
            return layer;
        }
        if (Pallet pallet({turn[0], turn[1]}, floor); pallet.is_usable()) {
            pallet.improve(floor, Pallet::Partition::two_blocks, most_steps, effort);
            pallet.improve(floor, Pallet::Partition::five_blocks, most_steps, effort);
            if (pallet.count(floor) > std::ssize(layer)) {
                layer.clear();
                for (const auto& [position, size] : pallet.layout(floor)) {
                    layer.push_back({kind, {position[0], position[1], 0}, {size[0], size[1], turn[2]}});
                }
            }
        }
        return layer;
    }

    /// The last stop first, and whole layers before the others.
    std::vector<Layer> layers_in_turn(const ContainerType& container, std::span<const Demand> demands, int level,
                                      Random& random, const Effort& effort) {
        const double disorder = level > 0 ? 2 * random.unit() * random.unit() : 0;
        std::multimap<std::tuple<std::int32_t, bool, double>, Layer, std::greater<>> layers;
        for (const auto& [index, count] : demands) {
            const Kind& kind = kinds_[index];
            Layer best;
            double best_cover = 0;
            for (const Size& turn : kind.turns) {
                const Layer& layer =
                    fits_within(turn, container.size) ? layer_of(index, turn, container.size, effort) : Layer{};
                const double cover = static_cast<double>(std::min(std::ssize(layer), count)) * kind.volume /
                                     static_cast<double>(turn[2]) * (1 + 0.1 * disorder * random.unit());
                if (cover > best_cover) {
                    std::tie(best, best_cover) = std::tie(layer, cover);
                }
            }
            for (auto left = std::min<std::int64_t>(count, most_in_a_stack); left > 0 && !best.empty();
                 left -= std::ssize(best)) {
                const bool is_whole = left >= std::ssize(best);
                const Layer layer(best.begin(), best.begin() + std::min(left, std::ssize(best)));
                const double strength = static_cast<double>(layer.size()) *
                                        (static_cast<double>(kind.max_load) + static_cast<double>(kind.weight));
                layers.emplace(std::tuple(kind.stop, is_whole, strength * std::exp(disorder * random.unit())), layer);
            }
        }
        std::vector<Layer> in_turn;
        std::ranges::transform(layers, std::back_inserter(in_turn), [](const auto& each) { return each.second; });
        work += 5 + static_cast<double>(in_turn.size());
        return in_turn;
    }

    bool is_sound(Layer load) {
        work += 1 + 0.2 * static_cast<double>(load.size());
        for (Placement& box : load) {
            box.item = kinds_[box.item].items.front().first;
        }
        const Bin bin{0, std::move(load)};
        // Every box must rest on something, or it would settle into another place.
        constexpr Decimal least_support{1, 1};
        return rules::keeps_support(bin, std::ranges::max(instance_.support, least_support, {},
                                                          [](Decimal each) { return to_double(each); })) &&
               rules::keeps_load_limits(instance_, bin) && (!has_stops_ || rules::keeps_stops(instance_, bin));
    }

    const Instance& instance_;
    const std::vector<Kind>& kinds_;
    bool has_stops_ = applies(Constraint::stop, instance_);
    std::map<std::tuple<std::uint32_t, Size, Length, Length>, Layer> layers_;
};

}  // namespace

std::unique_ptr<Filler> make_layer_stacker(const Instance& instance, const std::vector<Kind>& kinds) {
    return std::make_unique<LayerStacker>(instance, kinds);
}

}  // namespace packlab::tables

#include "solvers/auto/fitting/best_fit.hpp"

#include <algorithm>
#include <numeric>

#include "model/random.hpp"
#include "solvers/auto/fitting/size_index.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/rules/load_limits.hpp"

namespace packlab::fitting {
namespace {

constexpr double useless_share = 0.25;  ///< Of a typical side: a shorter gap is lost.
constexpr double lost_share = 0.07;     ///< Of the rest of a gap.

class BestFit {
public:
    BestFit(const Instance& instance, const std::vector<Kind>& kinds, const Batch& batch, std::uint64_t variant,
            const Effort& effort)
        : kinds_(kinds), effort_(effort), index_(kinds, batch, effort) {
        const bool is_open_on_top = instance.problem == Problem::strip_packing && open_axis(instance) == 2;
        axes_ = is_open_on_top ? std::array<std::size_t, 3>{0, 2, 1} : std::array<std::size_t, 3>{0, 1, 2};
        std::array<double, 3> sums{};
        double count = 0;
        for (std::size_t index = batch.first; index < kinds.size(); index += batch.stride, ++count) {
            for (const Size& turn : kinds[index].turns) {
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    sums[axis] += static_cast<double>(turn[axis]) / static_cast<double>(kinds[index].turns.size());
                    longest_ = std::max(longest_, turn[axis]);
                }
            }
        }
        Random random(0, variant, 0);
        const auto stray = [&] { return variant == 0 ? 1 : 0.2 + 2 * random.unit(); };
        for (std::size_t axis = 0; axis < 3; ++axis) {
            leftovers_[axis].useless = static_cast<float>(useless_share * sums[axis] / count * stray());
            leftovers_[axis].credit = static_cast<float>(1 - lost_share * stray());
        }
    }

    std::vector<Placement> fill(const ContainerType& container) {
        std::vector<Placement> placements;
        Weight allowance = payload_of(container).value_or(INT64_MAX);
        bearers_.clear();
        rooms_.assign(1, {{}, container.size, rules::Bearers::floor});
        while (!rooms_.empty() && !is_out_of_time()) {
            const Room room = rooms_.back();
            rooms_.pop_back();
            Size seen = room.size;
            std::ranges::replace_if(
                seen, [](Length side) { return side > max_side; }, 20 * longest_);
            if (const auto match =
                    index_.best_for(seen, std::min(allowance, bearers_.spare_on(room.bearer)), leftovers_)) {
                index_.take(match->kind);
                placements.push_back({match->kind, room.position, match->size});
                const Kind& kind = kinds_[match->kind];
                allowance -= kind.weight;
                split(room, match->size, bearers_.add(room.bearer, kind.weight, kind.max_load));
            }
        }
        placements.shrink_to_fit();
        return placements;
    }

private:
    struct Room {
        Position position;
        Size size;
        std::size_t bearer;
    };

    bool is_out_of_time() {
        constexpr unsigned rooms_between_clocks = 256;
        return has_ended_ = has_ended_ || (++rooms_tried_ % rooms_between_clocks == 0 && effort_.is_out_of_time());
    }

    /// The longer leftover keeps the room's whole breadth. The tightest room is filled first.
    void split(Room room, const Size& box, std::size_t bearer_on_top) {
        auto [first, second, up] = axes_;
        if (room.size[second] - box[second] > room.size[first] - box[first]) {
            std::swap(first, second);
        }
        for (const std::size_t axis : {first, second, up}) {
            Room rest = room;
            rest.position[axis] += box[axis];
            rest.size[axis] -= box[axis];
            rest.bearer = axis == up ? bearer_on_top : room.bearer;
            room.size[axis] = box[axis];
            if (rest.size[axis] > 0) {
                rooms_.push_back(rest);
            }
        }
    }

    const std::vector<Kind>& kinds_;
    const Effort& effort_;
    SizeIndex index_;
    std::array<std::size_t, 3> axes_{};  ///< Two of the floor, and the one along which boxes are stacked.
    std::array<Leftover, 3> leftovers_{};
    Length longest_ = 1;
    std::vector<Room> rooms_;
    rules::Bearers bearers_;
    unsigned rooms_tried_ = 0;
    bool has_ended_ = false;
};

/// In one container or strip, the batches lie one behind another.
std::size_t axis_of_batches(const Instance& instance) {
    const Size& size = instance.containers.front().size;
    return instance.problem == Problem::strip_packing ? open_axis(instance) : (size[1] > size[0] ? 1 : 0);
}

std::vector<Bin> pack_batch(const Instance& instance, const std::vector<Kind>& kinds, const Batch& batch,
                            std::uint64_t variant, const Effort& effort) {
    BestFit best_fit(instance, kinds, batch, variant, effort);
    if (instance.problem != Problem::bin_packing) {
        ContainerType slab = instance.containers.front();
        const std::size_t axis = axis_of_batches(instance);
        slab.size[axis] /= slab.size[axis] == open_side ? 1 : batch.stride;
        return {{0, best_fit.fill(slab)}};
    }
    const std::vector<double> costs = container_costs(instance);
    std::vector<std::size_t> types(costs.size());
    std::iota(types.begin(), types.end(), 0);
    // The cheapest room first; of two alike, the larger container.
    std::ranges::stable_sort(types, {}, [&](std::size_t type) {
        const auto volume = static_cast<double>(volume_of(instance.containers[type].size));
        return std::pair(static_cast<float>(costs[type] / volume), -volume);
    });
    std::vector<Bin> bins;
    for (const std::size_t type : types) {
        for (std::int64_t stock = instance.containers[type].quantity.value_or(max_items); stock > 0; --stock) {
            Bin bin{type, best_fit.fill(instance.containers[type])};
            if (bin.placements.empty()) {
                break;
            }
            bins.push_back(std::move(bin));
        }
    }
    return bins;
}

/// A smaller tree stays in the cache, and batches go side by side. But each leaves a bin, or an end, part empty.
std::uint32_t batch_count(const Instance& instance, const std::vector<Kind>& kinds) {
    constexpr double kinds_in_a_batch = 20'000;
    constexpr double bins_in_a_batch = 40;
    constexpr double boxes_along_a_slab = 6;
    double volume = 0;
    Length longest = 0;
    for (const Kind& kind : kinds) {
        volume += kind.volume * static_cast<double>(kind.count);
        longest = std::max(longest, std::ranges::max(kind.turns.front()));
    }
    double most = static_cast<double>(kinds.size()) / kinds_in_a_batch;
    for (const ContainerType& container : instance.containers) {
        Size size = container.size;
        std::ranges::replace(size, open_side, longest);
        if (instance.problem == Problem::container_loading) {
            // Here a batch costs more, since its slab has an end and its boxes are fewer to choose from.
            const double slabs = ratio_of(size[axis_of_batches(instance)], longest) / boxes_along_a_slab;
            most = payload_of(container) ? 0 : std::min(most / 3, slabs);
        } else if (instance.problem == Problem::strip_packing || !container.quantity) {
            most = std::min(most, volume / static_cast<double>(volume_of(size)) / bins_in_a_batch);
        } else {
            most = 0;
        }
    }
    // An even number keeps two threads busy.
    return most < 2 ? 1 : static_cast<std::uint32_t>(most / 2) * 2;
}

void append(const Instance& instance, std::vector<Bin> more, std::vector<Bin>& bins) {
    if (instance.problem == Problem::bin_packing || bins.empty()) {
        std::ranges::move(more, std::back_inserter(bins));
        return;
    }
    const std::size_t axis = axis_of_batches(instance);
    const Length start = length_used(bins.front(), axis);
    for (Placement box : more.front().placements) {
        box.position[axis] += start;
        bins.front().placements.push_back(box);
    }
}

}  // namespace

std::vector<Bin> pack(const Instance& instance, const std::vector<Kind>& kinds, std::uint64_t variant, int threads,
                      const Effort& effort) {
    const std::uint32_t batches = batch_count(instance, kinds);
    if (batches == 1) {
        return effort.is_out_of_time() ? std::vector<Bin>{} : pack_batch(instance, kinds, {}, variant, effort);
    }
    std::vector<Bin> bins;
    for (std::uint32_t first = 0; first < batches;) {
        std::vector<std::vector<Bin>> packed(std::min<std::size_t>(threads, batches - first));
        for_each_in_parallel(packed.size(), threads, [&](std::size_t index, int /*thread*/) {
            packed[index] = pack_batch(instance, kinds, {first + static_cast<std::uint32_t>(index), batches}, variant,
                                       effort.within());
        });
        // One look at the clock for each batch, so that a replay keeps the same ones on any threads.
        for (auto each = packed.begin(); each != packed.end(); ++each, ++first) {
            if (effort.is_out_of_time()) {
                return bins;
            }
            append(instance, std::move(*each), bins);
        }
    }
    return bins;
}

}  // namespace packlab::fitting

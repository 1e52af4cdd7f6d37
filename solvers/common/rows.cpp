#include "solvers/common/rows.hpp"

#include <algorithm>
#include <utility>

#include "model/constraint.hpp"
#include "solvers/common/balancing.hpp"
#include "solvers/common/towers.hpp"

namespace packlab {
namespace {

/// A row runs along `across`; rows lie side by side along `beside` and make a layer; layers follow along `deep`.
class RowPacker {
public:
    RowPacker(const ContainerType& container, bool keeps_to_floor, std::size_t deep, Length start)
        : room_(container.size),
          allowance_(payload_of(container).value_or(INT64_MAX)),
          deep_(deep),
          across_(deep == 0 ? 1 : 0),
          beside_(3 - deep - across_),
          keeps_to_floor_(keeps_to_floor) {
        at_[deep] = reach_[deep] = start;
    }

    /// False if there is no room left for it.
    bool add(std::uint32_t index, const Kind& kind, Bin& bin) {
        const Size size = std::ranges::min(
            kind.turns, {}, [&](const Size& turn) { return std::pair(!fits_within(turn, room_), turn[deep_]); });
        Position at = at_;
        Position reach = reach_;
        if (at[across_] + size[across_] > room_[across_]) {
            at[across_] = 0;
            at[beside_] = reach[beside_];
        }
        if (at[beside_] + size[beside_] > room_[beside_] || (keeps_to_floor_ && beside_ == 2 && at[2] > 0)) {
            at[across_] = at[beside_] = reach[beside_] = 0;
            at[deep_] = reach[deep_];
        }
        if (!fits_within(size, room_) || at[deep_] + size[deep_] > room_[deep_] || kind.weight > allowance_ ||
            (keeps_to_floor_ && at[2] > 0)) {
            return false;
        }
        bin.placements.push_back({index, at, size});
        allowance_ -= kind.weight;
        at[across_] += size[across_];
        reach[beside_] = std::max(reach[beside_], at[beside_] + size[beside_]);
        reach[deep_] = std::max(reach[deep_], at[deep_] + size[deep_]);
        at_ = at;
        reach_ = reach;
        return true;
    }

private:
    Size room_;
    Weight allowance_;
    std::size_t deep_;
    std::size_t across_;
    std::size_t beside_;
    bool keeps_to_floor_;
    Position at_{};
    Position reach_{};
};

bool must_rest(const Instance& instance) {
    return instance.dimensions == 3 && has_placing_rules(instance);
}

/// The last stop first.
std::vector<Demand> in_order_of_loading(const std::vector<Kind>& kinds, std::vector<Demand> demands) {
    std::ranges::stable_sort(demands, std::greater{}, [&](const Demand& demand) { return kinds[demand.kind].stop; });
    return demands;
}

void complete_strip(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin>& bins) {
    const ContainerType& strip = instance.containers.front();
    const std::size_t axis = open_axis(instance);
    const bool is_tower = axis == 2 && must_rest(instance);
    bins.resize(1);
    if (demands_beyond(kinds, bins).empty()) {
        return;
    }
    const Bin before = bins.front();
    if (is_tower) {
        bins.front() = towers_of(instance, kinds);
    } else {
        // Rows behind a load would bury its later stops.
        bins.front().placements.resize(applies(Constraint::stop, instance) ? 0 : before.placements.size());
        RowPacker rows(strip, must_rest(instance), axis, length_used(bins.front(), axis));
        for (const auto& [index, count] : in_order_of_loading(kinds, demands_beyond(kinds, bins))) {
            for (std::int64_t left = count; left > 0 && rows.add(index, kinds[index], bins.front()); --left) {
            }
        }
    }
    Balancing(instance, strip).trim(kinds, bins.front().placements);
    if (worth_of(kinds, bins) < worth_of(kinds, {before})) {
        bins.front() = before;
    }
}

/// Fills new bins, one after another.
class BinsInRows {
public:
    BinsInRows(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin>& bins)
        : instance_(instance),
          kinds_(kinds),
          bins_(bins),
          keeps_to_floor_(must_rest(instance)),
          used_(instance.containers.size()) {
        for (const Bin& bin : bins) {
            ++used_[bin.container];
        }
    }

    void run() {
        waiting_ = in_order_of_loading(kinds_, demands_beyond(kinds_, bins_));
        std::ranges::reverse(waiting_);
        while (!waiting_.empty() || (close_bin(), !waiting_.empty())) {
            const std::uint32_t kind = waiting_.back().kind;
            if (rows_ && rows_->add(kind, kinds_[kind], bins_.back())) {
                take_one();
            } else if (const std::optional<std::size_t> container = container_for(kinds_[kind]); !container) {
                waiting_.pop_back();
            } else if (rows_) {
                close_bin();
            } else {
                ++used_[*container];
                bins_.push_back({*container, {}});
                rows_.emplace(instance_.containers[*container], keeps_to_floor_, 0, 0);
            }
        }
    }

private:
    void take_one() {
        if (--waiting_.back().count == 0) {
            waiting_.pop_back();
        }
    }

    [[nodiscard]] std::optional<std::size_t> container_for(const Kind& kind) const {
        for (std::size_t index = 0; index < used_.size(); ++index) {
            const ContainerType& container = instance_.containers[index];
            const std::int64_t stock =
                instance_.problem == Problem::bin_packing ? container.quantity.value_or(max_items) : 1;
            if (used_[index] < stock && kind.fits(container) && turn_alone(kind, container)) {
                return index;
            }
        }
        return std::nullopt;
    }

    /// One in which it is balanced on its own.
    [[nodiscard]] std::optional<Size> turn_alone(const Kind& kind, const ContainerType& container) const {
        const Balancing balancing(instance_, container);
        const auto found = std::ranges::find_if(kind.turns, [&](const Size& turn) {
            Mass mass;
            mass.add(kind, {0, {}, turn});
            return fits_within(turn, container.size) && (!balancing.is_needed() || balancing.misfit_of(mass) == 0);
        });
        return found != kind.turns.end() ? std::optional(*found) : std::nullopt;
    }

    /// What unbalances it waits again.
    void close_bin() {
        if (!std::exchange(rows_, std::nullopt)) {
            return;
        }
        std::vector<Placement>& placements = bins_.back().placements;
        const ContainerType& container = instance_.containers[bins_.back().container];
        const std::vector<Placement> all = placements;
        Balancing(instance_, container).trim(kinds_, placements);
        if (const std::optional<Size> turn =
                placements.empty() ? turn_alone(kinds_[all.front().item], container) : std::nullopt) {
            placements = {{all.front().item, {}, *turn}};
        }
        for (std::size_t index = all.size(); index-- > std::max<std::size_t>(1, placements.size());) {
            waiting_.push_back({static_cast<std::uint32_t>(all[index].item), 1});
        }
    }

    const Instance& instance_;
    const std::vector<Kind>& kinds_;
    std::vector<Bin>& bins_;
    bool keeps_to_floor_;
    std::vector<std::int64_t> used_;
    std::vector<Demand> waiting_;  ///< The next is the last.
    std::optional<RowPacker> rows_;
};

}  // namespace

void complete_in_rows(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin>& bins) {
    if (instance.problem == Problem::strip_packing) {
        complete_strip(instance, kinds, bins);
    } else {
        BinsInRows(instance, kinds, bins).run();
    }
}

}  // namespace packlab

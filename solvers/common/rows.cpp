#include "solvers/common/rows.hpp"

#include <algorithm>
#include <utility>

#include <map>
#include "model/constraint.hpp"
#include "solvers/common/balancing.hpp"
#include "solvers/common/towers.hpp"
#include "solvers/rules/obstacles.hpp"

namespace packlab {
namespace {

/// A row runs along `across`; rows lie side by side along `beside` and make a layer; layers follow along `deep`.
class RowPacker {
public:
    /// It fills only the bay.
    RowPacker(const ContainerType& container, const Region& bay, bool keeps_to_floor, std::size_t deep, Length start)
        : container_(&container),
          corner_(bay.position),
          room_(bay.size),
          allowance_(payload_of(container).value_or(INT64_MAX)),
          deep_(deep),
          across_(deep == 0 ? 1 : 0),
          beside_(3 - deep - across_),
          keeps_to_floor_(keeps_to_floor) {
        at_[deep] = reach_[deep] = start;
    }

    [[nodiscard]] bool takes(const Size& turn) const {
        return fits_within(turn, room_) && passes_door(*container_, turn);
    }

    /// False if there is no room left for it.
    bool add(std::uint32_t index, const Kind& kind, Bin& bin) {
        const Size size =
            std::ranges::min(kind.turns, {}, [&](const Size& turn) { return std::pair(!takes(turn), turn[deep_]); });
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
        if (!takes(size) || is_at_limit(index, kind, bin) || at[deep_] + size[deep_] > room_[deep_] ||
            kind.weight > allowance_ || (keeps_to_floor_ && at[2] > 0)) {
            return false;
        }
        bin.placements.push_back({index, {corner_[0] + at[0], corner_[1] + at[1], at[2]}, size});
        allowance_ -= kind.weight;
        at[across_] += size[across_];
        reach[beside_] = std::max(reach[beside_], at[beside_] + size[beside_]);
        reach[deep_] = std::max(reach[deep_], at[deep_] + size[deep_]);
        at_ = at;
        reach_ = reach;
        return true;
    }

private:
    [[nodiscard]] bool is_at_limit(std::uint32_t index, const Kind& kind, const Bin& bin) const {
        return std::ssize(bin.placements) >= container_->most_items.value_or(max_items) ||
               (kind.max_per_container < kind.count &&
                std::ranges::count(bin.placements, index, &Placement::item) >= kind.max_per_container);
    }

    const ContainerType* container_;
    Position corner_;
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
    const auto stop_of = [&](const Demand& demand) { return kinds[demand.kind].stop; };
    if (!std::ranges::is_sorted(demands, std::greater{}, stop_of)) {
        std::ranges::stable_sort(demands, std::greater{}, stop_of);
    }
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
        RowPacker rows(strip, {{}, strip.size}, must_rest(instance), axis,
                       length_used(rules::with_obstacles(instance, bins.front()), axis));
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

/// A bay of a container type.
struct Berth {
    std::size_t container = 0;
    Region bay;
};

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
        for (std::size_t index = 0; index < used_.size(); ++index) {
            for (const Region& bay : rules::bays_of(instance.containers[index])) {
                berths_.push_back({index, bay});
            }
        }
    }

    void run() {
        waiting_ = in_order_of_loading(kinds_, demands_beyond(kinds_, bins_));
        pack_groups();
        std::ranges::reverse(waiting_);
        while (!waiting_.empty() || (close_bin(), !waiting_.empty())) {
            const std::uint32_t kind = waiting_.back().kind;
            if (rows_ && rows_->add(kind, kinds_[kind], bins_.back())) {
                take_one();
            } else if (const std::optional<Berth> berth = berth_for(kinds_[kind]); !berth) {
                waiting_.pop_back();
            } else if (rows_) {
                close_bin();
            } else {
                open_bin(*berth);
            }
        }
    }

private:
    void take_one() {
        if (--waiting_.back().count == 0) {
            waiting_.pop_back();
        }
    }

    [[nodiscard]] bool is_in_stock(std::size_t container) const {
        return used_[container] < (instance_.problem == Problem::bin_packing
                                       ? instance_.containers[container].quantity.value_or(max_items)
                                       : 1);
    }

    [[nodiscard]] RowPacker rows_in(const Berth& berth) const {
        return {instance_.containers[berth.container], berth.bay, keeps_to_floor_, instance_.first_cut.value_or(0), 0};
    }

    void open_bin(const Berth& berth) {
        ++used_[berth.container];
        bins_.push_back({berth.container, {}});
        rows_ = rows_in(berth_ = berth);
    }

    [[nodiscard]] std::optional<Berth> berth_for(const Kind& kind) const {
        const auto found = std::ranges::find_if(berths_, [&](const Berth& berth) {
            return is_in_stock(berth.container) && kind.fits(instance_.containers[berth.container]) &&
                   turn_alone(kind, berth);
        });
        return found != berths_.end() ? std::optional(*found) : std::nullopt;
    }

    /// One in which it is balanced on its own.
    [[nodiscard]] std::optional<Size> turn_alone(const Kind& kind, const Berth& berth) const {
        const Balancing balancing(instance_, instance_.containers[berth.container]);
        const auto found = std::ranges::find_if(kind.turns, [&](const Size& turn) {
            Mass mass;
            mass.add(kind, {0, berth.bay.position, turn});
            return rows_in(berth).takes(turn) && (!balancing.is_needed() || balancing.misfit_of(mass) == 0);
        });
        return found != kind.turns.end() ? std::optional(*found) : std::nullopt;
    }

    /// All of them or none. The bin must then be one that can be balanced.
    bool add_whole(const std::vector<Demand>& group, RowPacker& rows, Bin& bin) const {
        RowPacker further = rows;
        Bin more = bin;
        for (const auto& [kind, count] : group) {
            for (std::int64_t left = count; left > 0; --left) {
                if (!kinds_[kind].fits(instance_.containers[bin.container]) || !further.add(kind, kinds_[kind], more)) {
                    return false;
                }
            }
        }
        const std::size_t count = more.placements.size();
        Balancing(instance_, instance_.containers[bin.container]).trim(kinds_, more.placements);
        if (more.placements.size() == count) {
            rows = further;
            bin = std::move(more);
            return true;
        }
        return false;
    }

    /// Takes the groups out of what waits. They share bins only with each other.
    void pack_groups() {
        std::map<std::int32_t, std::vector<Demand>> groups;
        std::erase_if(waiting_, [&](const Demand& demand) {
            if (kinds_[demand.kind].group != 0) {
                groups[kinds_[demand.kind].group].push_back(demand);
            }
            return kinds_[demand.kind].group != 0;
        });
        const bool may_share = groups.empty() || !applies(Constraint::stop, instance_);
        for (const auto& [number, group] : groups) {
            if (rows_ && may_share && add_whole(group, *rows_, bins_.back())) {
                continue;
            }
            for (const Berth& berth : berths_) {
                RowPacker rows = rows_in(berth);
                if (Bin bin{berth.container}; is_in_stock(berth.container) && add_whole(group, rows, bin)) {
                    open_bin(berth);
                    rows_ = rows;
                    bins_.back() = std::move(bin);
                    break;
                }
            }
        }
        rows_.reset();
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
                placements.empty() ? turn_alone(kinds_[all.front().item], berth_) : std::nullopt) {
            placements = {{all.front().item, berth_.bay.position, *turn}};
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
    std::vector<Berth> berths_;
    Berth berth_;  ///< Of the open bin.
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

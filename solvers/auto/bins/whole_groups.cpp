#include "solvers/auto/bins/whole_groups.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "solvers/rules/tolerances.hpp"

namespace packlab::bins {

/// One group or several.
struct GroupPicker::Lot {
    std::vector<Demand> demands;
    double volume = 0;
    double worth = 0;
    Weight weight = 0;
    std::int64_t boxes = 0;
    double priority = 0;

    void add(const Lot& other) {
        demands.insert(demands.end(), other.demands.begin(), other.demands.end());
        volume += other.volume;
        worth += other.worth;
        weight += other.weight;
        boxes += other.boxes;
    }
};

GroupPicker::GroupPicker(const std::vector<Kind>& kinds) : kinds_(kinds) {
    for (const Kind& kind : kinds) {
        sizes_[kind.group] += kind.count;
    }
}

std::vector<GroupPicker::Lot> GroupPicker::lots_in(std::span<const Demand> demands, std::vector<Demand>& loose) const {
    std::map<std::int32_t, Lot> groups;
    for (const Demand& demand : demands) {
        const Kind& kind = kinds_[demand.kind];
        const auto count = static_cast<double>(demand.count);
        if (kind.group == 0) {
            loose.push_back(demand);
        } else {
            groups[kind.group].add(
                {{demand}, kind.volume * count, kind.worth() * count, kind.weight * demand.count, demand.count});
        }
    }
    std::vector<Lot> lots;
    for (auto& [group, lot] : groups) {
        if (lot.boxes == sizes_.at(group)) {
            lots.push_back(std::move(lot));
        }
    }
    return lots;
}

std::vector<std::int32_t> GroupPicker::broken_in(const std::vector<Placement>& load) const {
    std::map<std::int32_t, std::int64_t> counts;
    for (const Placement& box : load) {
        ++counts[kinds_[box.item].group];
    }
    std::vector<std::int32_t> broken;
    for (const auto& [group, count] : counts) {
        broken.insert(broken.end(), group != 0 && count < sizes_.at(group) ? 1 : 0, group);
    }
    std::ranges::stable_sort(broken, {}, [&](std::int32_t group) { return ratio_of(counts[group], sizes_.at(group)); });
    return broken;
}

std::vector<Placement> GroupPicker::drop_broken(std::span<const Demand> demands, const Packer& pack) const {
    constexpr std::size_t share_dropped = 3;
    for (std::vector<Demand> offered(demands.begin(), demands.end()); !offered.empty();) {
        std::vector<Placement> load = pack(offered, false);
        const std::vector<std::int32_t> broken = broken_in(load);
        if (broken.empty()) {
            return load;
        }
        const std::set<std::int32_t> dropped(
            broken.begin(),
            broken.begin() + static_cast<std::ptrdiff_t>((broken.size() + share_dropped - 1) / share_dropped));
        std::erase_if(offered, [&](const Demand& demand) { return dropped.contains(kinds_[demand.kind].group); });
    }
    return {};
}

/// All of them, or else ever fewer, so that they displace no box of a group.
void GroupPicker::add_loose(const Lot& taken, const std::vector<Demand>& loose, double room, const Packer& pack,
                            std::vector<Placement>& best) const {
    std::vector<Demand> tried;
    for (const double share : {HUGE_VAL, 0.9, 0.7, 0.45, 0.2}) {
        std::vector<Demand> offered = taken.demands;
        double left = share * std::max(tiny, room - taken.volume);
        for (const auto& [kind, wanted] : loose) {
            const auto count =
                static_cast<std::int64_t>(std::min(static_cast<double>(wanted), left / kinds_[kind].volume));
            left -= static_cast<double>(count) * kinds_[kind].volume;
            offered.insert(offered.end(), count > 0 ? 1 : 0, {kind, count});
        }
        std::ranges::sort(offered);
        if (offered.size() == taken.demands.size() || offered == tried) {
            continue;
        }
        std::vector<Placement> load = pack(tried = offered, false);
        const auto is_grouped = [&](const Placement& box) { return kinds_[box.item].group != 0; };
        if (std::ranges::count_if(load, is_grouped) == taken.boxes) {
            best = std::move(load);
            return;
        }
    }
}

std::vector<Placement> GroupPicker::add_in_turn(const ContainerType& container, std::span<const Demand> demands,
                                                const Packer& pack, double noise, Random& random) const {
    constexpr int most_failures = 6;
    std::vector<Demand> loose;
    std::vector<Lot> lots = lots_in(demands, loose);
    for (Lot& lot : lots) {
        lot.priority = (kinds_.front().value ? lot.worth / lot.volume : lot.volume) * std::exp(noise * random.unit());
    }
    std::ranges::stable_sort(lots, std::greater{}, &Lot::priority);
    const bool is_open = std::ranges::count(container.size, open_side) > 0;
    const double room = is_open ? HUGE_VAL : static_cast<double>(free_volume_of(container)) * (1 + sum_error);
    Lot taken;
    std::vector<Placement> best;
    std::size_t step = lots.size();
    for (std::size_t next = 0, failures = 0; next < lots.size() && failures < most_failures;) {
        Lot more = taken;
        std::size_t end = next;
        std::size_t added = 0;
        for (; end < lots.size() && added < step; ++end) {
            if (more.volume + lots[end].volume <= room &&
                more.weight + lots[end].weight <= payload_of(container).value_or(INT64_MAX) &&
                more.boxes + lots[end].boxes <= container.most_items.value_or(max_items)) {
                more.add(lots[end]);
                ++added;
            }
        }
        std::ranges::sort(more.demands);
        std::vector<Placement> load = added > 0 ? pack(more.demands, false) : std::vector<Placement>{};
        if (std::ssize(load) < more.boxes && added == 1 && taken.boxes == 0) {
            load = pack(more.demands, true);
        }
        if (added > 0 && std::ssize(load) == more.boxes) {
            taken = std::move(more);
            best = std::move(load);
        } else if (added > 1) {
            step = added / 2;
            continue;
        } else {
            failures += taken.boxes > 0 ? 1 : 0;
        }
        next = end;
    }
    add_loose(taken, loose, room, pack, best);
    return best;
}

namespace {

class GroupFiller final : public Filler {
public:
    GroupFiller(std::unique_ptr<Filler> plain, const std::vector<Kind>& kinds)
        : plain_(std::move(plain)), picker_(kinds) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& effort) override {
        constexpr int harder_by = 4;
        constexpr std::uint32_t one_in = 4;
        const auto pack = [&](const std::vector<Demand>& some, bool tries_harder) {
            return effort.is_out_of_time()
                       ? std::vector<Placement>{}
                       : plain_->fill(container, some, level + (tries_harder ? harder_by : 0), random, effort);
        };
        const double noise = level == 0 ? 0 : 3 * random.unit();
        std::vector<Placement> load = level > 0 && random.below(one_in) == 0
                                          ? picker_.drop_broken(demands, pack)
                                          : picker_.add_in_turn(container, demands, pack, noise, random);
        work += 1 + std::exchange(plain_->work, 0);
        return load;
    }

private:
    std::unique_ptr<Filler> plain_;
    GroupPicker picker_;
};

}  // namespace

std::unique_ptr<Filler> with_whole_groups(std::unique_ptr<Filler> plain, const std::vector<Kind>& kinds) {
    return std::make_unique<GroupFiller>(std::move(plain), kinds);
}

}  // namespace packlab::bins

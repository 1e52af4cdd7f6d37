#include "solvers/auto/reductions/material_mixer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace packlab::reductions {
namespace {

/// Offers another filler the container's material; or else mostly that of the largest box.
class OneMaterialFiller final : public Filler {
public:
    OneMaterialFiller(const std::vector<Kind>& kinds, std::unique_ptr<Filler> filler)
        : kinds_(kinds), filler_(std::move(filler)) {}

    std::vector<Placement> fill(const ContainerType& container, std::span<const Demand> demands, int level,
                                Random& random, const Effort& effort) override {
        std::vector<std::int32_t> on_offer;
        for (const Demand& demand : demands) {
            if (const Kind& kind = kinds_[demand.kind]; kind.material != 0 && kind.fits(container)) {
                on_offer.push_back(kind.material);
            }
        }
        const std::uint32_t pick = random.below(3) == 0 ? random.below(static_cast<std::uint32_t>(on_offer.size())) : 0;
        const std::int32_t material = on_offer.empty() ? 0 : on_offer[pick];
        const std::vector<Demand> own = demands_for(material, container, demands, random);
        std::vector<Placement> load =
            own.empty() ? std::vector<Placement>{} : filler_->fill(container, own, level, random, effort);
        work += 1 + std::exchange(filler_->work, 0);
        return load;
    }

private:
    /// Items without a material can go elsewhere, so only about as many are on offer as the material leaves room for.
    [[nodiscard]] std::vector<Demand> demands_for(std::int32_t material, const ContainerType& container,
                                                  std::span<const Demand> demands, Random& random) const {
        constexpr double most_excess = 0.4;
        std::vector<Demand> own;
        std::vector<Demand> plain;
        const auto capacity = static_cast<double>(volume_of(container.size));
        double room = capacity;
        for (const Demand& demand : demands) {
            if (const Kind& kind = kinds_[demand.kind]; kind.material == material) {
                own.push_back(demand);
                room -= kind.volume * static_cast<double>(demand.count);
            } else if (kind.material == 0) {
                plain.push_back(demand);
            }
        }
        room = std::max(0.0, room) + most_excess * capacity * std::pow(random.unit(), 2);
        random.shuffle(plain);
        for (auto [kind, count] : plain) {
            count = static_cast<std::int64_t>(std::min(static_cast<double>(count), room / kinds_[kind].volume));
            room -= kinds_[kind].volume * static_cast<double>(count);
            own.insert(own.end(), count > 0 ? 1 : 0, {kind, count});
        }
        std::ranges::sort(own);
        return own;
    }

    const std::vector<Kind>& kinds_;
    std::unique_ptr<Filler> filler_;
};

Instance without_materials(Instance instance) {
    rule_of(Constraint::material).lift(instance);
    return instance;
}

std::unique_ptr<Filler> filler_for(const Subproblem& task, const std::vector<Kind>& kinds) {
    const choice::Choice choice(task, choice::Search::bins, kinds);
    choice.runs(choice.find(choice::Role::leads, "repacking"));
    return std::make_unique<OneMaterialFiller>(kinds, choice.filler(choice.needed(choice::Role::fills_one_bin)));
}

}  // namespace

MaterialMixer::MaterialMixer(const Subproblem& task)
    : lifted_(without_materials(task.instance)),
      task_(task.on(lifted_)),
      fleet_(task.instance, task.kerf_in_sizes),
      repacking_(fleet_, filler_for(task_, fleet_.kinds)) {}

std::optional<std::vector<Bin>> MaterialMixer::improve(const std::vector<Bin>& bins, double work,
                                                       const Effort& effort) {
    const bins::Draft given = fleet_.draft_of(bins_of_kinds(fleet_.instance, fleet_.kinds, bins));
    if (turns_++ == 0 || given.beats(repacking_.current())) {
        repacking_.start(given);
    }
    bins::Draft best = {{}, given.volume_left, given.cost};
    Random random(task_.seed, turns_, UINT32_MAX);
    for (double left = work; left > 0 && !effort.is_out_of_time();) {
        left -= repacking_.step(random, effort);
        if (repacking_.current().beats(best)) {
            best = repacking_.current();
        }
    }
    if (best.bins.empty() || effort.is_out_of_time()) {
        idle_work_ += work;
        return std::nullopt;
    }
    idle_work_ = 0;
    return packing_of_kinds(fleet_.instance, fleet_.kinds, std::move(best.bins)).bins;
}

bool MaterialMixer::has_given_up() const {
    constexpr double least_patience = 5000;
    constexpr double easy_count = 6;
    return fleet_.count == 0 ||
           idle_work_ >= least_patience * std::pow(std::max(1.0, static_cast<double>(fleet_.count) / easy_count), 3);
}

}  // namespace packlab::reductions

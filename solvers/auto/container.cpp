#include "solvers/auto/container.hpp"

#include "model/bounds.hpp"
#include "solvers/auto/blocks/campaign.hpp"
#include "solvers/auto/glue/gluing.hpp"
#include "solvers/auto/shifting/shifting.hpp"

namespace packlab {
namespace {

/// Blocks only go into corners. Shifting can find room for the last boxes of a small order where they cannot.
class LastBoxes {
public:
    LastBoxes(const Task& task, const std::vector<Kind>& kinds, const blocks::Cargo& cargo)
        : task_(task), kinds_(kinds) {
        constexpr std::int64_t most_boxes = 40;
        if (cargo.count <= most_boxes && cargo.volume <= blocks::volume_in(cargo.room) &&
            !needs_support(task.instance)) {
            squeezer_ = shifting::make_squeezer(kinds);
        }
    }

    /// For about as long as a beam search of that level. Returns the whole order's packing, if it finds one.
    std::optional<Packing> search(const blocks::Stowage& best, int level, Effort& effort) {
        if (!squeezer_) {
            return std::nullopt;
        }
        const std::vector<Bin> bins{{0, best.placements()}};
        squeezer_->start(task_.instance.containers, bins, pool_of(demands_beyond(kinds_, bins)));
        Random random(task_.seed, level, 1);
        for (double left = std::exp2(level - 2); left > 0 && !effort.is_spent(); --left) {
            effort.count_evaluations(1);
            if (squeezer_->squeeze(100, 0, random)) {
                Packing packing = packing_of_kinds(task_.instance, kinds_, squeezer_->bins());
                effort.report_improvement(objective_of(task_.instance, packing));
                return packing;
            }
        }
        return std::nullopt;
    }

private:
    const Task& task_;
    const std::vector<Kind>& kinds_;
    std::unique_ptr<Squeezer> squeezer_;
};

}  // namespace

Packing load_container(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    const ContainerType& container = instance.containers.front();
    const std::vector<Kind> kinds = kinds_of(instance);
    const blocks::Cargo cargo(instance, kinds, demands_of(kinds), container);
    if (cargo.count == 0) {
        return packing_of(instance, {});
    }
    const double share_of_unit = ratio_of(volume_of(cargo.unit), volume_of(container.size));
    const double bound =
        std::min(bound_of(instance) / share_of_unit, cargo.is_exact ? blocks::volume_in(cargo.room) : INFINITY);
    blocks::Campaign campaign(cargo, std::nullopt, task.seed, task.threads, effort);
    glue::Gluing gluing(task);
    LastBoxes last_boxes(task, kinds, cargo);
    effort.set_aside(seconds_to_finish(cargo.count) * std::min(1.0, bound / cargo.volume));
    blocks::Stowage best;
    const auto keep = [&](blocks::Stowage better) {
        best = std::move(better);
        effort.report_improvement(best.found.volume * share_of_unit);
    };
    for (int level = 0; !campaign.is_played_out(); ++level) {
        const blocks::Stowage base = best;
        const blocks::BeamEnd end = campaign.run({.level = level,
                                                  .room = cargo.room,
                                                  .to_beat = base.found.volume,
                                                  .enough = bound * (1 - 1e-14),
                                                  .base = &base},
                                                 keep);
        if (end == blocks::BeamEnd::reached || end == blocks::BeamEnd::spent) {
            break;
        }
        std::optional<Packing> whole = gluing.search(level, effort);
        if (whole || (whole = last_boxes.search(best, level, effort))) {
            return std::move(*whole);
        }
    }
    return packing_of_kinds(instance, kinds, {{0, best.placements()}});
}

}  // namespace packlab

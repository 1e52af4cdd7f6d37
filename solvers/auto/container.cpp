#include "solvers/auto/container.hpp"

#include "model/bounds.hpp"
#include "solvers/blocks/campaign.hpp"
#include "solvers/glue/gluing.hpp"

namespace packlab {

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
        if (std::optional<Packing> perfect = gluing.search(level, effort)) {
            return std::move(*perfect);
        }
    }
    return packing_of_kinds(instance, kinds, {{0, best.placements()}});
}

}  // namespace packlab

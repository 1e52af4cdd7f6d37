#include "solvers/auto/strip.hpp"

#include "solvers/auto/blocks/shortening.hpp"
#include "solvers/auto/glue/gluing.hpp"
#include "solvers/common/rows.hpp"

namespace packlab {
namespace {

using blocks::BeamEnd;

/// A container with room to spare for any usual cargo, `factor` times over.
ContainerType roomy_container(const Instance& instance, const std::vector<Kind>& kinds, double factor) {
    ContainerType container = instance.containers.front();
    const std::size_t axis = open_axis(instance);
    container.size[axis] = 1;
    double length = 0;
    Length longest = 0;
    for (const Kind& kind : kinds) {
        length += kind.volume * static_cast<double>(kind.count) / static_cast<double>(volume_of(container.size));
        longest = std::max(longest, std::ranges::max(kind.turns.front()));
    }
    container.size[axis] = static_cast<Length>(std::min(1e18, factor * (1.3 * length + static_cast<double>(longest))));
    return container;
}

/// Returns a packing only if gluing finds one.
std::optional<Packing> improve(blocks::Shortening& search, const Task& task, Length unit, Effort& effort) {
    glue::Gluing gluing(task);
    for (BeamEnd end = search.is_whole() ? BeamEnd::reached : BeamEnd::narrow; end != BeamEnd::spent;) {
        if (end == BeamEnd::reached) {
            effort.report_improvement(to_double({search.length() * unit, task.instance.length_places}));
        } else if (std::optional<Packing> perfect = gluing.search(search.level(), effort)) {
            return perfect;
        }
        end = search.is_done() ? BeamEnd::spent : search.step();
    }
    return std::nullopt;
}

}  // namespace

Packing pack_strip(const Task& task, Effort& effort) {
    const Instance& instance = task.instance;
    const std::size_t axis = open_axis(instance);
    const std::vector<Kind> kinds = kinds_of(instance);
    if (kinds.empty()) {
        return packing_of(instance, {});
    }
    for (double factor = 1;; factor *= 4) {
        const ContainerType container = roomy_container(instance, kinds, factor);
        const blocks::Cargo cargo(instance, kinds, demands_of(kinds), container);
        effort.set_aside(seconds_to_finish(cargo.count));
        blocks::Shortening search(cargo, axis, task.seed, task.threads, effort);
        const bool is_cut_short = search.step() == BeamEnd::spent;
        const bool could_be_longer = (cargo.room[axis] + 1) * cargo.unit[axis] > container.size[axis] && factor < 1e9;
        if (is_cut_short || search.is_whole() || !could_be_longer) {
            if (std::optional<Packing> perfect = improve(search, task, cargo.unit[axis], effort)) {
                return std::move(*perfect);
            }
            std::vector<Bin> bins{{0, search.best().placements()}};
            complete_in_rows(instance, kinds, bins);
            return packing_of_kinds(instance, kinds, std::move(bins));
        }
    }
}

}  // namespace packlab

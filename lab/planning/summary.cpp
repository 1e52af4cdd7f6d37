#include "lab/planning/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "lab/planning/omissions.hpp"
#include "model/bounds.hpp"
#include "model/text.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::planning {

std::string summary_of(const Instance& instance, const Packing& packing, std::optional<double> proven_bound) {
    const double objective = objective_of(instance, packing);
    const std::optional<double> bound = bound_beside(instance, packing, best_bound_of(instance), proven_bound);
    std::string summary = fmt::format("{} of {} packed", packed_count(packing), counted(item_count(instance), "item"));
    if (maximises_value(instance)) {
        return summary + fmt::format(", value {:.12g}", objective) +
               (bound ? fmt::format(" (bound {:.12g})", *bound) : "");
    }
    if (instance.problem == Problem::container_loading) {
        return summary + fmt::format(", fill {:.2f}%", 100 * objective) +
               (bound ? fmt::format(" (bound {:.2f}%)", 100 * *bound) : "");
    }
    if (instance.problem == Problem::bin_packing) {
        summary += fmt::format(" in {}, cost", counted(std::ssize(packing.bins), reports::noun_for_bins(instance)));
    } else if (instance.problem == Problem::strip_packing) {
        summary += ", length";
    } else {
        summary += instance.dimensions == 3 ? ", volume" : ", area";
    }
    const std::string of_bound = bound ? fmt::format(" (bound {:.10g})", *bound) : "";
    return summary + fmt::format(" {:.10g}{}, fill {:.2f}%", objective, of_bound, 100 * fill_of(instance, packing));
}

std::string summary_text(const reports::Layout& layout, std::string_view found) {
    return fmt::format("{}: {}; {}\n  {}\n", on_one_line(layout.instance.name),
                       summary_of(layout.instance, layout.packing, layout.proven_bound), found,
                       fmt::join(reports::summary_lines(layout), "\n  "));
}

std::string work_text(std::string_view solver, double seconds, std::int64_t evaluations) {
    return fmt::format("{} took {:.3f} s for {}", solver, seconds, counted(evaluations, "evaluation"));
}

std::string verdict_on(const StatedPacking& stated) {
    if (const std::optional<std::string> fault = find_fault(stated)) {
        return "invalid: " + on_one_line(*fault);
    }
    const Refusal omission = needless_omission(stated.instance, stated.packing);
    return "valid: " + summary_of(stated.instance, stated.packing) +
           (omission ? fmt::format("; but {}: room is unlimited, so an experiment would not accept this packing",
                                   on_one_line(*omission))
                     : "");
}

}  // namespace packlab::planning

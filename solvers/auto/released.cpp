#include "solvers/auto/released.hpp"

#include "solvers/auto/auto.hpp"
#include "solvers/auto/searches/container.hpp"
#include "solvers/auto/searches/guillotine_strip.hpp"
#include "solvers/auto/searches/many_bins.hpp"
#include "solvers/auto/searches/strip.hpp"

namespace packlab {

Packing load_container(const Task& task, Effort& effort) {
    return searches::load_container({task, choice::method_table()}, effort);
}

Packing pack_strip(const Task& task, Effort& effort) {
    return searches::pack_strip({task, choice::method_table()}, effort);
}

Packing cut_strip(const Task& task, Effort& effort) {
    return searches::cut_strip({task, choice::method_table()}, effort);
}

Packing pack_bins(const Task& task, Effort& effort) {
    const bool is_bins = task.instance.problem == Problem::bin_packing;
    return (is_bins ? searches::pack_bins : searches::race_in_one_container)({task, choice::method_table()}, effort);
}

std::unique_ptr<bins::Racer> make_strip_racer(const bins::Fleet& fleet, const StripLengths& lengths, bool has_stacks) {
    const std::vector<Parameter> declared = auto_solver().parameters;
    Parameters parameters(declared);
    parameters.set(find_parameter(declared, "auto", "without", {}), has_stacks ? "nothing" : "stacks", {});
    const Subproblem task{{fleet.instance, parameters}, choice::method_table()};
    return strip_racer_for({task, choice::Search::guillotine_strip, fleet.kinds}, fleet, lengths);
}

}  // namespace packlab

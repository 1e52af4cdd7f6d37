#include "solvers/dblf/dblf.hpp"

#include "solvers/dblf/strip.hpp"
#include "solvers/spaces/first_fit.hpp"

namespace packlab {

Solver dblf_solver() {
    const auto solve = [](const Task& task, Effort& effort) {
        const dblf::Strip strip(task.instance);
        std::vector<spaces::Stowed> load;
        strip.make_decoder(spaces::is_tuned(task.parameters))
            ->pack(strip.sorted_by(task.parameters.choice("order")), load);
        Packing packing = strip.packing_of(std::move(load));
        effort.count_evaluations(1);
        effort.report_improvement(objective_of(task.instance, packing));
        return packing;
    };
    return {.name = "dblf",
            .summary = "Deepest bottom left with fill, on the boxes in a sorted order (Karabulut and İnceoğlu)",
            .parameters = {spaces::backend_parameter(),
                           Parameter::choice("order", "volume", dblf::order_names(), "the largest goes first")},
            .problems = {Problem::strip_packing},
            .solve = solve,
            .beyond_limits = [](const Instance& instance) { return dblf::beyond_limits("dblf", instance); }};
}

}  // namespace packlab

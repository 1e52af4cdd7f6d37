#include "lab/planning/solve_job.hpp"

#include <fmt/format.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <cmath>
#include <utility>
#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/inputs/named_containers.hpp"
#include "lab/planning/outputs.hpp"
#include "lab/planning/preference.hpp"
#include "lab/system/cores.hpp"
#include "model/formats/files.hpp"
#include "reports/plan/shopping_list.hpp"

namespace packlab::planning {

SolveJob::SolveJob(const SolveArguments& arguments, const NoteSink& on_note)
    : solver_(built_in_catalogue().solver(arguments.solver, {"--solver"})),
      budget_(budget_of(arguments, solver_)),
      seed_(parse_seed(arguments.seed, {"--seed"})),
      threads_(arguments.threads ? parse_threads(*arguments.threads, {"--threads"}) : core_count()),
      parameters_(parameters_in(arguments, solver_, defaults_for(solver_, budget_, threads_))),
      offcuts_(arguments.offcuts),
      explains_(arguments.explains) {
    std::vector<std::string> taken = inputs_of(arguments.instance);
    check_outputs(arguments.outputs, Content::packing, taken);
    Input input = read_input_for(solver_, arguments.instance, on_note);
    layout_ = std::move(input.layout);
    dropped_door_ = input.dropped_door;
    if (budget_.seconds && !arguments.time_limit) {
        constexpr double seconds_for_an_order = 6e-4;
        budget_.seconds = std::max(
            *budget_.seconds, std::floor(seconds_for_an_order * static_cast<double>(layout_.instance.orders.size())));
    }

    // The usual preference depends on the input, and whatever was typed goes before it.
    offer_preference(parameters_, solver_, input.usual_preference);
    parameters_ = parameters_in(arguments, solver_, parameters_);
    const std::string preference = preference_in(parameters_);
    layout_.is_for_handling = preference == "handling";
    if (preference != "none" && preference != preference_that_suits(layout_.instance)) {
        layout_.notes.push_back(fmt::format("Warning: the preference {} makes no difference to {}", preference,
                                            layout_.instance.dimensions == 3 ? "boxes" : "flat pieces and bars"));
    }
#ifdef __GLIBC__
    // Reading leaves much memory in pieces that are too small for the solver.
    if (constexpr std::size_t many_items = 100'000; layout_.instance.items.size() > many_items) {
        malloc_trim(0);
    }
#endif
    check_outputs_suit(arguments.outputs, layout_.instance);
    if (offcuts_) {
        taken.insert(taken.end(), arguments.outputs.begin(), arguments.outputs.end());
        check_offcuts_file(*offcuts_, taken, layout_.instance);
    }
}

Plan SolveJob::carry_out(Observer* observer) {
    Plan plan = make_plan({.solver = solver_,
                           .instance = layout_.instance,
                           .parameters = parameters_,
                           .budget = budget_,
                           .seed = seed_,
                           .threads = threads_,
                           .lists_methods = explains_,
                           .observer = observer});
    if (plan.status == Status::ok) {
        if (plan.finer_instance) {
            layout_.instance = *plan.finer_instance;
        }
        layout_.packing = std::exchange(plan.packing, {});
        layout_.proven_bound = plan.proven_bound;
        layout_.obstacle = plan.obstacle;
        if (const auto warning =
                dropped_door_ ? door_warning(layout_.instance, layout_.packing, *dropped_door_) : std::nullopt) {
            layout_.notes.push_back(*warning);
        }
        if (offcuts_) {
            write_text_file(*offcuts_, reports::offcuts_csv(layout_));
        }
    }
    return plan;
}

}  // namespace packlab::planning

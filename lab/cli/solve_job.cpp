#include "lab/cli/solve_job.hpp"

#include <fmt/format.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "lab/cli/obstacle.hpp"
#include "lab/cli/outputs.hpp"
#include "lab/cli/solving.hpp"
#include "lab/engines/in_process.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/system/cores.hpp"
#include "model/formats/files.hpp"
#include "reports/plan/shopping_list.hpp"

namespace packlab::cli {
namespace {

void blame_time_limit(reports::Layout& layout) {
    layout.obstacle =
        "time ran out before the search had begun, so this packing may be a poor one; give a longer --time-limit";
    for (Unpacked& left : layout.packing.unpacked) {
        if (fits_somewhere(layout.instance.items[left.item], layout.instance)) {
            left.reason = "time ran out first";
        }
    }
}

}  // namespace

SolveJob::SolveJob(const SolveArguments& arguments)
    : solver_(built_in_catalogue().solver(arguments.solver, {"--solver"})),
      budget_(budget_of(arguments, solver_)),
      seed_(parse_seed(arguments.seed, {"--seed"})),
      threads_(arguments.threads ? parse_threads(*arguments.threads, {"--threads"}) : core_count()),
      parameters_(parameters_in(arguments.settings, solver_, defaults_for(solver_, budget_, threads_))),
      offcuts_(arguments.offcuts) {
    std::vector<std::string> taken = inputs_of(arguments.instance);
    check_outputs(arguments.outputs, Content::packing, taken);
    layout_ = layout_for(arguments.instance, solver_);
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

Outcome SolveJob::carry_out(Observer* observer) {
    const Instance& instance = layout_.instance;
    Outcome outcome = solve_in_process(
        solver_, {instance, parameters_, seed_, threads_, layout_.leaves_support_open, true}, budget_, observer);
    if (outcome.status == Status::ok) {
        layout_.packing = std::move(outcome.packing);
        layout_.proven_bound = outcome.proven_bound;
        if (outcome.clock_readings) {
            blame_time_limit(layout_);
        } else {
            layout_.obstacle =
                obstacle_in(solver_, {instance, parameters_, seed_, threads_}, layout_.packing, budget_, observer);
        }
        if (offcuts_) {
            write_text_file(*offcuts_, reports::offcuts_csv(layout_));
        }
    }
    return outcome;
}

std::string work_text(std::string_view solver, double seconds, std::int64_t evaluations) {
    return fmt::format("{} took {:.3f} s for {}", solver, seconds, counted(evaluations, "evaluation"));
}

}  // namespace packlab::cli

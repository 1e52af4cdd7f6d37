#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/cli/presenting.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/mapreduce/filters.hpp"
#include "lab/planning/input.hpp"
#include "lab/planning/outputs.hpp"
#include "model/verifier/verifier.hpp"
#include "reports/plan/loading_order.hpp"

namespace packlab::cli {

ExitStatus map_reduce(const MapReduceArguments& arguments) {
    const std::string& step = arguments.step;
    const SolveArguments& given = arguments.job;
    require_choice("lab mapreduce", step, {"init", "map", "reduce", "best"});
    if ((arguments.leaves_scoring && step != "init") || (!given.outputs.empty() && step != "best")) {
        throw InputError({"lab mapreduce " + step}, "--unscored is only for init, and --output only for best");
    }
    planning::check_outputs(given.outputs, planning::Content::packing, planning::inputs_of(given.instance));
    const Solver& solver = built_in_catalogue().solver("best-match-ga", {});
    const Parameters parameters = planning::parameters_in(given, solver, Parameters(solver.parameters));
    reports::Layout layout = planning::read_input_for(solver, given.instance, print_note).layout;
    const Task task{layout.instance, parameters, static_cast<std::uint64_t>(parse_seed(given.seed, {"--seed"}))};
    const mapreduce::Job job(task, planning::budget_of(given, solver).evaluations);
    std::ios::sync_with_stdio(false);
    mapreduce::RecordReader input(job, std::cin, "standard input");
    if (step == "init") {
        mapreduce::init(job, !arguments.leaves_scoring, std::cout);
    } else if (step != "best") {
        (step == "map" ? mapreduce::map : mapreduce::reduce)(job, input, std::cout);
    } else {
        mapreduce::Fittest fittest = mapreduce::best(job, input);
        if (const Refusal fault = find_fault(layout.instance, fittest.packing)) {
            throw std::runtime_error("invalid: " + *fault);
        }
        layout.packing = reports::in_loading_order(layout.instance, std::move(fittest.packing));
        present(layout, given.outputs,
                fmt::format("{} after generation {} and {}", solver.name, fittest.generation,
                            counted(fittest.evaluations, "evaluation")));
    }
    return done;
}

}  // namespace packlab::cli

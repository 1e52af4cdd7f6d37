#include <fmt/format.h>

#include <iostream>

#include "lab/cli/outputs.hpp"
#include "lab/cli/solving.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/mapreduce/filters.hpp"
#include "model/verifier/verifier.hpp"

namespace packlab::cli {

ExitStatus map_reduce(const MapReduceArguments& arguments) {
    const std::string& step = arguments.step;
    const SolveArguments& given = arguments.job;
    require_choice("lab mapreduce", step, {"init", "map", "reduce", "best"});
    if ((arguments.leaves_scoring && step != "init") || (!given.outputs.empty() && step != "best")) {
        throw InputError({"lab mapreduce " + step}, "--unscored is only for init, and --output only for best");
    }
    check_outputs(given.outputs, Content::packing, inputs_of(given.instance));
    const Solver& solver = built_in_catalogue().solver("best-match-ga", {});
    const Parameters parameters = parameters_in(given.settings, solver, Parameters(solver.parameters));
    reports::Layout layout = layout_for(given.instance, solver);
    const Task task{layout.instance, parameters, static_cast<std::uint64_t>(parse_seed(given.seed, {"--seed"}))};
    const mapreduce::Job job(task, budget_of(given, solver).evaluations);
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
        layout.packing = std::move(fittest.packing);
        present(layout, given.outputs,
                fmt::format("{} after generation {} and {}", solver.name, fittest.generation,
                            counted(fittest.evaluations, "evaluation")));
    }
    return done;
}

}  // namespace packlab::cli

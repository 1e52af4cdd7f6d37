#include <fmt/format.h>

#include <iostream>

#include "lab/cli/obstacle.hpp"
#include "lab/cli/outputs.hpp"
#include "lab/cli/solving.hpp"
#include "lab/engines/in_process.hpp"
#include "lab/inputs/catalogue.hpp"
#include "lab/inputs/limits.hpp"
#include "lab/system/cores.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"
#include "model/text.hpp"
#include "reports/plan/shopping_list.hpp"

namespace packlab::cli {

ExitStatus generate(const InstanceArguments& arguments, const std::vector<std::string>& outputs,
                    const std::optional<std::string>& optimum_path) {
    check_outputs(outputs, Content::instance, inputs_of(arguments));
    const Instance instance = layout_of(arguments).instance;
    if (optimum_path) {
        write_text_file(*optimum_path, optimum_json(arguments, instance));
    }
    const std::string json = instance_json(instance);
    for (const std::string& output : outputs) {
        write_text_file(output, json);
    }
    std::cout << (outputs.empty() ? json : "");
    return done;
}

ExitStatus solve(const SolveArguments& arguments) {
    check_outputs(arguments.outputs, Content::packing, inputs_of(arguments.instance));
    const Solver& solver = built_in_catalogue().solver(arguments.solver, {"--solver"});
    const Parameters parameters = parameters_in(arguments.settings, solver);
    const Budget budget = budget_of(arguments, solver);
    const auto seed = static_cast<std::uint64_t>(parse_seed(arguments.seed, {"--seed"}));
    const int threads = arguments.threads ? parse_threads(*arguments.threads, {"--threads"}) : core_count();
    reports::Layout layout = layout_for(arguments.instance, solver);
    check_outputs_suit(arguments.outputs, layout.instance);
    if (arguments.offcuts) {
        std::vector<std::string> others = inputs_of(arguments.instance);
        others.insert(others.end(), arguments.outputs.begin(), arguments.outputs.end());
        check_offcuts_file(*arguments.offcuts, others, layout.instance);
    }
    if (!arguments.time_limit && budget.seconds) {
        std::cerr << fmt::format("No --time-limit was given: searching for at most {} s.\n", *budget.seconds);
    }
    const Outcome outcome = solve_in_process(
        solver, {layout.instance, parameters, seed, threads, layout.leaves_support_open, true}, budget);
    if (outcome.status != Status::ok) {
        std::cerr << fmt::format("{}: {}\n", name_of(outcome.status), outcome.reason);
        return failed;
    }
    layout.packing = outcome.packing;
    layout.proven_bound = outcome.proven_bound;
    layout.obstacle = obstacle_in(solver, {layout.instance, parameters, seed, threads}, outcome.packing, budget);
    if (arguments.offcuts) {
        write_text_file(*arguments.offcuts, reports::offcuts_csv(layout));
    }
    present(layout, arguments.outputs,
            fmt::format("{} took {:.3f} s for {}", solver.name, outcome.timings.front().wall_s,
                        counted(outcome.evaluations, "evaluation")));
    return done;
}

ExitStatus verify(const InstanceArguments& arguments, const std::string& packing_path) {
    const Instance instance = layout_of(arguments).instance;
    const StatedPacking stated = read_packing_json(read_text_file(packing_path), packing_path, instance);
    if (const auto fault = find_fault(stated)) {
        std::cout << fmt::format("invalid: {}\n", on_one_line(*fault));
        return failed;
    }
    std::cout << fmt::format("valid: {}\n", summary_of(stated.instance, stated.packing));
    return done;
}

}  // namespace packlab::cli

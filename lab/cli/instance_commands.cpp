#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/cli/presenting.hpp"
#include "lab/inputs/records.hpp"
#include "lab/planning/outputs.hpp"
#include "lab/planning/solve_job.hpp"
#include "lab/planning/summary.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"

namespace packlab::cli {
namespace {

Instance instance_named_by(const InstanceArguments& arguments) {
    return planning::read_input(arguments, print_note).layout.instance;
}

}  // namespace

ExitStatus generate(const InstanceArguments& arguments, const std::vector<std::string>& outputs,
                    const std::optional<std::string>& optimum_path) {
    planning::check_outputs(outputs, planning::Content::instance, planning::inputs_of(arguments));
    const Instance instance = instance_named_by(arguments);
    if (optimum_path) {
        write_text_file(*optimum_path, planning::optimum_json(arguments, instance));
    }
    const std::string json = instance_json(instance);
    for (const std::string& output : outputs) {
        write_text_file(output, json);
    }
    std::cout << (outputs.empty() ? json : "");
    return done;
}

ExitStatus fingerprint(const InstanceArguments& arguments) {
    std::cout << fingerprint_of(instance_named_by(arguments)) << '\n';
    return done;
}

ExitStatus solve(const SolveArguments& arguments) {
    planning::SolveJob job(arguments, print_note);
    if (const std::optional<double> seconds = job.budget().seconds; seconds && !arguments.time_limit) {
        std::cerr << fmt::format("No --time-limit was given: searching for at most {} s.\n", *seconds);
    }
    const planning::Plan plan = job.carry_out();
    if (plan.status != Status::ok) {
        std::cerr << fmt::format("{}: {}\n", name_of(plan.status), plan.reason);
        return failed;
    }
    present(job.layout(), arguments.outputs,
            planning::work_text(arguments.solver, plan.timing.wall_s, plan.evaluations), plan.methods);
    return done;
}

ExitStatus verify(const InstanceArguments& arguments, const std::string& packing_path) {
    const Instance instance = instance_named_by(arguments);
    const std::string verdict =
        planning::verdict_on(read_packing_json(read_text_file(packing_path), packing_path, instance));
    std::cout << verdict << '\n';
    return verdict.starts_with("valid") ? done : failed;
}

}  // namespace packlab::cli

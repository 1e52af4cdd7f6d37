#include <fmt/format.h>

#include <iostream>

#include "lab/cli/outputs.hpp"
#include "lab/cli/solve_job.hpp"
#include "lab/cli/solving.hpp"
#include "lab/inputs/records.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"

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

ExitStatus fingerprint(const InstanceArguments& arguments) {
    std::cout << fingerprint_of(layout_of(arguments).instance) << '\n';
    return done;
}

ExitStatus solve(const SolveArguments& arguments) {
    SolveJob job(arguments);
    if (const std::optional<double> seconds = job.budget().seconds; seconds && !arguments.time_limit) {
        std::cerr << fmt::format("No --time-limit was given: searching for at most {} s.\n", *seconds);
    }
    const Outcome outcome = job.carry_out();
    if (outcome.status != Status::ok) {
        std::cerr << fmt::format("{}: {}\n", name_of(outcome.status), outcome.reason);
        return failed;
    }
    present(job.layout(), arguments.outputs,
            work_text(arguments.solver, outcome.timings.front().wall_s, outcome.evaluations));
    return done;
}

ExitStatus verify(const InstanceArguments& arguments, const std::string& packing_path) {
    const Instance instance = layout_of(arguments).instance;
    const std::string verdict = verdict_on(read_packing_json(read_text_file(packing_path), packing_path, instance));
    std::cout << verdict << '\n';
    return verdict.starts_with("valid") ? done : failed;
}

}  // namespace packlab::cli

#include "lab/engines/outside.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstring>

#include "lab/system/launch.hpp"
#include "lab/system/scratch_folder.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"
#include "model/formats/utf8.hpp"
#include "model/text.hpp"

namespace packlab::outside {
namespace {

constexpr std::int64_t megabyte = 1 << 20;

/// Of more, an even sample is read.
constexpr std::size_t most_improvements = 1000;

/// In seconds. Unlike the time of modification, a program cannot set it.
double changed_at(const std::filesystem::path& path) {
    struct stat status {};
    stat(path.c_str(), &status);
    return static_cast<double>(status.st_ctim.tv_sec) + 1e-9 * static_cast<double>(status.st_ctim.tv_nsec);
}

Outcome outcome_of_exit(int status, const std::string& last_line) {
    const auto said = [&](const char* otherwise) { return last_line.empty() ? otherwise : last_line; };
    switch (status) {
        case 0:
            return {Status::ok};
        case exit_skipped:
            return {Status::skipped, said("it cannot run here")};
        case exit_unsupported:
            return {Status::unsupported, said("it does not take this instance")};
        case exit_no_answer:
            return {Status::timeout, said("it had no answer within the time limit")};
        default:
            return {Status::crashed,
                    fmt::format("exit status {}{}{}", status, last_line.empty() ? "" : ": ", last_line)};
    }
}

Outcome outcome_of(const Account& account, const Program& program, double seconds) {
    switch (account.ending) {
        case Account::Ending::exited:
            return outcome_of_exit(account.code, account.last_line());
        case Account::Ending::signalled:
            return {Status::crashed, fmt::format("signal {} ({})", account.code, strsignal(account.code))};
        case Account::Ending::out_of_time:
            return {Status::timeout, fmt::format("it was still running after its {} s and {} s of grace", seconds,
                                                 program.grace_seconds)};
        case Account::Ending::out_of_memory:
            return {Status::memory, fmt::format("it passed the limit of {} MB", program.memory_mb)};
        default:
            return {Status::crashed,
                    fmt::format("cannot start {}: {}", program.command.front(), std::strerror(account.code))};
    }
}

/// Returns the packing's fault, or else puts the packing into the outcome.
Refusal take_packing(const std::filesystem::path& path, const Instance& instance, Outcome& outcome) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
        return "it wrote no packing";
    }
    try {
        StatedPacking stated = read_packing_json(read_text_file(path), "its packing", instance);
        Packing whole = stated.fault ? Packing{} : packing_of(stated.instance, stated.packing.bins);
        if (stated.packing.unpacked.empty()) {
            stated.packing.unpacked = whole.unpacked;
        }
        if (Refusal fault = find_fault(stated)) {
            return fault;
        }
        outcome.packing = std::move(whole);
        if (stated.instance.length_places != instance.length_places) {
            outcome.finer_instance = std::move(stated.instance);
        }
        return std::nullopt;
    } catch (const InputError& error) {
        return replaced(error.what(), path.string(), "its packing");
    }
}

/// The packings in the folder that pass the verifier, hold as much as the answer, and are better than those before.
/// Each is timed by its file, so a solver cannot state an earlier time.
void take_improvements(const std::filesystem::path& folder, double start, const Instance& instance, Outcome& outcome,
                       std::string& output) {
    std::multimap<double, std::filesystem::path> files;
    std::error_code ignored;
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder, ignored)) {
        files.emplace(changed_at(entry.path()) - start, entry.path());
    }
    const auto judged = [&](const Outcome& each) {
        const Instance& measured = each.finer_instance ? *each.finer_instance : instance;
        return objective_of(measured, each.packing);
    };
    const double sign = instance.problem == Problem::container_loading ? -1 : 1;
    const std::size_t stride = files.size() / most_improvements + 1;
    std::size_t count = 0;
    int faults = 0;
    for (const auto& [seconds, path] : files) {
        Outcome step;
        if (count++ % stride != 0) {
            continue;
        }
        if (const Refusal fault = take_packing(path, instance, step)) {
            if (faults++ == 0) {
                output += printable(
                    fmt::format("\nThe lab passed over the improvement {}: {}\n", path.filename().string(), *fault));
            }
        } else if ((sign < 0 || packed_count(step.packing) >= packed_count(outcome.packing)) &&
                   (outcome.improvements.empty() ||
                    sign * judged(step) < sign * outcome.improvements.back().objective)) {
            outcome.improvements.push_back({std::clamp(seconds, 0.0, outcome.timings.front().wall_s), 0, judged(step)});
        }
    }
}

Outcome run_program(const Program& program, const Task& task, const Budget& budget) {
    const double seconds = budget.seconds.value();
    const std::string& name = program.launcher.words.front();
    if (const Refusal fault = fault_of_program(program_named(name, program.folder).value_or(name))) {
        return {Status::crashed, printable(on_one_line(fmt::format("cannot start {}: {}", name, *fault))),
                task.threads};
    }
    const ScratchFolder scratch;
    const std::filesystem::path instance_path = scratch.path() / "instance.json";
    const std::filesystem::path packing_path = scratch.path() / "packing.json";
    write_text_file(instance_path, instance_json(task.instance));
    const std::filesystem::path steps = scratch.path() / "improvements";
    std::filesystem::create_directory(steps);
    const double start = changed_at(steps);
    const Fillings fillings{{"instance", instance_path},
                            {"packing", packing_path},
                            {"improvements", steps},
                            {"seed", std::to_string(task.seed)},
                            {"threads", std::to_string(task.threads)},
                            {"time_limit", fmt::format("{}", seconds)},
                            {"evaluations", std::to_string(budget.evaluations.value_or(0))}};
    std::optional<Account> account = launch({command_with(program, fillings), program.folder, scratch.path(),
                                             seconds + program.grace_seconds, program.memory_mb * megabyte});
    if (!account) {
        return {Status::crashed, "the process that watched over it was ended", task.threads};
    }
    Outcome outcome = outcome_of(*account, program, seconds);
    if (outcome.status == Status::ok) {
        if (const Refusal fault = take_packing(packing_path, task.instance, outcome)) {
            outcome = {Status::invalid, *fault};
        }
    }
    constexpr std::size_t longest_reason = 300;
    outcome.reason = printable(on_one_line(outcome.reason.substr(0, longest_reason)));
    outcome.timings = {{account->wall_s, account->cpu_s}};
    outcome.trace = Trace{ratio_of(account->peak_bytes, megabyte), printable(account->output)};
    if (outcome.status == Status::ok && outcome.trace) {
        take_improvements(steps, start, task.instance, outcome, outcome.trace->output);
    }
    return outcome;
}

class OutsideEngine final : public Engine {
public:
    explicit OutsideEngine(Program program) : program_(std::move(program)) {}

    [[nodiscard]] const Solver& solver() const override { return program_.solver; }
    [[nodiscard]] const Program* program() const override { return &program_; }

private:
    [[nodiscard]] Outcome carry_out(const Task& task, const Budget& budget,
                                    const std::filesystem::path& /*checkpoint*/) const override {
        const std::string version = ProgramFiles(program_.launcher).version;
        Outcome outcome = run_program(program_, task, budget);
        outcome.program = version;
        return outcome;
    }

    Program program_;
};

}  // namespace

std::shared_ptr<const Engine> engine_for(Program program) {
    return std::make_shared<OutsideEngine>(std::move(program));
}

}  // namespace packlab::outside

#include "lab/engines/spark.hpp"

#include <fmt/format.h>

#include <sstream>

#include "lab/engines/in_process.hpp"
#include "lab/mapreduce/filters.hpp"
#include "lab/system/bundle.hpp"
#include "lab/system/launch.hpp"
#include "lab/system/scratch_folder.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/json.hpp"
#include "model/formats/utf8.hpp"
#include "model/text.hpp"
#include "model/verifier/verifier.hpp"
#include "solvers/best_match/best_match_ga.hpp"

namespace packlab::mapreduce {
namespace {

constexpr std::size_t largest_checkpoint_megabytes = 2000;

std::string spark_python() {
    const char* const chosen = std::getenv("PACKLAB_SPARK_PYTHON");
    return chosen != nullptr ? chosen : (bundle_folder() / ".venv/spark/bin/python").string();
}

const Solver& spark_solver() {
    static const Solver declared = [] {
        Solver solver = best_match_ga_solver();
        solver.parameters.push_back(Parameter::choice("engine", "spark", {"spark"}, ""));
        solver.parameters.push_back({.name = "master", .default_value = std::string("local")});
        solver.parameters.push_back(Parameter::whole("reducers", 2, 1, 1e4, ""));
        solver.solve = nullptr;
        solver.is_parallel = nullptr;
        solver.unavailable = [](const Parameters& /*parameters*/) {
            std::error_code ignored;
            return std::filesystem::exists(spark_python(), ignored) ? Refusal{}
                                                                    : "PySpark is not installed; run scripts/spark";
        };
        return solver;
    }();
    return declared;
}

std::vector<std::string> driver_command(const Task& task, const Budget& budget, const std::filesystem::path& instance,
                                        const std::filesystem::path& checkpoint) {
    // Spark's own files go beside the instance, and so are removed even if it is killed.
    std::vector<std::string> command{"env",
                                     "SPARK_LOCAL_DIRS=" + instance.parent_path().string(),
                                     std::filesystem::absolute(spark_python()),
                                     bundle_folder() / "experiments/adapters/run_spark.py",
                                     "--lab=" + std::filesystem::canonical("/proc/self/exe").string(),
                                     "--master=" + task.parameters.choice("master"),
                                     fmt::format("--reducers={}", task.parameters.whole("reducers")),
                                     "--checkpoint=" + checkpoint.string(),
                                     fmt::format("--time-limit={}", budget.seconds.value_or(INFINITY)),
                                     instance,
                                     fmt::format("--seed={}", task.seed)};
    if (budget.evaluations) {
        command.push_back(fmt::format("--evaluations={}", *budget.evaluations));
    }
    for (const auto& [key, value] : task.parameters.values()) {
        if (!is_engine_key(key)) {
            command.push_back(fmt::format("--set={}={}", key, to_text(value)));
        }
    }
    return command;
}

Outcome failure_in(const outside::Account& account) {
    if (account.ending != outside::Account::Ending::exited) {
        return {Status::crashed, "the Spark driver was ended"};
    }
    return {account.code == outside::exit_skipped ? Status::skipped : Status::crashed,
            printable(on_one_line(account.last_line().substr(0, 300)))};
}

/// From the driver's last checkpoint, which also has the time of any attempts before this one.
void take_result(const Job& job, const std::filesystem::path& checkpoint, Outcome& outcome) {
    const Node saved = parse_json(read_text_file(checkpoint, largest_checkpoint_megabytes), checkpoint.string());
    std::istringstream lines(saved.at("population").text());
    RecordReader reader(job, lines, checkpoint.string());
    Fittest fittest = best(job, reader);
    const auto real_in = [](const Node& node, const char* key) { return parse_real(node.at(key).text()).value_or(0); };
    for (const Node& step : saved.at("improvements").elements()) {
        outcome.improvements.push_back(
            {real_in(step, "seconds"), step.at("evaluations").whole(), real_in(step, "cost")});
    }
    outcome.timings.front().wall_s += real_in(saved, "seconds_before");
    outcome.evaluations = fittest.evaluations;
    if (const Refusal fault = find_fault(job.task.instance, fittest.packing)) {
        outcome.status = Status::invalid;
        outcome.reason = *fault;
    } else {
        outcome.packing = std::move(fittest.packing);
    }
}

/// With a `checkpoint`, it goes on from that file, and leaves it unless the run is finished.
Outcome run_on_spark(const Task& task, const Budget& budget, const std::filesystem::path& checkpoint) {
    const outside::ScratchFolder scratch;
    const std::filesystem::path instance = scratch.path() / "instance.json";
    const std::filesystem::path saved =
        checkpoint.empty() ? scratch.path() / "checkpoint.json" : std::filesystem::absolute(checkpoint);
    write_text_file(instance, instance_json(task.instance));
    const outside::Account account = outside::launch({driver_command(task, budget, instance, saved), scratch.path(),
                                                      scratch.path(), INFINITY, INT64_MAX})
                                         .value_or(outside::Account{outside::Account::Ending::signalled});
    const bool has_finished = account.ending == outside::Account::Ending::exited && account.code == 0;
    Outcome outcome = has_finished ? Outcome{} : failure_in(account);
    outcome.timings = {{account.wall_s, account.cpu_s}};
    outcome.trace = Trace{ratio_of(account.peak_bytes, 1 << 20), has_finished ? "" : printable(account.output)};
    if (has_finished) {
        take_result(Job(task, budget.evaluations), saved, outcome);
        std::error_code has_others;
        std::filesystem::remove(saved, has_others);
        std::filesystem::remove(saved.parent_path(), has_others);
    }
    return outcome;
}

class SparkEngine final : public Engine {
public:
    [[nodiscard]] const Solver& solver() const override { return spark_solver(); }
    [[nodiscard]] bool can_warm_up() const override { return false; }

    [[nodiscard]] int threads(const Parameters& parameters, int /*offered*/) const override {
        return parameters.choice("master").starts_with("local") ? static_cast<int>(parameters.whole("reducers")) : 1;
    }

private:
    [[nodiscard]] Outcome carry_out(const Task& task, const Budget& budget,
                                    const std::filesystem::path& checkpoint) const override {
        return run_on_spark(task, budget, checkpoint);
    }
};

}  // namespace

std::shared_ptr<const Engine> engine_named(std::string_view name, const Solver& solver, const Location& where) {
    if (solver.name != spark_solver().name) {
        throw InputError(where, fmt::format("only {} can run on an engine", spark_solver().name));
    }
    const ParameterValue chosen =
        parse_value(Parameter::choice("engine", "process", {"process", "spark"}, ""), name, where);
    return to_text(chosen) == "spark" ? std::make_shared<SparkEngine>() : in_process_engine(solver);
}

void check_master(std::string_view url, const Location& where) {
    const bool is_local = url == "local" || (url.starts_with("local") && url.ends_with(']'));
    if (!is_local && url != "yarn" && url.find("://") == std::string_view::npos) {
        throw InputError(
            where,
            fmt::format("master cannot be \"{}\"; give local, local[N], yarn or a URL such as spark://HOST:7077", url));
    }
}

}  // namespace packlab::mapreduce

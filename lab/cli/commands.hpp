#pragma once

// Each command takes its arguments as they were typed, and returns the exit status or throws InputError.

#include <optional>
#include <string>
#include <vector>

#include "lab/overrides.hpp"

namespace packlab::cli {

enum ExitStatus { done = 0, failed = 1, bad_input = 2 };

struct InstanceArguments {
    std::string source;  ///< A file or a generator.
    std::optional<std::string> number;
    std::vector<Override> overrides;
};

struct SolveArguments {
    InstanceArguments instance;
    std::string solver = "auto";
    std::vector<std::string> settings;
    std::optional<std::string> time_limit;
    std::optional<std::string> evaluations;
    std::optional<std::string> threads;
    std::string seed = "1";
    std::vector<std::string> outputs;
};

struct ReportArguments {
    std::string experiment;
    std::string database = "results.db";
    std::string folder = "results";
    std::string format = "md";
};

struct RunArguments {
    ReportArguments report;  ///< Its `experiment` is the YAML file.
    std::string profile = "quick";
    std::optional<std::string> jobs;
    bool is_dry = false;
};

struct QueryArguments {
    std::string sql;
    std::string database = "results.db";
    std::string format = "table";
};

ExitStatus generate(const InstanceArguments& arguments, const std::vector<std::string>& outputs,
                    const std::optional<std::string>& optimum_path);
ExitStatus solve(const SolveArguments& arguments);
ExitStatus verify(const InstanceArguments& arguments, const std::string& packing_path);
ExitStatus list(const std::string& what, const std::string& format);
ExitStatus run(const RunArguments& arguments);
ExitStatus report(const ReportArguments& arguments);
ExitStatus query(const QueryArguments& arguments);

/// Prints the headline tables of the experiment of that name, and the paths of the files that it writes.
void write_report(const std::string& name, const ReportArguments& arguments);

/// Refuses any other word, with a suggestion.
void require_choice(const std::string& flag, const std::string& word, const std::vector<std::string>& choices);

}  // namespace packlab::cli

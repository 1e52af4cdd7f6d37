#pragma once

// Each command takes its arguments as they were typed, and returns the exit status or throws InputError.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lab/planning/arguments.hpp"

namespace packlab::cli {

enum ExitStatus : int { done = 0, failed = 1, bad_input = 2 };

using planning::InstanceArguments;
using planning::SolveArguments;

struct ReportArguments {
    std::string experiment;
    std::string database = "results.db";
    std::string folder = "results";
    std::string format = "md";  ///< One or more, with commas.
};

struct RunArguments {
    ReportArguments report;  ///< Its `experiment` is the YAML file.
    std::string profile = "quick";
    std::optional<std::string> jobs;
    bool is_dry = false;
    std::vector<std::string> retried;  ///< Kinds of runs.
    std::optional<std::string> where;
    std::optional<std::string> shard;
    std::optional<std::string> only;  ///< A file that lists runs.
    std::optional<std::string> slurm;
    std::map<std::string, std::string> resources;  ///< For Slurm.
};

struct MergeArguments {
    std::vector<std::string> sources;
    std::string database = "results.db";
    bool replaces = false;
    bool must_be_complete = false;
};

struct MapReduceArguments {
    std::string step;
    SolveArguments job;
    bool leaves_scoring = false;
};

struct StoredRunArguments {
    std::string run;
    std::string database = "results.db";
    std::vector<std::string> outputs;
    std::optional<std::string> instance_output;
};

struct RemoveArguments {
    std::string experiment;
    std::string database = "results.db";
    std::vector<std::string> statuses;
    std::optional<std::string> where;
    bool is_dry = false;
};

struct CompareArguments {
    std::string before;  ///< A database or a build; empty for the runs that others have replaced.
    std::string after;
    std::string database = "results.db";
    std::optional<std::string> experiment;
    std::string alpha = "0.05";
    std::optional<std::string> slowdown;
};

struct CheckArguments {
    std::string database = "results.db";
    std::optional<std::string> experiment;
    std::optional<std::string> digest;
    bool checks_claims = false;
};

struct BundleArguments {
    std::string experiment;
    std::string database = "results.db";
    std::string output;
};

struct UnbundleArguments {
    std::string file;
    std::optional<std::string> folder;
    bool runs = false;
};

struct FetchArguments {
    std::vector<std::string> names;  ///< None is all.
    std::optional<std::string> mirror;
};

struct ServeArguments {
    std::string database = "results.db";
    std::string port = "0";
    bool opens_nothing = false;
};

struct QueryArguments {
    std::string sql;
    std::string database = "results.db";
    std::string format = "table";
    std::optional<std::string> experiment;
};

ExitStatus generate(const InstanceArguments& arguments, const std::vector<std::string>& outputs,
                    const std::optional<std::string>& optimum_path);
ExitStatus fingerprint(const InstanceArguments& arguments);
ExitStatus solve(const SolveArguments& arguments);
ExitStatus serve_page(const ServeArguments& arguments);
ExitStatus verify(const InstanceArguments& arguments, const std::string& packing_path);
ExitStatus list(const std::string& what, const std::string& format);
ExitStatus fetch(const FetchArguments& arguments);
ExitStatus init(const std::string& name);
ExitStatus run(const RunArguments& arguments);
ExitStatus merge(const MergeArguments& arguments);
ExitStatus map_reduce(const MapReduceArguments& arguments);
ExitStatus report(const ReportArguments& arguments);
ExitStatus query(const QueryArguments& arguments);
ExitStatus show(const StoredRunArguments& arguments);
ExitStatus replay(const StoredRunArguments& arguments);
ExitStatus remove(const RemoveArguments& arguments);
ExitStatus compare(const CompareArguments& arguments);
ExitStatus check(const CheckArguments& arguments);
ExitStatus bundle(const BundleArguments& arguments);
ExitStatus unbundle(const UnbundleArguments& arguments);

/// The name in the YAML file, if the word is the path of one; else the word.
std::string experiment_named_by(const std::string& word);

void check_formats(const ReportArguments& arguments);

/// Of the experiment of that name. Returns what the terminal shows: its headline tables, its cautions and its files.
std::string save_report(const std::string& name, const ReportArguments& arguments);

/// Refuses any other word, with a suggestion.
void require_choice(const std::string& flag, const std::string& word, const std::vector<std::string>& choices);

}  // namespace packlab::cli

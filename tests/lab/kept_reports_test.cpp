#include <fmt/format.h>

#include <cstdlib>

#include "lab/experiment/plan.hpp"
#include "lab/inputs/records.hpp"
#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "reports/data/digest.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

std::vector<std::filesystem::path> kept_files(const std::string& folder, std::string_view ending) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(project_root() / "docs" / folder)) {
        if (entry.path().string().ends_with(ending)) {
            files.push_back(entry.path());
        }
    }
    return files;
}

std::vector<std::filesystem::path> kept_reports() {
    std::vector<std::filesystem::path> reports = kept_files("results", ".md");
    std::ranges::copy(kept_files("results/gpu", ".md"), std::back_inserter(reports));
    return reports;
}

/// The rows of the last table with this caption, below its heading.
std::vector<std::string> rows_under(std::string_view report, std::string_view caption) {
    const std::vector<std::string_view> lines = split(report.substr(report.rfind(caption)), "\n");
    std::vector<std::string> rows;
    for (std::size_t line = 4; line < lines.size() && lines[line].starts_with('|'); ++line) {
        rows.emplace_back(lines[line]);
    }
    return rows;
}

std::string size_of_matrix(const Plan& plan) {
    std::set<std::tuple<std::size_t, std::size_t, std::int64_t>> runs;
    std::set<std::int64_t> seeds;
    for (const PlannedRun& run : plan.runs) {
        runs.emplace(run.instance, run.config, run.seed);
        seeds.insert(run.seed);
    }
    return fmt::format("profile has {}, over {}, {} and {}.", counted(std::ssize(runs), "run"),
                       counted(std::ssize(plan.instances), "instance"),
                       counted(std::ssize(plan.configs), "configuration"), counted(std::ssize(seeds), "seed"));
}

/// Whether a row of the table of configurations has this one's solver, stated parameters and budget.
bool describes(const std::string& row, const Config& config) {
    const std::vector<std::string_view> cells = split(row, "|");
    const auto is_shown = [&](const std::string& name) {
        const auto found = config.parameters.values().find(name);
        return found == config.parameters.values().end() ||
               std::ranges::any_of(split(cells.at(3), ","), [&](std::string_view setting) {
                   const std::string_view text = trimmed(setting.substr(setting.find('=') + 1));
                   const std::string wanted = to_text(found->second);
                   return trimmed(setting).starts_with(name + "=") &&
                          (text == wanted || (parse_real(text) && parse_real(text) == parse_real(wanted)));
               });
    };
    Budget shown;
    const std::vector<std::string_view> words = split(cells.at(4), " ");
    for (std::size_t word = 1; word < words.size(); ++word) {
        if (words[word] == "seconds") {
            shown.seconds = parse_real(words[word - 1]);
        } else if (words[word] == "evaluations") {
            shown.evaluations = std::stoll(std::string(words[word - 1]));
        }
    }
    return trimmed(cells.at(2)) == config.solver().name && std::ranges::all_of(config.given, is_shown) &&
           shown == config.budget;
}

}  // namespace

TEST_CASE("each kept report is of one clean build, and lacks no run", "[lab]") {
    for (const std::filesystem::path& path : kept_reports()) {
        CAPTURE(path.filename());
        const std::string report = read_text_file(path);
        const std::vector<std::string> builds = rows_under(report, "**Machine and build.**");
        REQUIRE(builds.size() == 1);
        CHECK_THAT(builds.front(), !has("dirty") && !has("no revision"));
        CHECK_THAT(report, !has("\n| missing |") && !has("Not run, for want of their data"));
    }
}

TEST_CASE("each kept report has the runs that its experiment plans", "[lab]") {
    if (const auto data = shared_file("data")) {
        setenv("PACKLAB_DATA", data->c_str(), 1);  // NOLINT(concurrency-mt-unsafe): no other thread runs yet.
    }
    for (const std::filesystem::path& path : kept_reports()) {
        CAPTURE(path.filename());
        const std::string report = read_text_file(path);
        const bool is_full = report.find("\nThe `full` profile has") != std::string::npos;
        const Plan plan = plan_experiment(project_root() / "experiments" / (path.stem().string() + ".yaml"),
                                          is_full ? "full" : "quick", built_in_catalogue());
        if (plan.report.find("absent") != nullptr) {
            skip(path.filename().string() + " needs a data set that is absent");
            continue;
        }
        CHECK_THAT(report, has(size_of_matrix(plan)));
        // The reports of earlier builds state no digest of their instances.
        if (const std::string words = "That of the instances alone is `"; report.find(words) != std::string::npos) {
            std::set<std::string> hashes;
            std::ranges::transform(plan.instances, std::inserter(hashes, hashes.end()), &PlannedInstance::hash);
            CHECK_THAT(report, has(words + reports::digest_of_instances(hashes)));
        }
        const std::vector<std::string> rows = rows_under(report, "**Configurations.**");
        for (const Config& config : plan.configs) {
            CAPTURE(config.label);
            CHECK(std::ranges::any_of(rows, [&](const std::string& row) { return describes(row, config); }));
        }
    }
}

TEST_CASE("the scoreboard of the papers, and the README's counts, follow from the kept reports", "[lab]") {
    const Finished checked = Scratch().run({"python3", project_root() / "scripts/scoreboard.py", "--check"});
    INFO(checked.err);
    CHECK(checked.status == 0);
}

TEST_CASE("each kept packing is valid, and better than the best known of its instance", "[lab]") {
    const std::map<std::string, BestKnown> records = bundled_records();
    const std::string_view ending = ".instance.json";
    const std::vector<std::filesystem::path> instances =
        kept_files(GENERATE("results/packings", "results/sheets"), ending);
    CHECK_FALSE(instances.empty());
    const Scratch scratch;
    for (const std::string instance : instances) {
        CAPTURE(instance);
        const std::string packing = instance.substr(0, instance.size() - ending.size()) + ".json";
        const std::string verdict = scratch.lab({"verify", instance, packing}).out;
        REQUIRE(verdict.starts_with("valid"));
        // The key covers every size and constraint, so this is the public instance.
        const std::string key = scratch.lab({"generate", instance, "--fingerprint"}).out;
        const double objective = std::stod(parse_json(read_text_file(packing), packing).at("objective").text());
        const double record = std::stod(records.at(key.substr(0, key.find('\n'))).objective);
        const bool is_maximised = read_text_file(instance).find("container-loading") != std::string::npos;
        CHECK((is_maximised ? objective > record : objective < record));
    }
}

}  // namespace packlab::tests

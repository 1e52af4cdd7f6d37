#include "reports/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/cli/report_files.hpp"
#include "lab/experiment/named_files.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/experiment/report_section.hpp"
#include "lab/experiment/yaml.hpp"
#include "lab/inputs/records.hpp"
#include "lab/store/database.hpp"
#include "lab/system/bundle.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "reports/formats/output.hpp"

namespace packlab::cli {
namespace {

/// The name, if it is safe in a path and in a link. Any other gets a hash, so that two names never share a file.
std::string stem_of(const std::string& name) {
    std::string stem = name;
    std::ranges::replace_if(
        stem, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '.'; }, '-');
    stem.erase(0, stem.find_first_not_of("-."));
    return stem == name ? stem : stem + (stem.empty() ? "" : "-") + hash_of(name).substr(0, 6);
}

std::vector<std::string> formats_in(const ReportArguments& arguments) {
    const std::vector<std::string_view> formats = split(arguments.format, ",");
    return {formats.begin(), formats.end()};
}

std::vector<reports::OutputFile> files_in(const std::string& format, SQLite::Database& database,
                                          const reports::Document& document, const std::string& stem) {
    if (format == "csv") {
        return reports::csv_files(document, stem, reports::read_rows(database, "SELECT * FROM planned_runs"));
    }
    if (format == "md") {
        return reports::markdown_files(document, stem);
    }
    return format == "html" ? reports::html_files(document, stem, reports::best_packings(database))
                            : reports::latex_files(document, stem);
}

/// The database does not know the folder of the experiment's file. Where only its name is given, the usual ones count.
void refuse_inputs(const std::vector<reports::OutputFile>& files, SQLite::Database& database, const std::string& name,
                   const ReportArguments& arguments) {
    namespace fs = std::filesystem;
    SQLite::Statement stored(database, "SELECT definition FROM experiments WHERE name = ?");
    stored.bind(1, name);
    stored.executeStep();
    const Node experiment = parse_yaml(stored.getColumn(0).getString(), name);
    std::error_code ignored;
    const fs::path own = arguments.experiment;
    const std::vector<fs::path> folders =
        fs::is_regular_file(own, ignored)
            ? std::vector{own.parent_path()}
            : std::vector{fs::path(), fs::path(arguments.database).parent_path(), bundle_folder() / "experiments"};
    for (const reports::OutputFile& file : files) {
        const fs::path path = fs::path(arguments.folder) / file.name;
        if (fs::equivalent(path, own, ignored) || fs::equivalent(path, arguments.database, ignored) ||
            (fs::exists(path, ignored) && std::ranges::any_of(folders, [&](const fs::path& folder) {
                 return names_file(experiment, folder, path);
             }))) {
            throw InputError(
                {path.string()},
                "the report would replace this input of the experiment; its runs are stored, so give another --out");
        }
    }
}

bool is_experiment_file(const std::filesystem::path& path) {
    std::error_code ignored;
    return (path.extension() == ".yaml" || path.extension() == ".yml") && std::filesystem::exists(path, ignored);
}

/// All of an experiment that decides its runs.
std::string matrix_text(const Node& root) {
    std::string text;
    for (const char* const key : {"instances", "solvers", "seeds", "budget", "timing", "exclude", "parts"}) {
        text += root.find(key) != nullptr ? to_json(root.at(key)) + "\n" : "\n";
    }
    return text;
}

Fingerprints stored_fingerprints(SQLite::Database& database, const std::string& name) {
    SQLite::Statement row(database,
                          "SELECT name, json FROM instances WHERE id IN (SELECT instance_id FROM plan_runs JOIN "
                          "experiments e ON e.id = experiment_id WHERE e.name = ?)");
    row.bind(1, name);
    Fingerprints fingerprints;
    while (row.executeStep()) {
        fingerprints.emplace_back(
            row.getColumn(0).getString(),
            fingerprint_of(build_instance(read_instance_json(row.getColumn(1).getString(), "a stored instance"))));
    }
    return fingerprints;
}

/// The report section as the file has it now. No instance's file is read.
Node section_in_file(const std::filesystem::path& file, SQLite::Database& database, const std::string& name) {
    reports::require_experiment(database, name);
    const reports::Row stored =
        reports::read_rows(
            database, "SELECT profile, definition, report FROM experiments WHERE name = " + reports::sql_text(name))
            .rows.front();
    const std::string profile = reports::text_in(stored[0]);
    const Node root = with_profile(parse_yaml(read_text_file(file, max_experiment_megabytes), file.string()), profile);
    check_keys_of_experiment(root);
    const Node before = parse_json(reports::text_in(stored[2]), "the stored report");
    std::vector<std::string> notes;
    Node section = report_section_of(root, file.parent_path(), notes, &before);
    for (const char* const key : {"absent", "latex_labels"}) {
        if (const Node* const member = before.find(key)) {
            section.add(*member, key);
        }
    }
    if (const Node* const records = root.find("records"); records != nullptr && records->flag()) {
        section.add(records_of(stored_fingerprints(database, name), *records), "records");
    }
    if (matrix_text(root) != matrix_text(with_profile(parse_yaml(reports::text_in(stored[1]), name), profile))) {
        notes.push_back(
            fmt::format("Warning: {} has changed outside its report too. The runs and labels are those of "
                        "the last `lab run`.",
                        file.string()));
    }
    for (const std::string& note : notes) {
        std::cerr << note << '\n';
    }
    return section;
}

std::string write_report(const std::string& name, const ReportArguments& arguments, bool reads_file) {
    Database database(arguments.database, Database::Access::read);
    // So that all of its tables show the same runs, while another program adds more.
    const SQLite::Transaction snapshot(database.sql());
    const std::optional<Node> section =
        reads_file ? std::optional(section_in_file(arguments.experiment, database.sql(), name)) : std::nullopt;
    const reports::Document document = reports::make_report(database.sql(), name, section ? &*section : nullptr);
    const std::filesystem::path folder = arguments.folder;
    std::string written;
    std::vector<reports::OutputFile> files;
    std::set<std::string> endings;
    const std::map<std::string, std::string> ending_of{
        {"md", ".svg"}, {"html", ".html"}, {"csv", ".csv"}, {"latex", ".tex"}};
    for (const std::string& format : formats_in(arguments)) {
        endings.insert(ending_of.at(format));
        std::vector<reports::OutputFile> more = files_in(format, database.sql(), document, stem_of(name));
        written += "Report: " + (folder / more.front().name).string() + "\n";
        std::ranges::move(more, std::back_inserter(files));
    }
    refuse_inputs(files, database.sql(), name, arguments);
    write_report_files(folder, stem_of(name), files, endings);
    std::string summary;
    for (const reports::Table& table : reports::headlines_of(document)) {
        summary += reports::plain_text(table) + "\n";
    }
    for (const reports::Block& block : document.blocks) {
        if (const auto* const paragraph = std::get_if<reports::Paragraph>(&block);
            paragraph != nullptr && paragraph->is_caution) {
            summary += on_one_line(paragraph->prose) + "\n\n";
        }
    }
    return summary + written;
}

}  // namespace

void check_formats(const ReportArguments& arguments) {
    for (const std::string& format : formats_in(arguments)) {
        require_choice("--format", format, {"md", "html", "csv", "latex"});
    }
}

std::string save_report(const std::string& name, const ReportArguments& arguments) {
    return write_report(name, arguments, false);
}

std::string experiment_named_by(const std::string& word) {
    return is_experiment_file(word) ? title_of_experiment(word).name : word;
}

ExitStatus report(const ReportArguments& arguments) {
    check_formats(arguments);
    std::cout << write_report(experiment_named_by(arguments.experiment), arguments,
                              is_experiment_file(arguments.experiment));
    return done;
}

}  // namespace packlab::cli

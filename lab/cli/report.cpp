#include "reports/report.hpp"

#include <algorithm>
#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/store/database.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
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

}  // namespace

void check_formats(const ReportArguments& arguments) {
    for (const std::string& format : formats_in(arguments)) {
        require_choice("--format", format, {"md", "html", "csv", "latex"});
    }
}

void write_report(const std::string& name, const ReportArguments& arguments) {
    Database database(arguments.database, Database::Access::read);
    // So that all of its tables show the same runs, while another program adds more.
    const SQLite::Transaction snapshot(database.sql());
    const reports::Document document = reports::make_report(database.sql(), name);
    const std::filesystem::path folder = arguments.folder;
    std::string written;
    for (const std::string& format : formats_in(arguments)) {
        const std::vector<reports::OutputFile> files = files_in(format, database.sql(), document, stem_of(name));
        for (const reports::OutputFile& file : files) {
            write_text_file(folder / file.name, file.text);
        }
        written += "Report: " + (folder / files.front().name).string() + "\n";
    }
    for (const reports::Table& table : reports::headlines_of(document)) {
        std::cout << reports::plain_text(table) << '\n';
    }
    std::cout << written;
}

std::string experiment_named_by(const std::string& word) {
    const std::filesystem::path path = word;
    std::error_code ignored;
    const bool is_file =
        (path.extension() == ".yaml" || path.extension() == ".yml") && std::filesystem::exists(path, ignored);
    return is_file ? title_of_experiment(path).name : word;
}

ExitStatus report(const ReportArguments& arguments) {
    check_formats(arguments);
    write_report(experiment_named_by(arguments.experiment), arguments);
    return done;
}

}  // namespace packlab::cli

#include "reports/report.hpp"

#include <algorithm>
#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/experiment/named_files.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/experiment/yaml.hpp"
#include "lab/store/database.hpp"
#include "lab/system/bundle.hpp"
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

}  // namespace

void check_formats(const ReportArguments& arguments) {
    for (const std::string& format : formats_in(arguments)) {
        require_choice("--format", format, {"md", "html", "csv", "latex"});
    }
}

std::string save_report(const std::string& name, const ReportArguments& arguments) {
    Database database(arguments.database, Database::Access::read);
    // So that all of its tables show the same runs, while another program adds more.
    const SQLite::Transaction snapshot(database.sql());
    const reports::Document document = reports::make_report(database.sql(), name);
    const std::filesystem::path folder = arguments.folder;
    std::string written;
    std::vector<reports::OutputFile> files;
    for (const std::string& format : formats_in(arguments)) {
        std::vector<reports::OutputFile> more = files_in(format, database.sql(), document, stem_of(name));
        written += "Report: " + (folder / more.front().name).string() + "\n";
        std::ranges::move(more, std::back_inserter(files));
    }
    refuse_inputs(files, database.sql(), name, arguments);
    for (const reports::OutputFile& file : files) {
        write_text_file(folder / file.name, file.text);
    }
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

std::string experiment_named_by(const std::string& word) {
    const std::filesystem::path path = word;
    std::error_code ignored;
    const bool is_file =
        (path.extension() == ".yaml" || path.extension() == ".yml") && std::filesystem::exists(path, ignored);
    return is_file ? title_of_experiment(path).name : word;
}

ExitStatus report(const ReportArguments& arguments) {
    check_formats(arguments);
    std::cout << save_report(experiment_named_by(arguments.experiment), arguments);
    return done;
}

}  // namespace packlab::cli

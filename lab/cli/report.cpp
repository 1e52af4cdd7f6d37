#include "reports/report.hpp"

#include <algorithm>
#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/store/database.hpp"
#include "lab/store/hash.hpp"
#include "model/formats/files.hpp"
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

}  // namespace

void write_report(const std::string& name, const ReportArguments& arguments) {
    Database database(arguments.database, Database::Access::read);
    const reports::Document document = reports::make_report(database.sql(), name);
    const std::vector<reports::OutputFile> files = reports::markdown_files(document, stem_of(name));
    const std::filesystem::path folder = arguments.folder;
    for (const reports::OutputFile& file : files) {
        write_text_file(folder / file.name, file.text);
    }
    for (const reports::Table& table : reports::headlines_of(document)) {
        std::cout << reports::plain_text(table) << '\n';
    }
    std::cout << "Report: " << (folder / files.front().name).string() << '\n';
}

ExitStatus report(const ReportArguments& arguments) {
    require_choice("--format", arguments.format, {"md"});
    const std::filesystem::path path = arguments.experiment;
    std::error_code ignored;
    const bool is_file =
        (path.extension() == ".yaml" || path.extension() == ".yml") && std::filesystem::exists(path, ignored);
    write_report(is_file ? title_of_experiment(path).name : arguments.experiment, arguments);
    return done;
}

}  // namespace packlab::cli

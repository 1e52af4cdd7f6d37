#include "lab/inputs/datasets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "lab/system/bundle.hpp"
#include "model/formats/files.hpp"
#include "model/sheets/csv.hpp"

namespace packlab {
namespace {

/// Under the header. A set's layout may be left out.
std::vector<CsvRow> rows_of_index(const char* name) {
    const std::filesystem::path path = bundle_folder() / "experiments/datasets" / name;
    std::vector<CsvRow> rows = parse_csv(read_text_file(path), path.string());
    for (CsvRow& row : rows) {
        if (row.fields.size() != 4 && row.fields.size() != 5) {
            throw InputError({path.string(), row.line}, "a row has four fields, or five");
        }
        row.fields.resize(5);
    }
    rows.erase(rows.begin(), rows.begin() + (rows.empty() ? 0 : 1));
    return rows;
}

std::vector<Dataset> read_index() {
    std::vector<Dataset> all;
    const std::vector<CsvRow> files = rows_of_index("files.csv");
    for (const auto& [line, fields] : rows_of_index("sets.csv")) {
        Dataset& dataset = all.emplace_back(Dataset{fields[0], fields[1], fields[2], fields[3], {}, fields[4]});
        for (const CsvRow& file : files) {
            if (file.fields[0] == dataset.name) {
                dataset.files.push_back({file.fields[1], file.fields[2], file.fields[3]});
            }
        }
    }
    return all;
}

std::filesystem::path path_in(const char* variable) {
    const char* const value = std::getenv(variable);
    return value != nullptr ? value : "";
}

}  // namespace

const std::vector<Dataset>& datasets() {
    static const std::vector<Dataset> all = read_index();
    return all;
}

const Dataset& dataset_named(std::string_view name, const Location& where) {
    const auto found = std::ranges::find(datasets(), name, &Dataset::name);
    if (found == datasets().end()) {
        throw InputError(where,
                         fmt::format("there is no data set \"{}\"{}", name, suggestion(name, names_of(datasets()))));
    }
    return *found;
}

std::filesystem::path data_folder() {
    if (const std::filesystem::path chosen = path_in("PACKLAB_DATA"); !chosen.empty()) {
        return std::filesystem::absolute(chosen);
    }
    const std::filesystem::path cache = path_in("XDG_CACHE_HOME");
    return std::filesystem::absolute((cache.empty() ? path_in("HOME") / ".cache" : cache) / "packlab/data");
}

bool is_present(const Dataset& dataset) {
    const std::filesystem::path folder = data_folder() / dataset.folder;
    std::error_code error;
    return !std::filesystem::is_empty(folder, error) && !error &&
           std::ranges::all_of(dataset.files, [&](const DatasetFile& file) {
               return std::filesystem::is_regular_file(folder / file.name, error);
           });
}

bool is_part_of(const Dataset& dataset, const std::filesystem::path& file) {
    // The orders of the cartons read this beside themselves.
    if (file.filename() == "boxes.csv" || file.filename() == "expected.csv") {
        return false;
    }
    return dataset.files.empty() || std::ranges::count(dataset.files, file.filename().string(), &DatasetFile::name) > 0;
}

std::string absence_text(const Dataset& dataset) {
    if (dataset.address.empty()) {
        return fmt::format(
            "the data set {} is missing, and has no address to fetch it from; put its files into {} ({})", dataset.name,
            (data_folder() / dataset.folder).string(), dataset.authors);
    }
    return fmt::format("the data set {0} is missing; get it with `lab fetch {0}`", dataset.name);
}

}  // namespace packlab

#include "lab/inputs/records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lab/system/bundle.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/sheets/csv.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

std::vector<CsvRow> record_rows(const char* name, std::size_t columns) {
    const std::filesystem::path path = bundle_folder() / "experiments/records" / name;
    std::vector<CsvRow> rows = parse_csv(read_text_file(path), path.string());
    for (const CsvRow& row : rows) {
        if (row.fields.size() != columns) {
            throw InputError({path.string(), row.line}, fmt::format("expected {} fields", columns));
        }
    }
    rows.erase(rows.begin(), rows.begin() + (rows.empty() ? 0 : 1));
    return rows;
}

}  // namespace

std::string fingerprint_of(const Instance& instance) {
    Instance nameless = instance;
    nameless.name.clear();
    std::ranges::for_each(nameless.items, [](ItemType& item) { item.id.clear(); });
    std::ranges::for_each(nameless.containers, [](ContainerType& container) {
        container.id.clear();
        container.is_pallet = false;
    });
    // The JSON form has a line for each item and container.
    const std::string json = instance_json(nameless);
    std::vector<std::string_view> lines = split(json, "\n");
    for (std::string_view& line : lines) {
        line = line.substr(0, line.find_last_not_of(",]}") + 1);
    }
    std::ranges::sort(lines);
    return hash_of(fmt::format("{}", fmt::join(lines, "\n")));
}

std::map<std::string, BestKnown> bundled_records() {
    std::map<std::string, std::string> sources;
    for (const CsvRow& row : record_rows("sources.csv", 2)) {
        sources[row.fields[0]] = row.fields[1];
    }
    std::map<std::string, BestKnown> records;
    for (const char* const file : {"by-class.csv", "best-known.csv"}) {
        for (const CsvRow& row : record_rows(file, 4)) {
            const auto source = sources.find(row.fields[3]);
            if (source == sources.end() || !parse_real(row.fields[2])) {
                throw InputError({file, row.line}, "a record needs a number, and a source of sources.csv");
            }
            const std::vector<std::string_view> members = split(row.fields[0], " ");
            for (const std::string_view fingerprint : members) {
                records[std::string(fingerprint)] = {row.fields[2], source->second,
                                                     members.size() > 1 ? row.fields[1] : "", members.size()};
            }
        }
    }
    return records;
}

}  // namespace packlab

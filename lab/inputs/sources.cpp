#include "lab/inputs/sources.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lab/inputs/workbook.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/sheets/table.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

bool is_named_for_containers(const Workbook::Worksheet& worksheet) {
    return !worksheet.is_hidden &&
           sheets::is_one_of(replaced(sheets::folded(worksheet.name), " ", ""), sheets::titles_of_stock());
}

/// Of the one that the user names; or else of the only one that can be meant.
WorksheetText worksheet_text(Workbook& workbook, const std::string& source, sheets::Listing listing,
                             const Reading& reading, std::vector<std::string>& notes) {
    const bool is_items = listing == sheets::Listing::items;
    const std::optional<std::string>& wanted = is_items ? reading.worksheet : reading.containers_worksheet;
    const std::vector<Workbook::Worksheet>& all = workbook.worksheets();
    if (wanted) {
        const auto found =
            std::ranges::find_if(all, [&](const auto& each) { return sheets::is_same_title(each.name, *wanted); });
        if (found == all.end()) {
            throw InputError(
                {source}, fmt::format(R"(there is no worksheet "{}"{})", *wanted, suggestion(*wanted, names_of(all))));
        }
        return workbook.text_of(*found, notes);
    }
    const bool has_named = std::ranges::any_of(all, is_named_for_containers) && all.size() > 1;
    std::vector<std::string> names;
    WorksheetText text;
    for (const Workbook::Worksheet& worksheet : all) {
        std::vector<std::string> own_notes;
        if (worksheet.is_hidden || (has_named && is_named_for_containers(worksheet) == is_items) ||
            (is_items && worksheet.name == reading.containers_worksheet)) {
            continue;
        }
        if (WorksheetText own = workbook.text_of(worksheet, own_notes);
            sheets::has_header(own.csv, reading.sheet, listing)) {
            names.push_back(on_one_line(worksheet.name));
            notes.insert(notes.end(), own_notes.begin(), own_notes.end());
            text = std::move(own);
        }
    }
    if (names.empty()) {
        throw InputError(
            {source},
            "no worksheet has a header; a row must name the sides, as in id, length, width, height, quantity");
    }
    if (names.size() > 1) {
        throw InputError({source},
                         fmt::format(R"(the worksheets "{}" all list sizes; choose one with {} NAME)",
                                     fmt::join(names, R"(", ")"), is_items ? "--worksheet" : "--containers-worksheet"));
    }
    if (all.size() > 1) {
        notes.push_back(fmt::format(R"({}: the {} are those of the worksheet "{}")", source,
                                    is_items ? "items" : "containers", names.front()));
    }
    return text;
}

sheets::Options options_for(const WorksheetText& text, const Reading& reading) {
    sheets::Options options = reading.sheet;
    options.hidden_columns = text.hidden_columns;
    options.is_worksheet = true;
    return options;
}

}  // namespace

Source read_source(const std::filesystem::path& path, const Reading& reading) {
    std::string bytes = read_file(path);
    if (!is_workbook(bytes)) {
        if (reading.worksheet) {
            throw InputError({path.string()}, "a worksheet is named, but this is no workbook");
        }
        return {InstanceFile(reading.sheet, std::move(bytes), path)};
    }
    Workbook workbook(bytes, path.string());
    std::vector<std::string> notes;
    WorksheetText text = worksheet_text(workbook, path.string(), sheets::Listing::items, reading, notes);
    const bool has_containers =
        reading.containers_worksheet ||
        (workbook.worksheets().size() > 1 && std::ranges::any_of(workbook.worksheets(), is_named_for_containers));
    return {InstanceFile(options_for(text, reading), std::move(text.csv), path), std::move(notes), has_containers};
}

InstanceDraft read_container_source(const std::filesystem::path& path, const Reading& reading) {
    const std::string bytes = read_file(path);
    std::vector<std::string> notes;
    WorksheetText text;
    if (is_workbook(bytes)) {
        Workbook workbook(bytes, path.string());
        text = worksheet_text(workbook, path.string(), sheets::Listing::containers, reading, notes);
    } else {
        text.csv = decoded_text(bytes, {path.string()}, &notes);
    }
    InstanceDraft draft = sheets::read_container_sheet(text.csv, path.string(),
                                                       is_workbook(bytes) ? options_for(text, reading) : reading.sheet);
    draft.notes.insert(draft.notes.begin(), notes.begin(), notes.end());
    return draft;
}

InstanceDraft read_held(const HeldInput& input, const std::string& name, sheets::Listing listing,
                        const Reading& reading) {
    const bool is_items = listing == sheets::Listing::items;
    if (is_items ? reading.worksheet : reading.containers_worksheet) {
        throw InputError({name}, "a worksheet is named, but this is no workbook");
    }
    if (const auto* const sheet = std::get_if<std::string>(input.get())) {
        return is_items ? sheets::read_item_sheet(*sheet, name, reading.sheet)
                        : sheets::read_container_sheet(*sheet, name, reading.sheet);
    }
    const Node& root = std::get<Node>(*input);
    if (is_items) {
        return instance_in(root);
    }
    if (root.elements().empty()) {
        root.refuse("the list is empty");
    }
    return {.containers = containers_in(root)};
}

}  // namespace packlab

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

SheetText text_of_worksheet(Workbook& workbook, const std::string& source, sheets::Listing listing,
                            const Reading& reading) {
    SheetText sheet{.options = reading.sheet};
    WorksheetText text = worksheet_text(workbook, source, listing, reading, sheet.notes);
    sheet.csv = std::move(text.csv);
    sheet.options.hidden_columns = std::move(text.hidden_columns);
    sheet.options.is_worksheet = true;
    return sheet;
}

bool lists_containers(const Workbook& workbook, const Reading& reading) {
    return reading.containers_worksheet ||
           (workbook.worksheets().size() > 1 && std::ranges::any_of(workbook.worksheets(), is_named_for_containers));
}

Source source_of(std::string bytes, const std::filesystem::path& path, const Reading& reading) {
    if (!is_workbook(bytes)) {
        if (reading.worksheet) {
            throw InputError({path.string()}, "a worksheet is named, but this is no workbook");
        }
        return {InstanceFile(reading.sheet, std::move(bytes), path)};
    }
    const auto held = std::make_shared<const std::string>(std::move(bytes));
    Workbook workbook(*held, path.string());
    SheetText text = text_of_worksheet(workbook, path.string(), sheets::Listing::items, reading);
    const bool has_containers = lists_containers(workbook, reading);
    return {InstanceFile(text.options, std::move(text.csv), path), std::move(text.notes), has_containers,
            has_containers ? held : nullptr};
}

}  // namespace

Source read_source(const std::filesystem::path& path, const Reading& reading) {
    return source_of(read_file(path), path, reading);
}

Source source_in(const std::string& bytes, const std::string& name, Reading reading) {
    reading.sheet.stands_alone = true;
    return source_of(bytes, name, reading);
}

SheetText sheet_text_in(const std::string& bytes, const std::string& name, sheets::Listing listing,
                        const Reading& reading) {
    if (is_workbook(bytes)) {
        Workbook workbook(bytes, name);
        return text_of_worksheet(workbook, name, listing, reading);
    }
    SheetText text{.options = reading.sheet};
    text.csv = decoded_text(bytes, {name}, &text.notes);
    return text;
}

bool has_containers_worksheet(const std::string& bytes, const std::string& name, const Reading& reading) {
    return is_workbook(bytes) && lists_containers(Workbook(bytes, name), reading);
}

InstanceDraft container_source_in(const std::string& bytes, const std::string& name, const Reading& reading) {
    const SheetText text = sheet_text_in(bytes, name, sheets::Listing::containers, reading);
    InstanceDraft draft = sheets::read_container_sheet(text.csv, name, text.options);
    draft.notes.insert(draft.notes.begin(), text.notes.begin(), text.notes.end());
    return draft;
}

InstanceDraft read_container_source(const std::filesystem::path& path, const Reading& reading) {
    return container_source_in(read_file(path), path.string(), reading);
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

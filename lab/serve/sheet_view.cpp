#include "lab/serve/sheet_view.hpp"

#include <fmt/format.h>

#include "lab/planning/input.hpp"
#include "lab/serve/http.hpp"
#include "model/sheets/editing.hpp"
#include "model/text.hpp"

namespace packlab::serve {
namespace {

using sheets::Listing;

constexpr std::size_t rows_on_a_page = 100;
constexpr std::size_t most_shown_columns = 100;

struct OpenSheet {
    std::string name;
    Listing listing = Listing::items;
    SheetText text;
    sheets::Grid grid;
};

/// Nothing if the job has no such list, or has it in a file that is no sheet.
std::optional<OpenSheet> open_sheet(const planning::InstanceArguments& instance, Listing listing) {
    const auto stock = std::ranges::find(instance.overrides, "containers", &Override::key);
    const bool is_apart = listing == Listing::containers && stock != instance.overrides.end();
    const std::string& name = is_apart ? stock->text : instance.source;
    const Reading reading = reading_in(instance.overrides);
    if (listing == Listing::containers && !is_apart &&
        (std::ranges::count(instance.overrides, "container", &Override::key) > 0 ||
         !has_containers_worksheet(*instance.bytes, name, reading))) {
        return std::nullopt;
    }
    SheetText text = sheet_text_in(is_apart ? *stock->bytes : *instance.bytes, name, listing, reading);
    std::optional<sheets::Grid> grid = sheets::grid_with(text.options, text.csv, name, listing);
    grid = grid ? std::move(grid) : sheets::grid_without_header(text.csv, name);
    return grid ? std::optional(OpenSheet{name, listing, std::move(text), std::move(*grid)}) : std::nullopt;
}

std::vector<std::string> shown_fields(const CsvRow& row, std::size_t width) {
    std::vector<std::string> fields = row.fields;
    fields.resize(width);
    return fields;
}

Json sheet_json(const OpenSheet& sheet, std::size_t first) {
    const std::vector<CsvRow>& rows = sheet.grid.rows;
    first = std::min(first, (rows.size() - 1) / rows_on_a_page * rows_on_a_page);
    const std::span<const CsvRow> shown =
        std::span(rows).subspan(first + 1, std::min(rows_on_a_page, rows.size() - first - 1));
    std::size_t width = rows.front().fields.size();
    for (const CsvRow& row : shown) {
        width = std::max(width, row.fields.size());
    }
    const std::vector<std::string> titles = shown_fields(rows.front(), std::min(width, most_shown_columns));
    const std::map<std::size_t, sheets::ColumnRole> roles = sheets::roles_in(sheet.grid.header);
    const auto column_json = [&](const std::string& title) {
        const auto found = roles.find(&title - titles.data());
        const sheets::ColumnRole role = found != roles.end() ? found->second : sheets::ColumnRole{};
        return Json::object(
            {{"title", title},
             {"role", role.name},
             {"unit", role.unit != nullptr ? role.unit->name : ""},
             {"units", Json::list(role.quantity ? usual_units(*role.quantity) : std::vector<std::string_view>{})}});
    };
    const auto row_json = [&](const CsvRow& row) {
        return Json::object({{"line", row.line}, {"cells", Json::list(shown_fields(row, titles.size()))}});
    };
    return Json::object({{"name", sheet.name},
                         {"line", rows.front().line},
                         {"columns", Json::list(titles, column_json)},
                         {"roles", Json::list(sheets::roles_on_offer(sheet.listing))},
                         {"rows", Json::list(shown, row_json)},
                         {"first", first},
                         {"pageSize", rows_on_a_page},
                         {"count", rows.size() - 1},
                         {"lastLine", rows.back().line}});
}

/// Questions that wait for no container, since any would leave them open.
void add_header_messages(const OpenSheet& sheet, std::vector<std::string>& errors, std::vector<std::string>& notes) {
    for (const Ambiguity& each : sheet.grid.header.ambiguities) {
        if (each.matters == Ambiguity::Matters::always) {
            errors.emplace_back(InputError(each.where, each.text).what());
        }
    }
    for (const std::string& warning : sheet.grid.header.warnings) {
        notes.push_back(fmt::format("Warning: {}:{}: {}", sheet.name, sheet.grid.rows.front().line, warning));
    }
}

std::vector<std::string> without_repeats(const std::vector<std::string>& messages) {
    constexpr std::size_t most_messages = 200;
    std::vector<std::string> lines;
    for (const std::string& message : messages) {
        for (const std::string_view line : split(message, "\n")) {
            if (lines.size() < most_messages && std::ranges::count(lines, line) == 0) {
                lines.emplace_back(line);
            }
        }
    }
    return lines;
}

}  // namespace

Json reading_json(const Node& request) {
    const planning::SolveArguments arguments = arguments_of(request.at("job"));
    std::vector<std::string> errors;
    std::vector<std::string> notes;
    std::size_t sides = 0;
    bool lacks_container = false;
    try {
        const InstanceDraft stated = planning::stated_draft(arguments.instance);
        sides = stated.items.empty() ? 0 : stated.items.front().size.size();
        notes = stated.notes;
        lacks_container = stated.containers.empty() && stated.problem != Problem::smallest_box &&
                          std::ranges::none_of(arguments.instance.overrides, [](const Override& given) {
                              return given.key == "container" || given.key == "containers" ||
                                     (given.key == "problem" && given.text == name_of(Problem::smallest_box));
                          });
        if (!lacks_container) {
            const auto note = [&](const std::string& text) { notes.push_back(text); };
            sides = static_cast<std::size_t>(planning::read_input(arguments.instance, note).layout.instance.dimensions);
        }
    } catch (const InputError& error) {
        errors.emplace_back(error.what());
    }
    const auto table_json = [&](Listing listing, const char* key) {
        try {
            const std::optional<OpenSheet> sheet = open_sheet(arguments.instance, listing);
            if (sheet) {
                add_header_messages(*sheet, errors, notes);
            }
            const Node* const first = request.find(key);
            return sheet ? sheet_json(*sheet, first != nullptr ? static_cast<std::size_t>(first->whole()) : 0) : Json();
        } catch (const InputError& error) {
            errors.emplace_back(error.what());
            return Json();
        }
    };
    const Json items = table_json(Listing::items, "items");
    const Json containers = table_json(Listing::containers, "containers");
    return Json::object({{"items", items},
                         {"containers", containers},
                         {"sides", sides},
                         {"lacksContainer", lacks_container},
                         {"errors", Json::list(without_repeats(errors))},
                         {"notes", Json::list(without_repeats(notes))},
                         {"command", command_for(arguments)}});
}

Json edited_json(const Node& request) {
    const planning::SolveArguments arguments = arguments_of(request.at("job"));
    const bool is_items = request.at("sheet").text() == "items";
    const std::optional<OpenSheet> sheet =
        open_sheet(arguments.instance, is_items ? Listing::items : Listing::containers);
    const std::int64_t column = request.at("column").whole();
    if (!sheet || column < 0 || column >= static_cast<std::int64_t>(most_shown_columns)) {
        throw InputError({}, "there is no such cell");
    }
    const Node* const unit = request.find("unit");
    const auto place = static_cast<std::size_t>(column);
    const std::string text =
        unit != nullptr ? sheets::title_with_unit(sheet->grid, place, unit->text()) : request.at("text").text();
    const std::string csv =
        sheets::with_cell(sheet->text.csv, sheet->grid, {request.at("line").whole(), place}, text, sheet->text.options);
    std::string stem = std::filesystem::path(sheet->name).stem().string();
    if (!stem.ends_with("-edited")) {
        stem += !is_items && sheet->name == arguments.instance.source ? "-containers-edited" : "-edited";
    }
    return Json::object(
        {{"file", Json::object({{"name", stem + ".csv"}, {"bytes", to_base64(marked_as_utf8(csv))}})}, {"text", text}});
}

}  // namespace packlab::serve

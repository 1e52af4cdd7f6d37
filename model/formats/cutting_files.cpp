#include "model/formats/cutting_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/formats/number_rows.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

using Entries = std::vector<FileEntry>;

/// Of a row that may go on with words.
NumberRow numbers_of(NumberRows& rows, std::size_t count, std::string_view what) {
    NumberRow row = rows.take(count, SIZE_MAX, what);
    if (row.fields.size() > count && parse_real(row.fields[count])) {
        row.expect(count, count, what);
    }
    row.fields.resize(count);
    return row;
}

std::vector<Decimal> first_sides(NumberRow row, std::size_t count) {
    row.fields.resize(count);
    return row.sides();
}

void add_stock(InstanceDraft& draft, const NumberRow& row, const std::vector<Decimal>& sides) {
    const std::string noun = sides.size() == 1 ? "bar" : (sides.size() == 2 ? "sheet" : "container");
    draft.containers.push_back(
        {row.where,
         draft.containers.empty() ? noun : fmt::format("{} {}", noun, draft.containers.size() + 1),
         {sides.begin(), sides.end()}});
}

ItemDraft& add_piece(InstanceDraft& draft, const NumberRow& row, std::vector<Decimal> sides, std::int64_t quantity) {
    return draft.items.emplace_back(
        ItemDraft{row.where, std::to_string(draft.items.size() + 1), std::move(sides), quantity, {"none"}});
}

void set_value(ItemDraft& item, std::string_view text) {
    item.fields = {{Constraint::value, {{parse_decimal(text, "value", item.where)}}}};
}

InstanceDraft with_one_sheet(NumberRows& rows, Problem problem) {
    const NumberRow sheet = rows.take(2, 2, "the sheet's two sides");
    InstanceDraft draft{sheet.where, rows.stem(), problem};
    add_stock(draft, sheet, sheet.sides());
    return draft;
}

void add_demands(InstanceDraft& draft, NumberRows& rows, std::int64_t count, std::size_t sides, std::size_t fields) {
    for (; count > 0; --count) {
        const NumberRow row = rows.take(fields, fields, "a piece's size and its demand");
        add_piece(draft, row, first_sides(row, sides), fields > sides ? row.count(sides, "the demand") : 1);
    }
}

Entries ended(NumberRows& rows, InstanceDraft draft) {
    rows.expect_end(std::ssize(draft.items), "piece");
    return {std::move(draft)};
}

Entries read_classes(std::string_view text, const std::string& source) {
    Entries entries;
    for (NumberRows rows(text, source); const std::optional<NumberRow> head = rows.next();) {
        InstanceDraft draft{head->where, fmt::format("{}-{}", rows.stem(), entries.size() + 1), Problem::bin_packing};
        const std::int64_t count = numbers_of(rows, 1, "the number of pieces").count(0, "the number of pieces");
        numbers_of(rows, 2, "the instance's two numbers");
        const auto turned = [](const NumberRow& row) { return std::vector{row.sides().back(), row.sides().front()}; };
        const NumberRow bin = numbers_of(rows, 2, "the bin's height and width");
        add_stock(draft, bin, turned(bin));
        while (std::ssize(draft.items) < count) {
            const NumberRow piece = numbers_of(rows, 2, "a piece's height and width");
            add_piece(draft, piece, turned(piece), 1);
        }
        entries.emplace_back(std::move(draft));
    }
    return entries;
}

Entries read_imahori(std::string_view text, const std::string& source) {
    NumberRows rows(text, source);
    InstanceDraft draft = with_one_sheet(rows, Problem::bin_packing);
    add_demands(draft, rows, rows.take_count("the number of pieces"), 2, 3);
    return ended(rows, std::move(draft));
}

Entries read_furniture(std::string_view text, const std::string& source) {
    NumberRows rows(text, source);
    while (!parse_real(rows.take("the number of instances").fields.front())) {
    }
    InstanceDraft draft = with_one_sheet(rows, Problem::bin_packing);
    add_demands(draft, rows, rows.take_count("the number of pieces"), 2, 3);
    return ended(rows, std::move(draft));
}

Entries read_cintra(std::string_view text, const std::string& source) {
    NumberRows rows(text, source);
    const NumberRow head = rows.take(6, 6, "the numbers of sides, sheets and pieces");
    InstanceDraft draft{head.where, rows.stem(), Problem::bin_packing};
    for (std::int64_t left = head.count(1, "the number of sheets"); left > 0; --left) {
        if (const NumberRow sheet = rows.take(3, 3, "a sheet's sides and cost"); draft.containers.empty()) {
            add_stock(draft, sheet, first_sides(sheet, 2));
        }
    }
    add_demands(draft, rows, head.count(2, "the number of pieces"), 2, 4);
    // The file ends with its own name.
    if (NumberRows ahead = rows; ahead.next().value_or(NumberRow{}).fields.size() == 1) {
        rows = ahead;
    }
    draft.notes.emplace_back(
        "Of the sheets in Cintra's files, only the first is used, as in the published counts; --containers gives "
        "others.");
    return ended(rows, std::move(draft));
}

Entries read_several_sheets(std::string_view text, const std::string& source) {
    NumberRows rows(text, source);
    InstanceDraft draft{{source}, rows.stem(), Problem::bin_packing};
    for (std::int64_t left = rows.take_count("the number of sheets"); left > 0; --left) {
        const NumberRow sheet = rows.take(3, 3, "a sheet's sides and stock");
        add_stock(draft, sheet, first_sides(sheet, 2));
        draft.containers.back().quantity = sheet.count(2, "the stock");
    }
    add_demands(draft, rows, rows.take_count("the number of pieces"), 2, 2);
    return ended(rows, std::move(draft));
}

Entries read_valued_pieces(std::string_view text, const std::string& source) {
    NumberRows rows(text, source);
    InstanceDraft draft = with_one_sheet(rows, Problem::container_loading);
    for (std::int64_t left = rows.take_count("the number of pieces"); left > 0; --left) {
        const NumberRow row = rows.take(4, 4, "a piece's sides, value and copies");
        set_value(add_piece(draft, row, first_sides(row, 2), row.count(3, "the copies")), row.fields[2]);
    }
    return ended(rows, std::move(draft));
}

Entries read_valued_boxes(std::string_view text, const std::string& source) {
    const std::string spaced = replaced(text, ",", " ");
    NumberRows rows(spaced, source);
    const NumberRow head = rows.take(4, 4, "dim and the container's three sides");
    InstanceDraft draft{head.where, rows.stem(), Problem::container_loading};
    add_stock(draft, head, head.sides(1));
    while (std::optional<NumberRow> row = rows.next()) {
        row->expect(7, 7, "box, its number, three sides, its value and its copies");
        row->fields.erase(row->fields.begin(), row->fields.begin() + 2);
        set_value(add_piece(draft, *row, first_sides(*row, 3), row->count(4, "the copies")), row->fields[3]);
    }
    return {std::move(draft)};
}

/// The third number after a name is a best-known value, and is not read.
Entries read_falkenauer(std::string_view text, const std::string& source) {
    NumberRows rows(text, source);
    Entries entries;
    const std::int64_t count = rows.take_count("the number of instances");
    while (std::ssize(entries) < count) {
        const NumberRow name = rows.take(1, 1, "an instance's name");
        InstanceDraft draft{name.where, std::string(name.fields.front()), Problem::bin_packing};
        const NumberRow head = rows.take(3, 3, "the capacity, the number of pieces and the best count");
        add_stock(draft, head, first_sides(head, 1));
        add_demands(draft, rows, head.count(1, "the number of pieces"), 1, 1);
        entries.emplace_back(std::move(draft));
    }
    rows.expect_end(count, "instance");
    return entries;
}

Entries read_named_bars(std::string_view text, const std::string& source) {
    Entries entries;
    std::map<std::string, int> counts;
    for (NumberRows rows(text, source); const std::optional<NumberRow> name = rows.next();) {
        InstanceDraft draft{name->where, "", Problem::bin_packing};
        for (const std::string_view word : name->fields) {
            draft.name += replaced(word, "'", "");
        }
        // Two of Wäscher and Gau's have one name.
        if (const int count = ++counts[draft.name]; count > 1) {
            draft.name += "-" + std::to_string(count);
        }
        const std::int64_t count = rows.take_count("the number of lengths");
        const NumberRow bar = rows.take(1, 1, "the capacity");
        add_stock(draft, bar, bar.sides());
        add_demands(draft, rows, count, 1, 2);
        entries.emplace_back(std::move(draft));
    }
    return entries;
}

}  // namespace

FileReader reader_of_cutting_file(std::string_view text) {
    const std::string_view start = trimmed(text.substr(0, 2000));
    if (start.starts_with("dim,") || start.starts_with("***2D Rectangular")) {
        return start.front() == 'd' ? read_valued_boxes : read_furniture;
    }
    // For each of the first rows, the number of its fields, or w if it has a word.
    std::string shape;
    NumberRows rows(start, "");
    for (std::optional<NumberRow> row; shape.size() < 4 && (row = rows.next());) {
        const bool has_word =
            std::ranges::any_of(row->fields, [](std::string_view field) { return !parse_real(field); });
        shape += has_word ? 'w' : static_cast<char>('0' + std::min<std::size_t>(9, row->fields.size()));
    }
    if (shape == "wwww" && start.substr(0, start.find('\n')).find("PROBLEM CLASS") != std::string_view::npos) {
        return read_classes;
    }
    static const std::map<std::string_view, FileReader> readers{{"w112", read_named_bars}, {"1w3", read_falkenauer},
                                                                {"63", read_cintra},       {"13", read_several_sheets},
                                                                {"213", read_imahori},     {"214", read_valued_pieces}};
    const auto found = std::ranges::find_if(readers, [&](const auto& entry) { return shape.starts_with(entry.first); });
    // A strip whose pieces are numbered has the shape of Imahori's files.
    const bool is_numbered = shape == "2133" && [&] {
        NumberRows again(start, "");
        again.next();
        again.next();
        return again.take("").fields.front() == "1" && again.take("").fields.front() == "2";
    }();
    return found != readers.end() && !is_numbered ? found->second : nullptr;
}

}  // namespace packlab

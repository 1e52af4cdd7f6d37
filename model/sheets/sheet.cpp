#include "model/sheets/sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <unordered_map>

#include <utility>
#include "model/sheets/sheet_reader.hpp"
#include "model/sheets/totals.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

/// Nothing if the part has no grain; else whether that runs along its width.
std::optional<bool> grain_in(const SheetReader& sheet, const CsvRow& row) {
    const std::string text = folded(sheet.text_in(row, Role::grain));
    if (is_one_of(text, " - none any ohne sans") || truth_of(text) == false) {
        return std::nullopt;
    }
    const bool is_across = is_one_of(text, "w width widthwise across cross quer largeur");
    if (!is_across && !truth_of(text) &&
        !is_one_of(text, "l length lengthwise long along v h vertical horizontal langs longueur")) {
        throw InputError(sheet.place_of(row), fmt::format("the grain cannot be \"{}\"; give yes, no, length or width",
                                                          sheet.text_in(row, Role::grain)));
    }
    return is_across;
}

bool answer_in(const SheetReader& sheet, const CsvRow& row, Role role) {
    const std::string_view text = sheet.text_in(row, role);
    if (!text.empty() && !truth_of(text)) {
        throw InputError(sheet.place_of(row), fmt::format("{} cannot be \"{}\"; give yes or no", name_of(role), text));
    }
    return truth_of(text) == true;
}

/// As PackingSolver's files state them: a column for each, or one number with a bit for each. Empty without those.
std::vector<std::string> turns_in(const SheetReader& sheet, const CsvRow& row) {
    const Header& header = sheet.table().header;
    std::vector<std::string> turns;
    for (const auto& [turn, column] : header.turns) {
        turns.insert(turns.end(), truth_of(trimmed(row.fields[column.index])) == true ? 1 : 0, turn);
    }
    const bool has_bits = sheet.has(Role::rotation) && header.columns.at(Role::rotation).title == "ROTATIONS" &&
                          header.sides.size() == 3 && header.columns.at(header.sides.front()).title == "X";
    const std::int64_t bits =
        has_bits ? parse_whole(sheet.text_in(row, Role::rotation), "ROTATIONS", sheet.place_of(row)) : 0;
    for (std::int64_t bit = 1; const char* const turn : {"lwh", "wlh", "hwl", "whl", "lhw", "hlw"}) {
        turns.insert(turns.end(), (bits & std::exchange(bit, 2 * bit)) != 0 ? 1 : 0, turn);
    }
    return turns.empty() && !header.turns.empty() ? std::vector<std::string>{"none"} : turns;
}

std::vector<std::string> rotation_in(const SheetReader& sheet, const CsvRow& row, std::size_t sides) {
    const std::string text = lower_case(sheet.text_in(row, Role::rotation));
    const std::string_view upright = sheet.text_in(row, Role::upright);
    const bool is_upright = answer_in(sheet, row, Role::upright);
    if (const std::optional<bool> is_across = sides == 2 ? grain_in(sheet, row) : std::nullopt) {
        return {*is_across ? "wl" : "none"};
    }
    if (answer_in(sheet, row, Role::oriented)) {
        return {"none"};
    }
    if (std::vector<std::string> turns = turns_in(sheet, row); !turns.empty()) {
        return turns;
    }
    if (text.empty() || truth_of(text) == true || is_one_of(text, "any all free")) {
        const bool is_drum =
            sides == 3 && text.empty() && upright.empty() && !sheet.text_in(row, Role::diameter).empty();
        return {is_upright || is_drum ? "upright" : "any"};
    }
    // MaxCut leaves it to the material, which may have a grain.
    if (truth_of(text) == false || text == "fixed" || text == "same as material" || text == "2") {
        return {"none"};
    }
    std::vector<std::string> words;
    for (const std::string_view word : split(text, ",;|/ []\"'")) {
        words.insert(words.end(), word.empty() ? 0 : 1, std::string(word));
    }
    return words;
}

/// Names a row without a name by its number. A repeated name gets a number: "name (2)".
class Names {
public:
    explicit Names(std::size_t rows) { counts_.reserve(rows); }

    std::string next(std::string_view written, const Location& where, std::vector<std::string>& notes) {
        const std::string name = written.empty() ? std::to_string(rows_ + 1) : std::string(written);
        ++rows_;
        std::string unique = name;
        while (!counts_.try_emplace(unique, 1).second) {
            unique = fmt::format("{} ({})", name, ++counts_[name]);
        }
        if (unique != name && notes.size() < most_notes) {
            notes.push_back(on_one_line(fmt::format(R"({}:{}: "{}" is there already, so this is "{}")", where.source,
                                                    where.line, name, unique)));
        }
        return unique;
    }

private:
    static constexpr std::size_t most_notes = 20;

    std::size_t rows_ = 0;
    std::unordered_map<std::string, std::size_t> counts_;
};

/// The other sides are 0 until their columns come.
void add_member(StatedFields& fields, StatedField side, std::size_t member, std::size_t members) {
    const StatedField* const known = find_field(fields, side.constraint);
    StatedField whole = known != nullptr ? *known : StatedField{side.constraint, {}, side.where};
    whole.value.numbers.resize(members);
    whole.units.resize(members);
    whole.value.numbers[member] = side.value.numbers.front();
    whole.units[member] = side.units.front();
    set_field(fields, std::move(whole));
}

/// Empty if no edge has any.
std::vector<std::string> edges_in(const SheetReader& sheet, const CsvRow& row) {
    std::vector<std::string> edges;
    for (const auto& [edge, column] : sheet.table().header.edges) {
        const std::string text = on_one_line(trimmed(row.fields[column.index]));
        if (!is_one_of(folded(text), " - none ohne sans") && truth_of(text) != false) {
            edges.resize(4);
            edges[edge] = truth_of(text) && text != "1" ? "banding" : text;
        }
    }
    return edges;
}

bool has_column_for(const SheetReader& sheet, Constraint constraint) {
    return std::ranges::any_of(sheet.table().header.fields,
                               [&](const FieldColumn& each) { return each.meaning.rule->constraint == constraint; });
}

StatedFields fields_in(SheetReader& sheet, const CsvRow& row, InstanceDraft& draft) {
    StatedFields fields;
    for (const FieldColumn& column : sheet.table().header.fields) {
        try {
            std::optional<StatedField> field = sheet.field_in(row, column);
            if (field && column.meaning.member) {
                add_member(fields, std::move(*field), *column.meaning.member, column.meaning.field->members.size());
                continue;
            }
            // "Fragile" is stricter than any number.
            if (field && (column.meaning.as_switch != nullptr || find_field(fields, field->constraint) == nullptr)) {
                set_field(fields, std::move(*field));
            }
        } catch (const InputError& error) {
            const std::string text = fmt::format(R"({}; pass over the column with --ignore-column "{}")", error.what(),
                                                 on_one_line(column.column.title));
            if (!column.meaning.rule->column_use.is_only_for_container_loading) {
                throw column.meaning.as_switch != nullptr ? error : InputError({}, text);
            }
            if (draft.sheet.ambiguities.empty() ||
                draft.sheet.ambiguities.back().matters != Ambiguity::Matters::with_values) {
                draft.sheet.ambiguities.push_back({Ambiguity::Matters::with_values, {}, text});
            }
        }
    }
    if (const std::string_view section = sheet.text_in(row, Role::section); !section.empty()) {
        const StatedField* const material = find_field(fields, Constraint::material);
        set_field(fields,
                  {Constraint::material,
                   {.word = fmt::format("{}{}", material != nullptr ? material->value.word + " " : "", section)},
                   sheet.place_of(row)});
    }
    return fields;
}

/// Such as 4.00638E+12, which a spreadsheet makes of a long code.
bool has_lost_digits(std::string_view code) {
    const std::size_t mark = lower_case(code).find("e+");
    return mark != std::string::npos && code.size() == mark + 4 && parse_real(replaced(code, ",", "."));
}

void question_codes(InstanceDraft& draft) {
    bool is_told = false;
    for (const ItemDraft& item : draft.items) {
        for (const StatedField& field : item.fields) {
            if (has_lost_digits(field.value.word)) {
                throw InputError(
                    item.where,
                    fmt::format(
                        R"(the {} "{}" has lost its digits, so two may look alike; format the column as text, and save the sheet again)",
                        name_of(field.constraint), field.value.word));
            }
        }
        if (has_lost_digits(item.id) && !std::exchange(is_told, true)) {
            draft.notes.push_back(fmt::format(
                R"(Warning: {}:{}: the id "{}" has lost its digits; format the column as text, or name another with --column id=TITLE)",
                item.where.source, item.where.line, item.id));
        }
    }
}

InstanceDraft empty_draft(const SheetReader& sheet, const std::string& source) {
    const Table& table = sheet.table();
    return {.where = {source},
            .name = std::filesystem::path(source).stem().string(),
            .notes = table.notes,
            .sheet = {.titles = table.titles, .ambiguities = table.header.ambiguities}};
}

void note_reading(const SheetReader& sheet, const std::string& source, std::string_view remark, InstanceDraft& draft) {
    const std::map<std::size_t, ColumnRole> roles = roles_in(sheet.table().header);
    std::string line = std::filesystem::path(source).filename().string();
    for (const auto& [index, role] : roles) {
        line += fmt::format(R"({} "{}" as {}{})", index == roles.begin()->first ? ":" : ",", role.title,
                            role.name == "remark" ? "a " : "", role.name);
    }
    draft.sheet.lines.push_back(on_one_line(line.append(remark)));
    if (const std::optional<int> first = sheet.line_of_rounding()) {
        draft.notes.push_back(
            fmt::format("{}:{}: numbers with too many decimal places are rounded to {}, the safe way: items up, and "
                        "containers down",
                        source, *first, places_after_rounding));
    }
}

std::optional<Decimal> weight_in(SheetReader& sheet, const CsvRow& row, std::int64_t quantity) {
    const std::optional<Decimal> total = sheet.number_in(row, Role::total_weight);
    if (!total) {
        return sheet.number_in(row, Role::weight);
    }
    const Unit whole{.worth = std::max<std::int64_t>(1, quantity)};
    return rounded(*total, {}, whole, std::max(total->places, places_after_rounding), Rounding::up);
}

std::optional<Decimal> payload_in(SheetReader& sheet, const CsvRow& row) {
    const std::optional<Decimal> limit = sheet.number_in(row, Role::max_weight);
    const std::optional<Decimal> tare = sheet.number_in(row, Role::tare);
    if (!limit || !tare) {
        return limit;
    }
    const int places = std::max(limit->places, tare->places);
    const std::optional<std::int64_t> gross = scaled(*limit, places, max_side);
    const std::optional<std::int64_t> empty = scaled(*tare, places, max_side);
    if (!gross || !empty || *empty > *gross) {
        throw InputError(sheet.place_of(row), "the tare is above the gross weight, or has too many digits");
    }
    return converted({*gross - *empty, places}, {}, {});
}

InstanceDraft items_in(SheetReader& sheet, const std::string& source) {
    InstanceDraft draft = empty_draft(sheet, source);
    draft.item_units = sheet.units();
    draft.sheet.has_items = true;
    Names names(sheet.table().rows.size());
    draft.items.reserve(sheet.table().rows.size());
    int blank_quantities = 0;
    // One article is in many orders, which is not worth a note.
    const bool has_orders = has_column_for(sheet, Constraint::order);
    std::vector<std::string> unheard;
    draft.sheet.has_fractions = sheet.has_fractions();
    draft.sheet.keeps_apart = std::ranges::any_of(sheet.table().header.fields, [](const FieldColumn& each) {
        return each.meaning.rule->constraint == Constraint::material &&
               (each.is_chosen || each.meaning.rank < field_titled("materialname", Holder::item).rank);
    });
    for (const CsvRow& row : sheet.table().rows) {
        ItemDraft item{.where = sheet.place_of(row)};
        item.size.reserve(3);
        for (const std::optional<Decimal>& side : sheet.size_in(row)) {
            item.size.push_back(side.value_or(Decimal{}));
        }
        item.rotation = rotation_in(sheet, row, item.size.size());
        draft.sheet.has_grain =
            draft.sheet.has_grain || (item.size.size() == 2 && sheet.has(Role::length) && grain_in(sheet, row));
        const std::optional<std::int64_t> quantity = sheet.quantity_in(row);
        // As in PackingSolver's files.
        item.has_any_copies = quantity == -1 && sheet.has(Role::quantity) &&
                              is_same_title(sheet.table().header.columns.at(Role::quantity).title, "copies");
        if (!quantity && sheet.has(Role::quantity) && blank_quantities++ == 0) {
            draft.notes.push_back(fmt::format("Warning: {}:{}: an empty quantity counts as 1", source, row.line));
        }
        item.quantity = item.has_any_copies ? 1 : quantity.value_or(1);
        const std::optional<Decimal> weight = weight_in(sheet, row, item.quantity);
        item.weight = weight.value_or(Decimal{});
        item.lacks_weight = !weight;
        item.fields = fields_in(sheet, row, draft);
        item.thickness = sheet.thickness_in(row);
        item.id = names.next(sheet.text_in(row, Role::id), item.where, has_orders ? unheard : draft.notes);
        item.own_name = has_orders && item.id != sheet.text_in(row, Role::id) ? sheet.text_in(row, Role::id) : "";
        item.edges = edges_in(sheet, row);
        for (const Column& column : sheet.table().header.remarks) {
            const std::string remark = on_one_line(trimmed(row.fields[column.index]));
            item.remark += remark.empty() || remark == item.id ? "" : (item.remark.empty() ? "" : "; ") + remark;
        }
        draft.items.push_back(std::move(item));
    }
    check_totals(sheet, draft);
    question_codes(draft);
    note_reading(
        sheet, source,
        sheet.has(Role::quantity) || sheet.has(Role::carton_numbers) ? "" : "; no quantity column: one of each", draft);
    return draft;
}

}  // namespace

InstanceDraft read_item_sheet(std::string_view text, const std::string& source, const Options& options) {
    SheetReader sheet(text, source, Listing::items, options);
    try {
        return items_in(sheet, source);
    } catch (const InputError& error) {
        // The header's questions come too, since their answers may settle this.
        std::string all = error.what();
        for (const Ambiguity& each : sheet.table().header.ambiguities) {
            all += each.matters == Ambiguity::Matters::always
                       ? fmt::format("\n{}", InputError(each.where, each.text).what())
                       : "";
        }
        throw all == error.what() ? error : InputError({}, all);
    }
}

InstanceDraft read_container_sheet(std::string_view text, const std::string& source, const Options& options) {
    SheetReader sheet(text, source, Listing::containers, options);
    InstanceDraft draft = empty_draft(sheet, source);
    draft.container_units = sheet.units();
    draft.sheet.names_stock_length = sheet.has(Role::length);
    Names names(sheet.table().rows.size());
    for (const CsvRow& row : sheet.table().rows) {
        draft.containers.push_back(
            {sheet.place_of(row), names.next(sheet.text_in(row, Role::id), sheet.place_of(row), draft.notes),
             sheet.size_in(row), sheet.quantity_in(row), payload_in(sheet, row), sheet.number_in(row, Role::cost),
             fields_in(sheet, row, draft), sheet.thickness_in(row)});
    }
    note_reading(sheet, source, "", draft);
    return draft;
}

InstanceDraft read_items(std::string_view text, const std::string& source, std::optional<char> decimal_mark) {
    return read_item_sheet(text, source, {decimal_mark});
}

InstanceDraft read_containers(std::string_view text, const std::string& source, std::optional<char> decimal_mark) {
    return read_container_sheet(text, source, {decimal_mark});
}

}  // namespace packlab::sheets

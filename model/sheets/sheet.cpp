#include "model/sheets/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <unordered_map>

#include "model/sheets/spelling.hpp"
#include "model/sheets/table.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

bool is_one_of(std::string_view word, std::string_view list) {
    return std::ranges::count(split(list, " "), word) > 0;
}

bool is_unlimited(std::string_view text) {
    return is_one_of(lower_case(text), "inf infinite infinity open unlimited ∞");
}

/// A field, or one side of a field such as 10 x 20 x 30 cm.
struct Measure {
    std::string number;
    const Unit* unit = nullptr;
    std::string_view title;
};

class SheetReader {
public:
    SheetReader(std::string_view text, const std::string& source, Listing listing, std::optional<char> decimal_mark)
        : source_(source), table_(table_in(text, source, listing)), spelling_(decimal_mark, table_.separator) {
        for (const CsvRow& row : table_.rows) {
            for (const auto& [role, column] : table_.header.columns) {
                if (role != Role::id && role != Role::rotation && role != Role::upright) {
                    std::ranges::for_each(measures_in(row, role),
                                          [&, role = role](const Measure& each) { survey(each, role); });
                }
            }
        }
    }

    [[nodiscard]] const std::vector<CsvRow>& rows() const { return table_.rows; }
    [[nodiscard]] Location place_of(const CsvRow& row) const { return {source_, row.line}; }

    [[nodiscard]] std::string_view text_in(const CsvRow& row, Role role) const {
        const auto column = table_.header.columns.find(role);
        return column != table_.header.columns.end() ? trimmed(row.fields[column->second.index]) : "";
    }

    /// An empty side is open.
    [[nodiscard]] std::vector<std::optional<Decimal>> size_in(const CsvRow& row, bool may_be_open) const {
        std::vector<std::optional<Decimal>> size;
        for (const Role role : table_.header.sides) {
            for (const Measure& side : measures_in(row, role)) {
                if (side.number.empty()) {
                    throw InputError(place_of(row), fmt::format("{} is missing", side.title));
                }
                size.push_back(may_be_open && is_unlimited(side.number) ? std::nullopt
                                                                        : std::optional(value_of(side, role, row)));
                if (size.back() && size.back()->digits <= 0) {
                    throw InputError(place_of(row),
                                     fmt::format("{} is {}, but must be above zero", side.title, side.number));
                }
            }
        }
        return size;
    }

    /// Nothing if the field is empty, or says that there is no limit.
    [[nodiscard]] std::optional<Decimal> number_in(const CsvRow& row, Role role) const {
        const std::string_view text = text_in(row, role);
        const bool is_absent = text.empty() || (role == Role::max_weight && is_unlimited(text));
        return is_absent ? std::nullopt : std::optional(value_of(measures_in(row, role).front(), role, row));
    }

    [[nodiscard]] std::optional<std::int64_t> quantity_in(const CsvRow& row, bool may_be_unlimited) const {
        const std::string_view text = text_in(row, Role::quantity);
        if (text.empty() || (may_be_unlimited && is_unlimited(text))) {
            return std::nullopt;
        }
        return spelling_.count_in(text, table_.header.columns.at(Role::quantity).title, place_of(row));
    }

    [[nodiscard]] bool has(Role role) const { return table_.header.columns.contains(role); }

    [[nodiscard]] InstanceDraft empty_draft() const {
        return {.where = {source_}, .name = std::filesystem::path(source_).stem().string(), .notes = table_.notes};
    }

    [[nodiscard]] const Units& units() const { return units_; }

private:
    [[nodiscard]] std::vector<Measure> measures_in(const CsvRow& row, Role role) const {
        const Column& column = table_.header.columns.at(role);
        std::string text = replaced(text_in(row, role), "×", "x");
        for (const std::string_view currency : {"$", "€", "£"}) {
            text = role == Role::cost ? replaced(text, currency, "") : text;
        }
        const std::optional<Quantity> quantity = quantity_of(role);
        const Unit* const last_unit = quantity ? without_unit(text, *quantity).second : nullptr;
        std::vector<Measure> measures;
        for (const std::string_view part : split(text, role == Role::size ? "xX*" : "")) {
            const auto [number, unit] =
                quantity ? without_unit(trimmed(part), *quantity) : std::pair(trimmed(part), nullptr);
            measures.push_back({std::string(number),
                                unit != nullptr ? unit : (last_unit != nullptr ? last_unit : column.unit),
                                column.title});
        }
        return measures;
    }

    void survey(const Measure& measure, Role role) {
        spelling_.learn_from(measure.number);
        if (measure.unit != nullptr) {
            StatedUnit& stated = units_.of(measure.unit->quantity);
            stated.is_mixed = stated.is_mixed || (stated.unit != nullptr && stated.unit != measure.unit);
            stated.unit = stated.is_mixed ? &finest_unit(quantity_of(role).value_or(Quantity::length)) : measure.unit;
        }
    }

    [[nodiscard]] Decimal value_of(const Measure& measure, Role role, const CsvRow& row) const {
        const Decimal number = spelling_.number_in(measure.number, measure.title, place_of(row));
        const std::optional<Quantity> quantity = quantity_of(role);
        if (!quantity || !units_.of(*quantity).is_mixed) {
            return number;
        }
        const std::optional<Decimal> value =
            measure.unit != nullptr ? converted(number, *measure.unit, finest_unit(*quantity)) : std::nullopt;
        if (!value) {
            throw InputError(place_of(row),
                             fmt::format("{} \"{}\" {}", measure.title, measure.number,
                                         measure.unit != nullptr
                                             ? "has too many digits to convert"
                                             : "has no unit, and the sheet uses several; put one in its header"));
        }
        return *value;
    }

    const std::string& source_;
    Table table_;
    Spelling spelling_;
    Units units_;
};

std::vector<std::string> rotation_in(const SheetReader& sheet, const CsvRow& row) {
    const auto truth_of = [&](const std::string& word) {
        return is_one_of(word, "yes y true 1 x")
                   ? std::optional(true)
                   : (is_one_of(word, "no n false 0") ? std::optional(false) : std::nullopt);
    };
    const std::string text = lower_case(sheet.text_in(row, Role::rotation));
    const std::string upright = lower_case(sheet.text_in(row, Role::upright));
    if (!upright.empty() && !truth_of(upright)) {
        throw InputError(sheet.place_of(row), fmt::format("upright cannot be \"{}\"; give yes or no", upright));
    }
    std::vector<std::string> words;
    for (const std::string_view word : split(text, ",;|/ []\"'")) {
        words.insert(words.end(), word.empty() ? 0 : 1, std::string(word));
    }
    if (text.empty() || truth_of(text) == true || is_one_of(text, "any all free")) {
        return {truth_of(upright) == true ? "upright" : "any"};
    }
    return truth_of(text) == false || text == "fixed" ? std::vector<std::string>{"none"} : words;
}

/// Names a row without a name by its number, and a second row of one name "name (2)".
class Names {
public:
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

}  // namespace

InstanceDraft read_items(std::string_view text, const std::string& source, std::optional<char> decimal_mark) {
    const SheetReader sheet(text, source, Listing::items, decimal_mark);
    InstanceDraft draft = sheet.empty_draft();
    draft.item_units = sheet.units();
    Names names;
    int blank_quantities = 0;
    for (const CsvRow& row : sheet.rows()) {
        ItemDraft item{.where = sheet.place_of(row), .rotation = rotation_in(sheet, row)};
        for (const std::optional<Decimal>& side : sheet.size_in(row, false)) {
            item.size.push_back(side.value_or(Decimal{}));
        }
        const std::optional<std::int64_t> quantity = sheet.quantity_in(row, false);
        if (!quantity && sheet.has(Role::quantity) && blank_quantities++ == 0) {
            draft.notes.push_back(fmt::format("{}:{}: an empty quantity counts as 1", source, row.line));
        }
        item.quantity = quantity.value_or(1);
        item.weight = sheet.number_in(row, Role::weight).value_or(Decimal{});
        item.id = names.next(sheet.text_in(row, Role::id), item.where, draft.notes);
        draft.items.push_back(std::move(item));
    }
    return draft;
}

InstanceDraft read_containers(std::string_view text, const std::string& source, std::optional<char> decimal_mark) {
    const SheetReader sheet(text, source, Listing::containers, decimal_mark);
    InstanceDraft draft = sheet.empty_draft();
    draft.container_units = sheet.units();
    Names names;
    for (const CsvRow& row : sheet.rows()) {
        draft.containers.push_back({sheet.place_of(row),
                                    names.next(sheet.text_in(row, Role::id), sheet.place_of(row), draft.notes),
                                    sheet.size_in(row, true), sheet.quantity_in(row, true),
                                    sheet.number_in(row, Role::max_weight), sheet.number_in(row, Role::cost)});
    }
    return draft;
}

}  // namespace packlab::sheets

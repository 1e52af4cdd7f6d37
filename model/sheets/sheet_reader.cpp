#include "model/sheets/sheet_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/sheets/column_values.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

bool is_unlimited(std::string_view text) {
    return is_one_of(lower_case(text), "inf infinite infinity open unlimited ∞");
}

std::string without_currency(std::string_view text) {
    // Such as "CHF 12.50", "12,50 zł" or "R$ 7". A longer word is no currency.
    constexpr std::size_t longest = 8;
    const std::size_t first = text.find_first_of("0123456789.-");
    const std::size_t end = text.find_last_of("0123456789") + 1;
    const bool is_price = first < end && first <= longest && text.size() - end <= longest &&
                          text.find_first_of("/%") == std::string_view::npos &&
                          !is_one_of(lower_case(text.substr(end)), "k m");
    return std::string(trimmed(is_price ? text.substr(first, end - first) : text));
}

bool has_numbers(Role role) {
    return role != Role::thickness && (quantity_of(role) || role == Role::quantity || role == Role::cost);
}

}  // namespace

SheetReader::SheetReader(std::string_view text, const std::string& source, Listing listing, const Options& options)
    : source_(source),
      listing_(listing),
      table_(table_with(options, text, source, listing)),
      spelling_(options.decimal_mark, table_.separator),
      decimal_mark_(options.decimal_mark) {
    for (const CsvRow& row : table_.rows) {
        for (const auto& [role, column] : table_.header.columns) {
            if (has_numbers(role)) {
                survey(row, role);
            }
        }
    }
    question_thousands(table_.header.sides);
    if (has(Role::weight)) {
        question_thousands({Role::weight});
    }
}

std::string_view SheetReader::text_in(const CsvRow& row, Role role) const {
    const auto column = table_.header.columns.find(role);
    return column != table_.header.columns.end() ? trimmed(row.fields[column->second.index]) : "";
}

std::vector<std::optional<Decimal>> SheetReader::size_in(const CsvRow& row) {
    std::vector<std::optional<Decimal>> size;
    size.reserve(3);
    for (const Role stated : table_.header.sides) {
        const Role role =
            stated != Role::height && text_in(row, stated).empty() && !text_in(row, Role::diameter).empty()
                ? Role::diameter
                : stated;
        for (const Measure& side : measures_in(row, role)) {
            if (side.number.empty()) {
                throw InputError(place_of(row), fmt::format("{} is missing", side.title));
            }
            const bool is_open = listing_ == Listing::containers && is_unlimited(side.number);
            size.push_back(is_open ? std::nullopt : std::optional(value_of(side, role, row)));
            if (size.back() && size.back()->digits <= 0) {
                throw InputError(place_of(row),
                                 fmt::format("{} is {}, but must be above zero", side.title, side.number));
            }
        }
    }
    const std::vector<std::size_t>& order = table_.header.size_order;
    if (table_.header.sides.front() != Role::size || order.empty()) {
        return size;
    }
    if (order.size() != size.size()) {
        throw InputError(place_of(row), fmt::format("the size has {}, but its title names {}",
                                                    counted(std::ssize(size), "side"), order.size()));
    }
    std::vector<std::optional<Decimal>> ordered;
    std::ranges::transform(order, std::back_inserter(ordered), [&](std::size_t place) { return size[place]; });
    return ordered;
}

std::optional<Decimal> SheetReader::number_in(const CsvRow& row, Role role) {
    const std::string_view text = text_in(row, role);
    const bool is_absent = text.empty() || (role == Role::max_weight && is_unlimited(text));
    return is_absent ? std::nullopt : std::optional(value_of(measures_in(row, role).front(), role, row));
}

std::optional<std::int64_t> SheetReader::quantity_in(const CsvRow& row) const {
    if (const std::string_view numbers = text_in(row, Role::carton_numbers); !numbers.empty()) {
        const std::optional<std::int64_t> count = length_of_range(numbers);
        return count ? count
                     : throw InputError(place_of(row),
                                        fmt::format(R"(the carton numbers "{}" are not like 13-20)", numbers));
    }
    const std::string_view text = text_in(row, Role::quantity);
    if (text.empty() || (listing_ == Listing::containers && (is_unlimited(text) || text == "-1"))) {
        return std::nullopt;
    }
    return spelling_.count_in(text, table_.header.columns.at(Role::quantity).title, place_of(row));
}

std::optional<double> SheetReader::stated_sum_in(const CsvRow& total, Role role) const {
    if (!has(role) || table_.header.columns.at(role).index >= total.fields.size() ||
        (role == Role::weight && units_.weight.is_mixed)) {
        return std::nullopt;
    }
    try {
        const std::string number = typed_measure(text_in(total, role), Quantity::weight).first;
        return role == Role::quantity ? static_cast<double>(spelling_.count_in(number, "", {}))
                                      : to_double(spelling_.number_in(number, "", {}));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<Thickness> SheetReader::thickness_in(const CsvRow& row) {
    if (text_in(row, Role::thickness).empty() || table_.header.sides.size() == 3) {
        return std::nullopt;
    }
    const Measure measure = measures_in(row, Role::thickness).front();
    return Thickness{read(measure, row, Rounding::up),
                     measure.unit != nullptr || units_.length.is_mixed ? measure.unit : units_.length.unit};
}

std::optional<StatedField> SheetReader::field_in(const CsvRow& row, const FieldColumn& column) {
    const auto& [rule, field, as_switch, rank, member] = column.meaning;
    const std::string_view text = trimmed(row.fields[column.column.index]);
    const packlab::Measure measure = field->measure_of(0);
    if (text.empty() ||
        ((measure == packlab::Measure::weight || measure == packlab::Measure::whole) && is_unlimited(text)) ||
        (measure != packlab::Measure::word && text == "-")) {
        return std::nullopt;
    }
    StatedField stated{rule->constraint, {}, place_of(row)};
    if (as_switch != nullptr) {
        // The cell may say it in words of its own, such as "non stackable".
        if (const Switch* const own = field_titled(letters_of(text), field->holder).as_switch) {
            stated.value.numbers = {own->value};
            return own->answer ? std::optional(stated) : std::nullopt;
        }
        if (!truth_of(text)) {
            throw InputError(stated.where,
                             fmt::format(R"({0} cannot be "{1}"; give yes or no, or use --ignore-column "{0}")",
                                         column.column.title, text));
        }
        stated.value.numbers = {as_switch->value};
        return truth_of(text) == as_switch->answer ? std::optional(stated) : std::nullopt;
    }
    if (!member &&
        (field->form() != Form::plain || measure == packlab::Measure::word || measure == packlab::Measure::flag)) {
        stated = field_in_text(*rule, *field, text, stated.where, decimal_mark_);
        for (std::size_t place = 0; place < stated.units.size(); ++place) {
            const Unit* const own = column.column.unit;
            const bool is_its_unit = stated.units[place] == nullptr && own != nullptr &&
                                     own->quantity == quantity_of(field->measure_of(place));
            stated.units[place] = is_its_unit ? own : stated.units[place];
        }
        // "No" states no rule.
        return measure == packlab::Measure::flag && stated.value.numbers.front().digits == 0 ? std::nullopt
                                                                                             : std::optional(stated);
    }
    const std::optional<Quantity> quantity = quantity_of(measure);
    const auto [number, unit] =
        quantity ? typed_measure(text, *quantity)
                 : std::pair(measure == packlab::Measure::number ? without_currency(text) : std::string(text), nullptr);
    stated.value.numbers = {read({number, nullptr, column.column.title}, row, Rounding::down)};
    stated.units = {unit != nullptr ? unit : column.column.unit};
    return stated;
}

std::vector<SheetReader::Measure> SheetReader::measures_in(const CsvRow& row, Role role) const {
    const Column& column = table_.header.columns.at(role);
    const std::string text = role == Role::cost ? without_currency(text_in(row, role))
                                                : replaced(replaced(text_in(row, role), "×", "x"), "х", "x");
    const std::optional<Quantity> quantity = quantity_of(role);
    std::vector<Measure> measures;
    const bool has_slashes = text.find_first_of("xX*") == std::string::npos && std::ranges::count(text, '/') == 2;
    for (const std::string_view part : split(text, role != Role::size ? "" : (has_slashes ? "/" : "xX*"))) {
        auto [number, unit] =
            quantity ? typed_measure(trimmed(part), *quantity) : std::pair(std::string(trimmed(part)), nullptr);
        measures.push_back({std::move(number), unit, column.title});
    }
    const std::string_view of_row =
        quantity ? text_in(row, quantity == Quantity::length ? Role::length_unit : Role::weight_unit) : "";
    const Unit* const stated =
        quantity && !of_row.empty() ? &parse_unit(of_row, *quantity, place_of(row)) : column.unit;
    const Unit* const otherwise = measures.back().unit != nullptr ? measures.back().unit : stated;
    for (Measure& measure : measures) {
        measure.unit = measure.unit != nullptr ? measure.unit : otherwise;
    }
    return measures;
}

void SheetReader::survey(const CsvRow& row, Role role) {
    for (const Measure& measure : measures_in(row, role)) {
        spelling_.learn_from(measure.number);
        has_fractions_ =
            has_fractions_ || (quantity_of(role) == Quantity::length && measure.number.find('/') != std::string::npos);
        if (measure.unit != nullptr) {
            StatedUnit& stated = units_.of(measure.unit->quantity);
            stated.is_mixed = stated.is_mixed || (stated.unit != nullptr && stated.unit != measure.unit);
            stated.unit = stated.is_mixed ? &finest_unit(measure.unit->quantity) : measure.unit;
        }
    }
}

/// Refuses a number such as 1,800 whose reading is far from its neighbours, while the other would be near them.
void SheetReader::question_thousands(const std::vector<Role>& roles) const {
    const auto for_each_measure = [&](const auto& visit) {
        for (const CsvRow& row : table_.rows) {
            for (const Role role : roles) {
                std::ranges::for_each(measures_in(row, role), [&](const Measure& measure) { visit(measure, row); });
            }
        }
    };
    const auto worth_of = [](const Measure& measure) {
        return measure.unit != nullptr ? static_cast<double>(measure.unit->worth) : 1;
    };
    std::vector<double> certain;
    bool has_doubtful = false;
    for_each_measure([&](const Measure& measure, const CsvRow& /*row*/) {
        if (spelling_.lesser_reading_of(measure.number)) {
            has_doubtful = true;
        } else if (const std::optional<double> number = parse_real(replaced(measure.number, ",", ".")); number > 0) {
            certain.push_back(*number * worth_of(measure));
        }
    });
    if (!has_doubtful || certain.empty()) {
        return;
    }
    const auto middle = certain.begin() + std::ssize(certain) / 2;
    std::ranges::nth_element(certain, middle);
    for_each_measure([&](const Measure& measure, const CsvRow& row) {
        const std::optional<double> lesser = spelling_.lesser_reading_of(measure.number);
        if (!lesser) {
            return;
        }
        const double taken = to_double(spelling_.number_in(measure.number, measure.title, place_of(row)));
        const double other = taken > 2 * *lesser ? *lesser : 1000 * *lesser;
        const double usual = *middle / worth_of(measure);
        // Weights differ more than sides do, and a long side among short ones is more usual than the reverse.
        if (std::max(taken / usual, usual / taken) > (roles.front() == Role::weight || taken > usual ? 300 : 100)) {
            if (std::max(other / usual, usual / other) < 10) {
                throw InputError(
                    place_of(row),
                    fmt::format(
                        R"({} "{}" would be {:.10g} beside numbers near {:.4g}; write it as {:.10g}, or confirm it with --decimal point or --decimal comma)",
                        measure.title, measure.number, taken, usual, other));
            }
        }
    });
}

Decimal SheetReader::read(const Measure& measure, const CsvRow& row, Rounding rounding) {
    bool was_rounded = false;
    const Decimal number = spelling_.number_in(measure.number, measure.title, place_of(row), rounding, was_rounded);
    line_of_rounding_ = was_rounded && !line_of_rounding_ ? row.line : line_of_rounding_;
    return number;
}

Decimal SheetReader::value_of(const Measure& measure, Role role, const CsvRow& row) {
    const bool is_limit = listing_ == Listing::containers && role != Role::tare && role != Role::cost;
    const Decimal number = read(measure, row, is_limit ? Rounding::down : Rounding::up);
    const std::optional<Quantity> quantity = quantity_of(role);
    if (!quantity || !units_.of(*quantity).is_mixed) {
        return number;
    }
    const std::optional<Decimal> value =
        measure.unit != nullptr ? converted(number, *measure.unit, finest_unit(*quantity)) : std::nullopt;
    if (!value) {
        throw InputError(
            place_of(row),
            fmt::format("{} \"{}\" {}", measure.title, measure.number,
                        measure.unit != nullptr ? "has too many digits to convert"
                                                : "has no unit, and the sheet uses several; put one in its header"));
    }
    return *value;
}

}  // namespace packlab::sheets

#include "model/sheets/column_values.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include <cctype>
#include "model/sheets/spelling.hpp"
#include "model/sheets/title.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

std::optional<std::int64_t> whole_in(std::string_view text) {
    constexpr std::size_t most_digits = 9;
    std::int64_t number = 0;
    text = trimmed(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text);
    const char* const end = text.data() + text.size();
    return !text.empty() && text.size() <= most_digits && std::from_chars(text.data(), end, number).ptr == end &&
                   number >= 0
               ? std::optional(number)
               : std::nullopt;
}

bool are_small_counts(const std::vector<std::string_view>& cells) {
    constexpr std::int64_t largest = 999;
    std::vector<std::int64_t> numbers;
    numbers.reserve(cells.size());
    for (const std::string_view cell : cells) {
        numbers.push_back(whole_in(replaced(replaced(lower_case(cell), "x", ""), "×", "")).value_or(largest + 1));
    }
    const std::int64_t step = numbers.size() > 1 ? numbers[1] - numbers[0] : 0;
    const auto breaks_step = [&](std::int64_t a, std::int64_t b) { return b - a != step; };
    const bool numbers_rows = step > 0 && numbers[0] <= step &&
                              std::ranges::adjacent_find(numbers, breaks_step) == numbers.end() &&
                              (step == 1 || step == 10);
    return std::ranges::max(numbers) > 1 && std::ranges::max(numbers) <= largest && !numbers_rows;
}

bool names_section(std::string_view cell) {
    const std::string text = replaced(replaced(folded(cell), "×", "x"), " ", "");
    const auto is_digit = [&](std::size_t at) { return at < text.size() && text[at] >= '0' && text[at] <= '9'; };
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (is_digit(at) && (text.compare(at + 1, 2, "mm") == 0 || (text[at + 1] == 'x' && is_digit(at + 2)))) {
            return true;
        }
    }
    return false;
}

/// The first cell with one of the words in it, unless it is denied, as in "not fragile".
std::string cell_with(const std::set<std::string_view>& cells, std::string_view words) {
    const std::vector<std::string_view> all = split(words, " ");
    for (const std::string_view cell : cells) {
        const std::string letters = letters_of(cell);
        if (std::ranges::any_of(all, [&](std::string_view word) {
                const std::size_t at = letters.find(word);
                return at != std::string::npos && !letters.substr(0, at).ends_with("not") &&
                       !letters.substr(0, at).ends_with("non");
            })) {
            return std::string(cell);
        }
    }
    return "";
}

}  // namespace

ColumnValues::ColumnValues(std::span<const CsvRow* const> rows, std::size_t column) {
    std::vector<std::string_view> cells;
    for (const CsvRow* const row : rows) {
        const std::string_view cell = column < row->fields.size() ? trimmed(row->fields[column]) : "";
        cells.insert(cells.end(), cell.empty() || cell == "-" ? 0 : 1, cell);
    }
    const std::set<std::string_view> different(cells.begin(), cells.end());
    filled = cells.size();
    distinct = different.size();
    if (filled == 0) {
        return;
    }
    const auto all = [&](const auto& test) { return std::ranges::all_of(different, test); };
    are_numbers = all([](std::string_view cell) {
        return typed_measure(cell, Quantity::length).first.find_first_not_of("0123456789.,/ ") == std::string::npos;
    });
    first = cells.front();
    are_words = all([](std::string_view cell) {
        return !is_one_of(letters_of(cell), " inf infinite infinity open unlimited ∞ pcs");
    });
    are_counts = are_small_counts(cells);
    are_ranges = all([](std::string_view cell) { return length_of_range(cell).has_value(); }) &&
                 !all([](std::string_view cell) { return whole_in(cell).has_value(); });
    are_answers = all([](std::string_view cell) { return truth_of(cell).has_value(); }) &&
                  !all([](std::string_view cell) { return truth_of(cell) == false; });
    are_switches =
        all([](std::string_view cell) { return field_titled(letters_of(cell), Holder::item).as_switch != nullptr; });
    are_sections = all(names_section);
    for (const Quantity quantity : {Quantity::length, Quantity::weight}) {
        units = all([&](std::string_view cell) { return unit_named(cell, quantity) != nullptr; }) ? quantity : units;
    }
    on_stacking = cell_with(different, words_of_stacking());
    on_turning = cell_with(different, words_of_turning());
}

std::string letters_of(std::string_view text) {
    std::string letters = folded(text);
    std::erase_if(letters, [](unsigned char c) { return c < 0x80 && std::isalpha(c) == 0; });
    return letters;
}

std::optional<std::int64_t> length_of_range(std::string_view text) {
    const std::string plain = replaced(replaced(replaced(replaced(text, "–", "-"), "~", "-"), " to ", "-"), "#", "");
    const std::vector<std::string_view> ends = split(plain, "-");
    const std::optional<std::int64_t> first = whole_in(ends.front());
    const std::optional<std::int64_t> last = whole_in(ends.back());
    return ends.size() <= 2 && first && last && *first <= *last ? std::optional(*last - *first + 1) : std::nullopt;
}

bool is_error_value(std::string_view text) {
    return text.starts_with("Err:5") || (text.starts_with('#') &&
                                         (is_one_of(text, "#N/A #NV #N/D #N/B #Н/Д") || text.ends_with('!') ||
                                          text.ends_with('?') || text.starts_with("###")) &&
                                         text.size() <= 16 && text.find(' ') == std::string_view::npos);
}

}  // namespace packlab::sheets

#include "model/formats/layout_notation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab {
namespace {

void note_setting(LayoutNotation& notation, std::string_view setting, const Location& where) {
    constexpr std::string_view naming = "in a ";
    if (setting == "by volume") {
        notation.tells_problem_by_volume = true;
    } else if (setting == "by demand") {
        notation.tells_problem_by_demand = true;
    } else if (setting == "any copies") {
        notation.has_any_copies = true;
    } else if (setting == "commas") {
        notation.has_commas = true;
    } else if (setting == "first stock") {
        notation.takes_first_stock = true;
    } else if (setting.starts_with(naming)) {
        notation.container_name = setting.substr(naming.size());
    } else {
        notation.problem = parse_problem(setting, where);
    }
}

LayoutNotation::Row row_described(std::string_view text, const std::vector<std::string>& counts,
                                  const Location& where) {
    static const std::vector<std::string> known{
        "W",      "H", "D",  "stock", "cost", "w", "h",      "d",         "up",   "copies", "value",  "least",
        "demand", "i", "id", "k",     "m",    "n", "pieces", "instances", "name", "banner", "repeat", "_"};
    LayoutNotation::Row row{.text = std::string(trimmed(text))};
    if (const std::size_t star = text.find('*'); star != std::string_view::npos) {
        row.times = trimmed(text.substr(0, star)).empty() ? "*" : trimmed(text.substr(0, star));
        text.remove_prefix(star + 1);
        if (row.times != "*" && std::ranges::count(counts, row.times) == 0) {
            throw InputError(where, fmt::format(R"(no row before "{}" gives the count "{}")", row.text, row.times));
        }
    }
    for (std::string_view word : split(text, " \t\n")) {
        const bool is_optional = word.starts_with('[') && word.ends_with(']');
        word = is_optional ? word.substr(1, word.size() - 2) : word;
        if (word.empty() || word == "...") {
            row.has_remark = row.has_remark || !word.empty();
            continue;
        }
        const bool is_literal = word.starts_with('\'') || parse_real(word);
        if ((!is_literal && std::ranges::count(known, word) == 0) || (is_optional && word != "_")) {
            throw InputError(where, fmt::format(R"(a layout has no word "{}"{})", word,
                                                is_optional ? " in brackets" : suggestion(word, known)));
        }
        row.words.emplace_back(word);
        row.least = is_optional ? row.least : row.words.size();
    }
    if (row.words.empty()) {
        throw InputError(where, "a row of the layout is empty");
    }
    return row;
}

}  // namespace

bool LayoutNotation::Row::has(std::string_view word) const {
    return std::ranges::count(words, word) > 0;
}

bool LayoutNotation::has(std::string_view word) const {
    return std::ranges::any_of(rows, [&](const Row& row) { return row.has(word); });
}

LayoutNotation::LayoutNotation(std::string_view description, const Location& where) {
    if (const std::size_t colon = description.find(':'); colon != std::string_view::npos) {
        for (const std::string_view setting : split(description.substr(0, colon), ",")) {
            note_setting(*this, trimmed(setting), where);
        }
        description.remove_prefix(colon + 1);
    }
    std::vector<std::string> counts;
    for (const std::string_view text : split(description, ";")) {
        const Row& row = rows.emplace_back(row_described(text, counts, where));
        std::ranges::copy_if(row.words, std::back_inserter(counts), [](const std::string& word) {
            return word == "k" || word == "m" || word == "n" || word == "pieces";
        });
        if (row.times == "pieces" && !row.is_piece()) {
            throw InputError(where, R"(only a row of pieces can follow "pieces *")");
        }
        if (row.has("instances") || row.has("repeat")) {
            head.insert(head.end(), rows.begin(), rows.end() - (row.has("repeat") ? 1 : 0));
            rows.clear();
            counts.clear();
            repeats = true;
        }
    }
    if (!has("W") || !has("w") ||
        std::ranges::any_of(head, [](const Row& row) { return row.has("W") || row.is_piece(); })) {
        throw InputError(where, R"(each instance needs a row with W and one with w, as in "n; W H; n * w h copies")");
    }
}

}  // namespace packlab

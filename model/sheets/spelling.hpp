#pragma once

#include <optional>

#include "model/decimal.hpp"
#include "model/units.hpp"

namespace packlab::sheets {

/// How the numbers of one sheet are written: with a decimal point or comma, thousands, or fractions such as 12 1/2.
class Spelling {
public:
    /// `mark` is the decimal mark, if the user has said. With semicolons between the fields, a point is in doubt too.
    Spelling(std::optional<char> mark, char separator) : stated_mark_(mark), doubts_point_(separator == ';') {}

    /// Shows it one of the sheet's numbers. All come before the first is read, since any may settle the mark.
    void learn_from(std::string_view text);

    /// Throws InputError, also if the mark is in doubt, as in 1,200.
    [[nodiscard]] Decimal number_in(std::string_view text, std::string_view what, const Location& where) const;
    [[nodiscard]] std::int64_t count_in(std::string_view text, std::string_view what, const Location& where) const;

    /// Likewise, but a number with more decimal places than can be kept is rounded, and then sets `was_rounded`.
    [[nodiscard]] Decimal number_in(std::string_view text, std::string_view what, const Location& where,
                                    Rounding rounding, bool& was_rounded) const;

    /// For a number such as 1,800 whose mark the user has not named: the smaller of its two readings.
    [[nodiscard]] std::optional<double> lesser_reading_of(std::string_view text) const;

private:
    /// As a program would write it.
    [[nodiscard]] std::string plain_number_in(std::string_view text, std::string_view what,
                                              const Location& where) const;
    [[nodiscard]] std::optional<char> mark() const;

    std::optional<char> stated_mark_;
    bool doubts_point_;
    bool has_decimal_point_ = false;
    bool has_decimal_comma_ = false;
};

/// What is left of a number with too many decimal places.
inline constexpr int places_after_rounding = 4;

/// Splits a measure as it is typed, such as ~ 564 mm, 23-5/8" or 4' 6¾", into a number that a Spelling reads and its
/// unit, which is null if there is none.
std::pair<std::string, const Unit*> typed_measure(std::string_view text, Quantity quantity);

/// Reads "point" or "comma".
char parse_decimal_mark(std::string_view word, const Location& where);

}  // namespace packlab::sheets

#pragma once

#include <optional>

#include "model/decimal.hpp"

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

private:
    [[nodiscard]] std::optional<char> mark() const;

    std::optional<char> stated_mark_;
    bool doubts_point_;
    bool has_decimal_point_ = false;
    bool has_decimal_comma_ = false;
};

/// Reads "point" or "comma".
char parse_decimal_mark(std::string_view word, const Location& where);

}  // namespace packlab::sheets

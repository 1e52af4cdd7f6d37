#pragma once

// Benchmark files are rows of numbers between blanks.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/decimal.hpp"

namespace packlab {

struct NumberRow {
    Location where;
    std::vector<std::string_view> fields;

    void expect(std::size_t least, std::size_t most, std::string_view what) const;

    /// The field as a whole number of at least 1.
    [[nodiscard]] std::int64_t count(std::size_t field, std::string_view what) const;

    /// The fields from `first` on.
    [[nodiscard]] std::vector<Decimal> sides(std::size_t first = 0) const;
};

/// The lines that are not blank, one at a time. `what` describes the row, for the error if it is not there.
class NumberRows {
public:
    NumberRows(std::string_view text, const std::string& source) : rest_(text), where_{source} {}

    std::optional<NumberRow> next();
    NumberRow take(std::string_view what);
    NumberRow take(std::size_t least, std::size_t most, std::string_view what);
    std::int64_t take_count(std::string_view what) { return take(1, 1, what).count(0, what); }

    /// Refuses anything after the `count` things that the file announced.
    void expect_end(std::int64_t count, std::string_view noun);

    /// The file's name without its folder and extension.
    [[nodiscard]] std::string stem() const;

private:
    std::string_view rest_;
    Location where_;
};

}  // namespace packlab

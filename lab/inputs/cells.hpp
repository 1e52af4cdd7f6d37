#pragma once

#include <set>
#include <string>
#include <vector>

#include <array>
#include "model/errors.hpp"

namespace packlab {

/// A worksheet as a sheet's reader takes it.
struct WorksheetText {
    std::string csv;  ///< With a line for each row.
    std::set<std::size_t> hidden_columns;
};

/// The cells of a worksheet as text. Only those that hold something take memory. Everything throws InputError.
class Cells {
public:
    static constexpr std::size_t most_rows = 1U << 20U;
    static constexpr std::size_t most_columns = 1U << 14U;

    struct Place {
        std::size_t row = 0;
        std::size_t column = 0;
    };

    explicit Cells(Location where) : where_(std::move(where)) {}

    void set(Place place, std::string text);
    void merge(Place first, Place last);
    void hide_row(std::size_t row);
    void hide_columns(std::size_t first, std::size_t last);

    /// A header of two rows becomes one, merged text is repeated, and hidden rows are left out with a note.
    WorksheetText text(const std::string& name, std::vector<std::string>& notes);

private:
    using Row = std::vector<std::pair<std::size_t, std::string>>;  ///< By rising column.

    [[nodiscard]] std::string at(Place place) const;
    [[nodiscard]] bool has_subtitles(Place first, Place last) const;
    void repeat_text(Place first, Place last);
    void join_header(std::size_t upper);
    void spend(std::size_t bytes);

    Location where_;
    std::vector<Row> rows_;
    std::vector<std::array<Place, 2>> merges_;
    std::set<std::size_t> upper_headers_;
    std::vector<std::size_t> hidden_rows_;
    std::set<std::size_t> hidden_columns_;
    std::size_t bytes_ = 0;
};

/// A cell's number as text that no reader takes for thousands, with the unit that its format shows, if any.
std::string number_cell(double number, std::string_view unit = "");

/// Of a formula that was never calculated.
inline constexpr std::string_view unsaved_formula = "a formula with no saved value: open and save the workbook";

}  // namespace packlab

#pragma once

#include "model/sheets/sheet.hpp"
#include "model/sheets/spelling.hpp"
#include "model/sheets/table.hpp"

namespace packlab::sheets {

/// The cells of a sheet as numbers, in one unit of length and one of weight. Every reader throws InputError.
class SheetReader {
public:
    SheetReader(std::string_view text, const std::string& source, Listing listing, const Options& options);

    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] const Units& units() const { return units_; }
    [[nodiscard]] Location place_of(const CsvRow& row) const { return {source_, row.line}; }
    [[nodiscard]] bool has(Role role) const { return table_.header.columns.contains(role); }
    [[nodiscard]] std::string_view text_in(const CsvRow& row, Role role) const;

    /// An empty side is open.
    std::vector<std::optional<Decimal>> size_in(const CsvRow& row);

    /// Nothing if the cell is empty, or says that there is no limit.
    std::optional<Decimal> number_in(const CsvRow& row, Role role);

    [[nodiscard]] std::optional<std::int64_t> quantity_in(const CsvRow& row) const;

    /// Of a row of totals. Nothing unless the cell is a number.
    [[nodiscard]] std::optional<double> stated_sum_in(const CsvRow& total, Role role) const;

    std::optional<Thickness> thickness_in(const CsvRow& row);

    /// Nothing if the cell is empty, or gives the answer that sets no limit.
    std::optional<StatedField> field_in(const CsvRow& row, const FieldColumn& column);

    /// Whether a length is written as a fraction.
    [[nodiscard]] bool has_fractions() const { return has_fractions_; }

    /// Of the first number that was rounded.
    [[nodiscard]] std::optional<int> line_of_rounding() const { return line_of_rounding_; }

private:
    /// A cell, or one side of a cell such as 10 x 20 x 30 cm.
    struct Measure {
        std::string number;
        const Unit* unit = nullptr;
        std::string_view title;
    };

    [[nodiscard]] std::vector<Measure> measures_in(const CsvRow& row, Role role) const;
    void survey(const CsvRow& row, Role role);
    void question_thousands(const std::vector<Role>& roles) const;
    Decimal read(const Measure& measure, const CsvRow& row, Rounding rounding);
    Decimal value_of(const Measure& measure, Role role, const CsvRow& row);

    const std::string& source_;
    Listing listing_;
    Table table_;
    Spelling spelling_;
    std::optional<char> decimal_mark_;
    Units units_;
    std::optional<int> line_of_rounding_;
    bool has_fractions_ = false;
};

}  // namespace packlab::sheets

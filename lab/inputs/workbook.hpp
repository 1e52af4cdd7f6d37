#pragma once

#include <vector>

#include "lab/inputs/archive.hpp"

namespace packlab {

bool is_workbook(std::string_view bytes);

/// An .xlsx file. Everything throws InputError.
class Workbook {
public:
    struct Worksheet {
        std::string name;
        std::string path;
        bool is_hidden = false;
    };

    /// The bytes must outlive it.
    Workbook(std::string_view bytes, const std::string& source);

    [[nodiscard]] const std::vector<Worksheet>& worksheets() const { return worksheets_; }

    /// As CSV, with a line for each row. A formula gives its saved value, a header of two rows becomes one, merged text
    /// is repeated, and hidden rows are left out with a note.
    std::string text_of(const Worksheet& worksheet, std::vector<std::string>& notes);

private:
    std::string source_;
    Archive archive_;
    std::vector<Worksheet> worksheets_;
    std::vector<std::string> strings_;
};

}  // namespace packlab

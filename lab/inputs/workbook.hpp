#pragma once

#include <memory>

#include "lab/inputs/cells.hpp"

namespace packlab {

bool is_workbook(std::string_view bytes);

/// An .xlsx, .ods or .xls file. Everything throws InputError.
class Workbook {
public:
    struct Worksheet {
        std::string name;
        std::string path;  ///< Whatever its format finds it by.
        bool is_hidden = false;
    };

    /// One for each kind of file.
    class Format {
    public:
        virtual ~Format() = default;
        virtual void read(const Worksheet& worksheet, Cells& cells) = 0;

        std::vector<Worksheet> worksheets;
    };

    /// The bytes must outlive it.
    Workbook(std::string_view bytes, const std::string& source);

    [[nodiscard]] const std::vector<Worksheet>& worksheets() const { return format_->worksheets; }

    /// A formula gives its saved value, and a date its year, month and day.
    WorksheetText text_of(const Worksheet& worksheet, std::vector<std::string>& notes);

private:
    std::string source_;
    std::unique_ptr<Format> format_;
};

class Archive;

std::unique_ptr<Workbook::Format> open_xlsx(Archive archive);
std::unique_ptr<Workbook::Format> open_ods(Archive archive);
std::unique_ptr<Workbook::Format> open_xls(std::string_view bytes, const Location& where);

}  // namespace packlab

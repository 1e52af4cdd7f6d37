#include "lab/inputs/workbook.hpp"

#include "lab/inputs/archive.hpp"

namespace packlab {
namespace {

bool is_compound_file(std::string_view bytes) {
    return bytes.starts_with("\xD0\xCF\x11\xE0");
}

}  // namespace

bool is_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || is_compound_file(bytes);
}

Workbook::Workbook(std::string_view bytes, const std::string& source) : source_(source) {
    if (is_compound_file(bytes)) {
        format_ = open_xls(bytes, {source});
        return;
    }
    Archive archive(bytes, {source});
    format_ = archive.has("content.xml") ? open_ods(std::move(archive)) : open_xlsx(std::move(archive));
}

WorksheetText Workbook::text_of(const Worksheet& worksheet, std::vector<std::string>& notes) {
    Cells cells({source_});
    format_->read(worksheet, cells);
    return cells.text(worksheet.name, notes);
}

}  // namespace packlab

#include <fmt/format.h>
#include <freexl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lab/inputs/workbook.hpp"

namespace packlab {
namespace {

class Xls final : public Workbook::Format {
public:
    Xls(std::string_view bytes, const Location& where) {
        // FreeXL reads only files, and the bytes may have come through a pipe.
        const int file = memfd_create("workbook", MFD_CLOEXEC);
        const void* opened = nullptr;
        const bool is_open = file >= 0 && write(file, bytes.data(), bytes.size()) == std::ssize(bytes) &&
                             freexl_open(fmt::format("/proc/self/fd/{}", file).c_str(), &opened) == FREEXL_OK;
        handle_.reset(opened);
        close(file);
        unsigned protection = 0;
        unsigned count = 0;
        if (!is_open || freexl_get_info(opened, FREEXL_BIFF_PASSWORD, &protection) != FREEXL_OK ||
            protection == FREEXL_BIFF_OBFUSCATED ||
            freexl_get_info(opened, FREEXL_BIFF_SHEET_COUNT, &count) != FREEXL_OK || count == 0) {
            throw InputError(where, "this workbook is damaged or has a password; save it as .xlsx or CSV, without one");
        }
        for (unsigned index = 0; index < count; ++index) {
            const char* name = nullptr;
            freexl_get_worksheet_name(opened, static_cast<unsigned short>(index), &name);
            worksheets.push_back({name != nullptr ? name : "", std::to_string(index)});
        }
    }

    void read(const Workbook::Worksheet& worksheet, Cells& cells) override {
        unsigned rows = 0;
        unsigned short columns = 0;
        freexl_select_active_worksheet(handle_.get(), static_cast<unsigned short>(std::stoul(worksheet.path)));
        freexl_worksheet_dimensions(handle_.get(), &rows, &columns);
        for (unsigned row = 0; row < rows; ++row) {
            for (unsigned short column = 0; column < columns; ++column) {
                if (FreeXL_CellValue cell{}; freexl_get_cell_value(handle_.get(), row, column, &cell) == FREEXL_OK) {
                    cells.set({row, column}, text_of(cell));
                }
            }
        }
    }

private:
    static std::string text_of(const FreeXL_CellValue& cell) {
        if (cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE) {
            return number_cell(cell.type == FREEXL_CELL_INT ? cell.value.int_value : cell.value.double_value);
        }
        return cell.type != FREEXL_CELL_NULL && cell.value.text_value != nullptr ? cell.value.text_value : "";
    }

    std::unique_ptr<const void, int (*)(const void*)> handle_{nullptr, freexl_close};
};

}  // namespace

std::unique_ptr<Workbook::Format> open_xls(std::string_view bytes, const Location& where) {
    return std::make_unique<Xls>(bytes, where);
}

}  // namespace packlab

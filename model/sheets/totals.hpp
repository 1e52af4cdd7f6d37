#pragma once

#include "model/sheets/sheet_reader.hpp"

namespace packlab::sheets {

/// Warns where a total that the sheet states is not that of the items as they were read, one for each of its rows.
void check_totals(const SheetReader& sheet, InstanceDraft& draft);

}  // namespace packlab::sheets

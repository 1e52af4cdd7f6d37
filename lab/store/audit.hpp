#pragma once

#include <vector>
#include "lab/store/database.hpp"

namespace packlab {

struct AuditFault {
    std::int64_t run = 0;
    std::string text;  ///< Which run it is, and what is wrong with it.
};

struct Audit {
    std::int64_t runs = 0;
    std::int64_t packings = 0;
    std::vector<AuditFault> faults;  ///< By run.
};

/// Verifies the packing of every run, replaced ones too, and sets all that is stored of it against that: its hash and
/// its instance's, its objective and other measures, and its bound, which no stored packing of the instance may beat.
Audit audit_runs(SQLite::Database& database, const std::optional<std::string>& experiment);

/// Whether two objectives differ only by the order in which their terms were added.
bool is_same_figure(double a, double b);

}  // namespace packlab

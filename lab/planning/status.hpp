#pragma once

#include <string>
#include <vector>

namespace packlab {

enum class Status { ok, invalid, timeout, memory, crashed, unsupported, skipped };

std::string_view name_of(Status status);

/// Every status, by name.
const std::vector<std::string>& status_names();

/// Whether the solver went wrong. One that declines, or cannot run here, has not.
bool is_failure(Status status);

struct Timing {
    double wall_s = 0;
    double cpu_s = 0;
};

}  // namespace packlab

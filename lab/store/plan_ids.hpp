#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace packlab {

/// The database's ids for a plan and for its instances and configurations, by their index. 0 if it has none.
struct PlanIds {
    std::int64_t experiment = 0;
    std::vector<std::int64_t> instances;
    std::vector<std::int64_t> configs;
    std::vector<std::optional<std::string>> programs;  ///< The version of each configuration's outside solver.
};

}  // namespace packlab

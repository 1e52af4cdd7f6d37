#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/instance_draft.hpp"

namespace packlab {

/// A flag of the command line, or the like key of an experiment, that completes or overrides an instance.
struct Override {
    std::string key;
    std::string text;
    Location where;
    std::filesystem::path folder;  ///< Where a relative path starts.
};

/// problem, container, containers, max_weight, rotation, support, guillotine, unit and decimal.
const std::vector<std::string>& override_keys();

/// That of the key `decimal`, for reading a spreadsheet.
std::optional<char> decimal_mark_in(const std::vector<Override>& overrides);

// Both throw InputError.

/// With its items and containers in one unit.
InstanceDraft overridden(InstanceDraft draft, std::vector<Override> overrides);

Instance build_with(InstanceDraft draft, const std::vector<Override>& overrides);

}  // namespace packlab

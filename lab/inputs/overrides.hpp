#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "lab/inputs/sources.hpp"
#include "model/instance_draft.hpp"

namespace packlab {

/// A flag of the command line, or the like key of an experiment, that completes or overrides an instance.
struct Override {
    std::string key;
    std::string text;
    Location where;
    std::filesystem::path folder;  ///< Where a relative path starts.
    HeldInput held;                ///< In place of the text: the `containers`, or a constraint's list.
    FileBytes bytes;               ///< Of the file of `containers`, which is then not opened.
};

/// Whether the constraint's key is an override by its declaration: that of the instance, or of every container.
bool has_flag(const ConstraintRule& rule);

/// What completes or overrides an instance: problem, container, rotation, the constraints' keys and so on.
const std::vector<std::string>& override_keys();

/// Those that say how to read a spreadsheet, and are no axes: decimal, column, worksheet and so on.
const std::vector<std::string>& reading_keys();

Reading reading_in(const std::vector<Override>& overrides);

/// One of the source's instances, with the containers of the same workbook unless the overrides name others.
InstanceDraft draft_in(const Source& source, InstanceDraft draft, const std::vector<Override>& overrides);

// All throw InputError.

/// With its items and containers in one unit.
InstanceDraft overridden(InstanceDraft draft, std::vector<Override> overrides);

Instance build_with(InstanceDraft draft, const std::vector<Override>& overrides);

}  // namespace packlab

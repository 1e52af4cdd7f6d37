#pragma once

#include <string>
#include <vector>

#include "model/instance_draft.hpp"

namespace packlab {

/// A flag of the command line, or the like key of an experiment, that completes or overrides an instance.
struct Override {
    std::string key;
    std::string text;
    Location where;
};

/// problem, container, rotation, support and guillotine.
const std::vector<std::string>& override_keys();

/// Throws InputError.
Instance build_with(InstanceDraft draft, const std::vector<Override>& overrides);

}  // namespace packlab

#pragma once

#include "model/instance_draft.hpp"

namespace packlab::sheets {

// CSV and TSV files as spreadsheets save them. `decimal_mark` is given if the user has said. Both throw InputError.

/// An instance with no container yet.
InstanceDraft read_items(std::string_view text, const std::string& source, std::optional<char> decimal_mark);

/// A draft with only its containers, their units and its notes.
InstanceDraft read_containers(std::string_view text, const std::string& source, std::optional<char> decimal_mark);

}  // namespace packlab::sheets

#pragma once

#include "model/instance_draft.hpp"

namespace packlab {

/// Whether a JSON text is one of Oscar-Oliveira/OR-Datasets, with its `Objects` and `Items`.
bool is_or_datasets_json(std::string_view text);

/// It does not name its problem. Throws InputError.
InstanceDraft read_or_datasets_json(std::string_view text, const std::string& source);

}  // namespace packlab

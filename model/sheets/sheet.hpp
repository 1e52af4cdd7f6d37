#pragma once

#include "model/instance_draft.hpp"
#include "model/sheets/options.hpp"

namespace packlab::sheets {

// CSV and TSV files as spreadsheets save them. `decimal_mark` is given if the user has said. Both throw InputError.

/// An instance with no container yet.
InstanceDraft read_items(std::string_view text, const std::string& source, std::optional<char> decimal_mark);

/// A draft with only its containers, their units and its notes.
InstanceDraft read_containers(std::string_view text, const std::string& source, std::optional<char> decimal_mark);

// Likewise. What they cannot settle is among the draft's ambiguities, for `complete_sheets`.
InstanceDraft read_item_sheet(std::string_view text, const std::string& source, const Options& options);
InstanceDraft read_container_sheet(std::string_view text, const std::string& source, const Options& options);

/// A constraint's value as a flag or a cell gives it, with units: 1/8in, or for a list of records
/// 914:10523,11176:10432.
StatedField field_in_text(const ConstraintRule& rule, const Field& field, std::string_view text, const Location& where,
                          std::optional<char> decimal_mark);

}  // namespace packlab::sheets

#pragma once

#include "model/instance_draft.hpp"

namespace packlab::sheets {

/// Does for a draft from spreadsheets what needs both its items and its containers, in one unit: matches materials and
/// thicknesses, turns stock to the grain, drops columns that cannot matter, and names rows without a weight.
/// Throws InputError for an ambiguity that could change the answer.
void complete_sheets(InstanceDraft& draft);

}  // namespace packlab::sheets

#pragma once

// Which of a sheet's numbers are sides depends on what the items go into.

#include "model/instance_draft.hpp"

namespace packlab::sheets {

/// Whether all are flat, and each has a thickness.
bool have_thickness(const std::vector<ItemDraft>& items);

/// In a container of three sides, a thickness is the third side. On a board, the least of three sides is the thickness.
/// Throws InputError if the sides do not agree even so.
void match_sides(InstanceDraft& draft);

}  // namespace packlab::sheets

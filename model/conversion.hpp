#pragma once

#include "model/instance_draft.hpp"

namespace packlab {

/// Brings a draft's items and containers to one unit of length and one of weight, and notes what it did or assumed.
/// `length_unit`, if not null, is that of the sizes that state none, and of the result. Throws InputError.
void unify_units(InstanceDraft& draft, const Unit* length_unit);

}  // namespace packlab

#pragma once

#include "model/instance_draft.hpp"

namespace packlab::sheets {

/// Makes thickness part of the material, and spells each material one way. Stock that gives only one of the two serves
/// the parts that agree with it in that. Throws InputError where that leaves open what is meant.
void match_materials(InstanceDraft& draft);

}  // namespace packlab::sheets

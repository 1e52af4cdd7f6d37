#pragma once

#include "model/instance_draft.hpp"

namespace packlab::sheets {

/// Takes each edge's banding off the part's size, which is then the size to cut. A kind such as "ABS 2" names its
/// thickness in mm; `otherwise` is that of the kinds that name none. The units must be unified. Throws InputError.
void subtract_banding(InstanceDraft& draft, std::string_view otherwise, const Location& where);

}  // namespace packlab::sheets

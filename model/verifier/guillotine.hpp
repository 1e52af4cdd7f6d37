#pragma once

#include <vector>

#include "model/verifier/box_tree.hpp"

namespace packlab::verifier {

/// Whether edge-to-edge cuts can part every box from every other.
bool is_guillotine(std::vector<Extent> boxes);

/// Whether that many rounds of cuts part flat pieces, if the first is across `axis` and they alternate.
bool fits_stages(std::vector<Extent> boxes, std::size_t axis, int stages);

}  // namespace packlab::verifier

#pragma once

#include <vector>

#include "model/verifier/box_tree.hpp"

namespace packlab::verifier {

/// Whether edge-to-edge cuts can part every box from every other.
bool is_guillotine(std::vector<Extent> boxes);

}  // namespace packlab::verifier

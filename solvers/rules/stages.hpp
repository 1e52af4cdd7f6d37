#pragma once

// The constraints `guillotine` and `stages` for flat pieces, for every solver.

#include "model/packing.hpp"

namespace packlab::rules {

/// Whether that many rounds of edge-to-edge cuts part the pieces, if the first is across `axis`.
bool is_cut_in(std::vector<Placement> pieces, std::size_t axis, int stages);

/// Starting with either axis, unless one is given. 0 stages are any number.
bool keeps_stages(const Bin& bin, int stages, std::optional<std::size_t> first_cut = {});

}  // namespace packlab::rules

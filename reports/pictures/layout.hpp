#pragma once

#include "model/packing.hpp"

namespace packlab::reports {

struct Layout {
    std::string title;
    Instance instance;  ///< Of flat pieces.
    Packing packing;
};

/// Each bin of each layout as a panel, three to a row. A piece shows its id where there is room.
std::string layouts_svg(std::string_view title, const std::vector<Layout>& layouts);

}  // namespace packlab::reports

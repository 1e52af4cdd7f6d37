#pragma once

#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// One layout at a larger scale, in the items' colours and with a legend.
std::string plan_svg(const Layout& layout);

/// Each bin of each layout as a panel, three to a row. A piece shows its id where there is room; boxes are isometric.
std::string layouts_svg(std::string_view title, const std::vector<Layout>& layouts);

}  // namespace packlab::reports

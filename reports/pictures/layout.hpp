#pragma once

#include "model/packing.hpp"

namespace packlab::reports {

struct Layout {
    std::string title;
    Instance instance;
    Packing packing;
    std::string length_unit;  ///< Empty if it is not known.
    std::string weight_unit;

    // Of a user's own input.
    std::vector<std::string> reading;  ///< Which column of each sheet became what.
    std::vector<std::string> notes;    ///< What was assumed, converted or passed over.
    std::string sole_material;
    bool has_grain = false;
    bool leaves_support_open = false;
    std::string obstacle;  ///< The constraint that keeps items out, in a sentence.
    std::optional<double> proven_bound;  ///< By the solver.
};

/// The tightest that is known.
double bound_of(const Layout& layout);

/// A strip is shown as far as it is used.
Size shown_size(const Instance& instance, const Bin& bin);

/// One layout at a larger scale, in the items' colours and with a legend.
std::string plan_svg(const Layout& layout);

/// Each bin of each layout as a panel, three to a row. A piece shows its id where there is room; boxes are isometric.
std::string layouts_svg(std::string_view title, const std::vector<Layout>& layouts);

}  // namespace packlab::reports

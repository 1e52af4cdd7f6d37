#pragma once

#include "reports/pictures/isometric.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// At the width of an A4 page, its smallest text is 7 points high.
inline constexpr double width_of_a_sheet_drawing = 720;

/// A, B, … Z, AA and so on.
std::string key_of_part(std::size_t item);

/// A sheet is drawn with its longer side across the page. If that is y, then x runs down from the top.
inline bool is_drawn_turned(const Size& sheet) {
    return sheet[1] > sheet[0];
}

/// A sheet or a bar with its parts, and where it is sawn its offcuts and numbered cuts. A part too small for its key
/// gets that at the end of a leader. `shortest_side` is that of `sawing_of`.
Drawing sheet_view(const Layout& layout, const Bin& bin, Length shortest_side);

}  // namespace packlab::reports

#pragma once

#include "reports/pictures/layout.hpp"

namespace packlab::reports {

/// Whether it is many orders of a few boxes each, as a web shop has them.
bool is_of_parcels(const Layout& layout);

/// One page: the cartons to fetch, and then a slip for each parcel.
std::string packing_slips_html(const Layout& layout);

}  // namespace packlab::reports

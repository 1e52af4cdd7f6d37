#pragma once

#include "solvers/auto/bins/fleet.hpp"

namespace packlab::exact {

/// A bound for several container types that knows which of them each item fits. Items are shared out among whole
/// numbers of containers, within their weights and their dual feasible functions. It looks no higher than `enough`.
double fleet_bound(const bins::Fleet& fleet, double enough);

}  // namespace packlab::exact

#pragma once

#include "model/packing.hpp"

namespace packlab::tests {

/// Inside a property: a container-loading of 20 to 60 items that were cut from a packing, which fills about 70% of the
/// container. It has a random mix of constraints, all of which that packing keeps; the verifier has checked that.
Instance any_known_load();

}  // namespace packlab::tests

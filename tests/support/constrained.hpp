#pragma once

#include "model/constraint.hpp"

namespace packlab::tests {

/// Inside a property: a small instance to which that constraint applies, and at times `max_weight`. Constraints that
/// are declared later get numbers by their measures, so the tests that use this cover them too.
Instance any_instance_under(Constraint constraint, Problem problem);

}  // namespace packlab::tests

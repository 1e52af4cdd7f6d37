#pragma once

#include "model/constraint.hpp"

namespace packlab::tests {

/// Inside a property: a small instance to which that constraint applies, and at times `max_weight`. Constraints that
/// are declared later get numbers by their measures, so the tests that use this cover them too.
Instance any_instance_under(Constraint constraint, Problem problem);

/// Likewise, with up to five more constraints that go with each other.
Instance any_instance_under_a_mix(Problem problem);

}  // namespace packlab::tests

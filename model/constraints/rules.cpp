#include "model/constraints/rules.hpp"

namespace packlab {

const std::vector<ConstraintRule>& constraint_rules() {
    static const std::vector<ConstraintRule> all{
        constraints::max_weight(), constraints::support(), constraints::guillotine(), constraints::max_load(),
        constraints::stop(),       constraints::value(),   constraints::balance(),    constraints::axles(),
        constraints::material(),   constraints::kerf(),    constraints::trim(),       constraints::stages(),
        constraints::pallet()};
    return all;
}

}  // namespace packlab

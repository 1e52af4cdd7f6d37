#include "model/constraints/rules.hpp"

namespace packlab {

const std::vector<ConstraintRule>& constraint_rules() {
    static const std::vector<ConstraintRule> all{constraints::max_weight(),
                                                 constraints::support(),
                                                 constraints::guillotine(),
                                                 constraints::max_load(),
                                                 constraints::stop(),
                                                 constraints::value(),
                                                 constraints::balance(),
                                                 constraints::axles(),
                                                 constraints::material(),
                                                 constraints::kerf(),
                                                 constraints::trim(),
                                                 constraints::stages(),
                                                 constraints::pallet(),
                                                 constraints::obstacles(),
                                                 constraints::door(),
                                                 constraints::most_items(),
                                                 constraints::floor_only(),
                                                 constraints::max_layers(),
                                                 constraints::max_per_container(),
                                                 constraints::group(),
                                                 constraints::order(),
                                                 constraints::first_cut(),
                                                 constraints::fewest(),
                                                 constraints::min_offcut()};
    return all;
}

std::int64_t constraints::own_trait(const ItemType& item, std::int32_t limit) {
    // FNV-1a, so that the order of the kinds depends on no library.
    std::uint64_t hash = 0xCBF29CE484222325U + limit;
    for (const char letter : item.id) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3U;
    }
    return limit > 0 ? static_cast<std::int64_t>(hash | 1U) : 0;
}

std::string constraints::set_count(std::string_view key, const FieldValue& value, std::int32_t& count) {
    count = static_cast<std::int32_t>(std::clamp<std::int64_t>(value.numbers.front().digits, 0, max_items));
    return count > 0 ? "" : std::string(key) + " must be 1 or more; leave it empty for no limit";
}

}  // namespace packlab

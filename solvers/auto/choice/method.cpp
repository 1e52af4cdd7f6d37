#include "solvers/auto/choice/method.hpp"

#include <set>

namespace packlab::choice {

std::string_view name_of(Role role) {
    constexpr std::array<std::string_view, 11> names{"enumerates", "starts",      "completes",     "loads",
                                                     "leads",      "takes turns", "fills one bin", "makes room",
                                                     "prices",     "proves",      "tidies"};
    return names[static_cast<std::size_t>(role)];
}

std::vector<Role> roles_needed_by(Search search) {
    switch (search) {
        case Search::one_sheet:
            return {Role::completes, Role::prices, Role::makes_room};
        case Search::guillotine_strip:
            return {Role::starts, Role::makes_room};
        case Search::bins:
            return {Role::completes, Role::fills_one_bin, Role::leads};
        case Search::limited_sheet:
            return {Role::completes, Role::fills_one_bin};
        case Search::fine_sizes:
            return {Role::loads};
        default:
            return {Role::completes, Role::loads};
    }
}

std::vector<std::string> switches_of(const MethodTable& table) {
    std::set<std::string_view> names;
    for (const Method& method : table) {
        names.insert(method.without);
    }
    names.erase("");
    std::vector<std::string> switches{"nothing"};
    switches.insert(switches.end(), names.begin(), names.end());
    return switches;
}

}  // namespace packlab::choice

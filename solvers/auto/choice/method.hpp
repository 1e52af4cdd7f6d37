#pragma once

#include "solvers/auto/choice/profile.hpp"
#include "solvers/common/packers.hpp"

namespace packlab::choice {

/// What a method does for a search.
enum class Role {
    enumerates,     ///< Tries every packing of a tiny order, beside the search.
    starts,         ///< Makes a first packing of the whole instance.
    completes,      ///< Places what is left when time runs out.
    loads,          ///< Searches for the best load of one container.
    leads,          ///< Is the main method of one of the searches that go side by side.
    takes_turns,    ///< Gets a share of the work beside the main method.
    fills_one_bin,  ///< Fills one empty container, quickly.
    makes_room,     ///< Moves boxes about, so that others can enter.
    prices,         ///< Finds the most valuable pattern for one container.
    proves,         ///< Gives a bound.
    tidies          ///< Rearranges the final packing for a preference.
};

std::string_view name_of(Role role);

/// A row of the table. A method has one for each of its roles.
struct Method {
    std::string_view name;
    Role role = Role::starts;
    std::vector<Search> searches;

    /// It is never chosen for an instance with any other constraint.
    Constraints honours;

    /// Optional: the instances that it suits, in words and in code.
    std::string where;
    bool (*suits)(const Profile&) = nullptr;

    /// Optional: the value of the parameter `without`, or the flag, that switches it off.
    std::string_view without;
    std::string_view flag;

    // By its role.
    std::unique_ptr<Filler> (*make_filler)(const Instance&, const std::vector<Kind>&) = nullptr;
    std::unique_ptr<Squeezer> (*make_squeezer)(const Instance&, const std::vector<Kind>&) = nullptr;
};

/// Of several rows with one role, the first that will do is chosen.
using MethodTable = std::vector<Method>;

const MethodTable& method_table();

/// The roles without which the search cannot run.
std::vector<Role> roles_needed_by(Search search);

/// The values of the parameter `without`: "nothing", and then those of the rows.
std::vector<std::string> switches_of(const MethodTable& table);

}  // namespace packlab::choice

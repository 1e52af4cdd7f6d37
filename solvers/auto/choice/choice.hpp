#pragma once

#include "solvers/auto/choice/subproblem.hpp"

namespace packlab::choice {

/// The rows of the table that a search may use for one instance: those that honour all of its constraints, suit its
/// profile, and are not switched off. The subproblem and the kinds must outlive it. Any thread may call it.
class Choice {
public:
    Choice(const Subproblem& task, Search search, const std::vector<Kind>& kinds);

    /// For that one of the searches that go side by side, from 0.
    [[nodiscard]] Choice for_search_number(int number) const;

    /// For fewer boxes of the same instance.
    [[nodiscard]] Choice for_kinds(const std::vector<Kind>& kinds) const;

    /// With nothing switched off, and nothing to explain.
    [[nodiscard]] Choice for_finishing() const;

    /// Null if there is none. With a name, only that method's rows count.
    [[nodiscard]] const Method* find(Role role, std::string_view name = {}) const;

    /// Likewise, for one container type: what only the others state does not count.
    [[nodiscard]] const Method* find_for(std::size_t container, Role role, std::string_view name) const;

    /// Of a role that the search needs. Throws if there is none, which `auto`'s refusals rule out.
    [[nodiscard]] const Method& needed(Role role) const;

    /// Says in the explanation that it runs. False for null, so that it can wrap `find`.
    bool runs(const Method* method) const;

    /// These run the method.
    [[nodiscard]] std::unique_ptr<Filler> filler(const Method& method) const;
    [[nodiscard]] std::unique_ptr<Squeezer> squeezer(const Method& method) const;

    [[nodiscard]] const Profile& profile() const { return profile_; }

private:
    [[nodiscard]] const Method* find_under(Constraints constraints, Role role, std::string_view name) const;
    [[nodiscard]] bool is_switched_off(const Method& method) const;
    void explain_choice() const;

    const Subproblem* task_;
    const std::vector<Kind>* kinds_;
    Profile profile_;
    std::string_view without_;
    bool explains_;
};

}  // namespace packlab::choice

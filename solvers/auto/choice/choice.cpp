#include "solvers/auto/choice/choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include "solvers/auto/bins/whole_groups.hpp"

namespace packlab::choice {

Choice::Choice(const Subproblem& task, Search search, const std::vector<Kind>& kinds)
    : task_(&task), kinds_(&kinds), profile_(search, task.instance, kinds), explains_(task.explanation != nullptr) {
    // A caller of the library may have parameters from before there was this one.
    if (task.parameters.values().contains("without")) {
        without_ = task.parameters.choice("without");
    }
    if (std::ranges::any_of(roles_needed_by(search), [&](Role role) { return find(role) == nullptr; })) {
        without_ = {};
    }
    // Without kinds it is only an outline, whose profile would say that nothing fits.
    if (explains_ && !kinds.empty()) {
        explain_choice();
    }
}

Choice Choice::for_search_number(int number) const {
    Choice varied = *this;
    varied.profile_.variation = variations[static_cast<std::size_t>(number) % variations.size()];
    return varied;
}

Choice Choice::for_kinds(const std::vector<Kind>& kinds) const {
    Choice fewer = *this;
    fewer.kinds_ = &kinds;
    fewer.profile_ = Profile(profile_.search, task_->instance, kinds);
    fewer.profile_.variation = profile_.variation;
    return fewer;
}

Choice Choice::for_finishing() const {
    Choice whole = *this;
    whole.without_ = {};
    whole.explains_ = false;
    return whole;
}

bool Choice::is_switched_off(const Method& method) const {
    return (!method.without.empty() && method.without == without_) ||
           (!method.flag.empty() && !task_->parameters.flag(method.flag));
}

const Method* Choice::find_under(Constraints constraints, Role role, std::string_view name) const {
    const auto found = std::ranges::find_if(task_->methods, [&](const Method& method) {
        return method.role == role && std::ranges::count(method.searches, profile_.search) > 0 &&
               (name.empty() || method.name == name) && method.honours.includes(constraints) &&
               (method.suits == nullptr || method.suits(profile_)) && !is_switched_off(method);
    });
    return found != task_->methods.end() ? &*found : nullptr;
}

const Method* Choice::find(Role role, std::string_view name) const {
    return find_under(profile_.constraints, role, name);
}

const Method* Choice::find_for(std::size_t container, Role role, std::string_view name) const {
    return find_under(profile_.constraints - unstated_by(task_->instance, container), role, name);
}

const Method& Choice::needed(Role role) const {
    if (const Method* const method = find(role)) {
        return *method;
    }
    throw std::logic_error(fmt::format("auto has no method that {} for this instance", name_of(role)));
}

bool Choice::runs(const Method* method) const {
    if (method != nullptr && explains_) {
        task_->explain(
            Explanation::Kind::method, method->name,
            fmt::format("{}{}{}", name_of(method->role), method->where.empty() ? "" : "; suits: ", method->where));
    }
    return method != nullptr;
}

std::unique_ptr<Filler> Choice::filler(const Method& method) const {
    runs(&method);
    std::unique_ptr<Filler> made = method.make_filler(task_->instance, *kinds_);
    return profile_.constraints.has(Constraint::group) ? bins::with_whole_groups(std::move(made), *kinds_)
                                                       : std::move(made);
}

std::unique_ptr<Squeezer> Choice::squeezer(const Method& method) const {
    runs(&method);
    std::unique_ptr<Squeezer> made = method.make_squeezer(task_->instance, *kinds_);
    made->name = method.name;
    return made;
}

void Choice::explain_choice() const {
    task_->explain(Explanation::Kind::search, name_of(profile_.search), profile_.text());
    for (const Method& method : task_->methods) {
        if (std::ranges::count(method.searches, profile_.search) == 0) {
            continue;
        }
        std::string why = "the search did not come to it";
        if (const Constraints lacking = profile_.constraints - method.honours; !lacking.is_empty()) {
            why = fmt::format("it does not honour {}", packlab::name_of(lacking.list().front()));
        } else if (is_switched_off(method)) {
            why = "it is switched off";
        } else if (method.suits != nullptr && !method.suits(profile_)) {
            why = "it suits only: " + method.where;
        }
        task_->explain(Explanation::Kind::passed_over, method.name, why);
    }
}

}  // namespace packlab::choice

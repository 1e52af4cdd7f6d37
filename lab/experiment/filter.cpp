#include "lab/experiment/filter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lab/experiment/axes.hpp"

namespace packlab {
namespace {

/// 0.50 and 0.5 are one value.
std::string canonical(const std::string& text) {
    const std::optional<double> number = parse_real(text);
    return number ? fmt::format("{}", *number) : text;
}

}  // namespace

Filter::Filter(const Node& map, const std::vector<std::string>& other_keys) {
    constexpr std::size_t max_keys = 63;
    for (const Node& member : map.members()) {
        if (std::ranges::count(other_keys, member.key()) > 0) {
            continue;
        }
        if (conditions_.size() == max_keys) {
            member.refuse(fmt::format("a filter has at most {} keys", max_keys));
        }
        Condition& condition = conditions_.emplace_back(Condition{member});
        const AxisValues values(member);
        for (std::int64_t index = 0; index < values.size(); ++index) {
            condition.wanted.insert(canonical(values[index].text()));
        }
    }
}

std::uint64_t Filter::matches(const Axes& axes) {
    for (const auto& axis : axes) {
        seen_keys_.insert(axis.first);
    }
    std::uint64_t matched = 0;
    for (std::size_t index = 0; index < conditions_.size(); ++index) {
        Condition& condition = conditions_[index];
        if (const auto found = axes.find(condition.member.key()); found != axes.end()) {
            const std::string& value = *condition.seen.insert(canonical(to_text(found->second))).first;
            matched |= condition.wanted.contains(value) ? std::uint64_t{1} << index : 0;
        }
    }
    return matched;
}

bool Filter::is_complete(std::uint64_t matched) const {
    return matched + 1 == std::uint64_t{1} << conditions_.size();
}

void Filter::check_spelling() const {
    for (const Condition& condition : conditions_) {
        const std::string& key = condition.member.key();
        if (!seen_keys_.contains(key)) {
            condition.member.refuse(fmt::format("the matrix has no axis \"{}\"{}", key,
                                                suggestion(key, {seen_keys_.begin(), seen_keys_.end()})));
        }
        for (const std::string& value : condition.wanted) {
            if (!condition.seen.contains(value) && !parse_real(value)) {
                condition.member.refuse(fmt::format("no run has {} \"{}\"{}", key, value,
                                                    suggestion(value, {condition.seen.begin(), condition.seen.end()})));
            }
        }
    }
}

}  // namespace packlab

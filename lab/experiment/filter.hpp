#pragma once

#include <set>

#include "lab/experiment/plan.hpp"

namespace packlab {

/// Picks instances or configurations by their axes, as `baseline` and `exclude` do.
class Filter {
public:
    /// Each member of the map but `other_keys` names an axis, and the value or values that pass.
    explicit Filter(const Node& map, const std::vector<std::string>& other_keys = {});

    /// Which of the keys `axes` has with a value that passes, as a bit for each.
    std::uint64_t matches(const Axes& axes);

    [[nodiscard]] bool is_complete(std::uint64_t matched) const;

    /// Refuses a key or a word that none of the axes given to `matches` had.
    void check_spelling() const;

private:
    struct Condition {
        Node member;
        std::set<std::string> wanted;
        std::set<std::string> seen;
    };

    std::vector<Condition> conditions_;
    std::set<std::string> seen_keys_;
};

}  // namespace packlab

#pragma once

#include <mutex>
#include <string>
#include <vector>

namespace packlab {

/// What a solver did and why, for `lab solve --explain`. Any of a run's threads may add to it.
class Explanation {
public:
    enum class Kind { preference, reduction, search, method, passed_over };

    struct Step {
        Kind kind = Kind::method;
        std::string name;
        std::string why;

        auto operator<=>(const Step&) const = default;
    };

    /// A step that is there already is not added again, and only the first search of a name is.
    void add(Step step);

    /// By kind, without the methods that were passed over in one place and ran in another.
    [[nodiscard]] std::vector<Step> steps() const;

    std::string found_by;  ///< The method that found the packing. Only the run's own thread sets it.

private:
    mutable std::mutex mutex_;
    std::vector<Step> steps_;
};

}  // namespace packlab

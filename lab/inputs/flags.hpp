#pragma once

#include "model/constraint.hpp"

namespace packlab {

/// How a user states an override. The command line and the page's form both follow from these.
struct Flag {
    enum class Kind { text, toggle, repeated, file };

    std::string key;
    std::string syntax;
    std::string help;
    Kind kind = Kind::text;
    std::vector<std::string> choices;  ///< If they are few.
    Concern concerns = Concern::all;

    /// Such as --max-weight.
    [[nodiscard]] std::string name() const;
};

const std::vector<Flag>& instance_flags();

}  // namespace packlab

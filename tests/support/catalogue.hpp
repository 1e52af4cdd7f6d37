#pragma once

#include "lab/inputs/catalogue.hpp"
#include "support/instances.hpp"

namespace packlab::tests {

inline const Solver& named(const std::string& name) {
    return built_in_catalogue().solver(name, {});
}

inline Instance made(const std::string& generator, const Settings& settings = {}) {
    return generated(built_in_catalogue().generator(generator, {}), settings);
}

}  // namespace packlab::tests

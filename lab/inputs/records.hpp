#pragma once

// The best known objectives of public instances, from experiments/records. Only reports use them.

#include <map>

#include "model/instance.hpp"

namespace packlab {

/// The same for two instances that differ only in names, or in the order of their items and containers.
std::string fingerprint_of(const Instance& instance);

struct BestKnown {
    std::string objective;  ///< With the digits that its source gives.
    std::string source;
    std::string group;  ///< If the value is the mean over several instances: their name, and how many they are.
    std::size_t group_size = 0;
};

/// By fingerprint. Throws InputError.
std::map<std::string, BestKnown> bundled_records();

}  // namespace packlab

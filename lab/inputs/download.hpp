#pragma once

// The only code that uses the network. It was tested against a server on loopback, not against the real addresses.

#include "lab/inputs/datasets.hpp"

namespace packlab {

/// Brings the set's missing files from `address` into the data folder with curl, and checks the hash of every file.
/// None gets its name before its hash is right, and none is overwritten. Returns how many were downloaded.
/// Throws runtime_error.
int download(const Dataset& dataset, const std::string& address);

}  // namespace packlab

#pragma once

// The CUDA back ends have run on an H100, and on no other GPU. The tests also run them on a CPU harness (tests/gpu).

#include <string>

#include "solvers/cage_sa/decoder.hpp"
#include "solvers/common/solver.hpp"
#include "solvers/gsa/grid.hpp"

namespace packlab::gpu {

/// Why no kernel can run here; nothing if one can. It opens a context on the device, so only runs on CUDA ask.
Refusal unavailable();

/// Empty without a device. It opens no context.
std::string device_name();

/// Empty in a build without CUDA.
std::string toolkit_version();

// These need a device.
std::unique_ptr<cage_sa::Decoder> cage_decoder(const cage_sa::Cargo& cargo);
std::unique_ptr<gsa::Grid> gsa_grid(const gsa::Rules& rules);

}  // namespace packlab::gpu

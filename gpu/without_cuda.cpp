#include <stdexcept>

#include "gpu/gpu.hpp"

namespace packlab::gpu {

Refusal unavailable() {
    return "this build has no CUDA (it needs CUDA Toolkit 12 or later)";
}

std::string device_name() {
    return {};
}

std::string toolkit_version() {
    return {};
}

std::unique_ptr<cage_sa::Decoder> cage_decoder(const cage_sa::Cargo& /*cargo*/) {
    throw std::logic_error(*unavailable());
}

std::unique_ptr<gsa::Grid> gsa_grid(const gsa::Rules& /*rules*/) {
    throw std::logic_error(*unavailable());
}

}  // namespace packlab::gpu

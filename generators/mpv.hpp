#pragma once

#include "generators/generator.hpp"

namespace packlab {

/// The bin-packing classes of Martello, Pisinger and Vigo.
Generator mpv_generator();

/// Their boxes of classes 1 to 5, free to turn, with bins of random sizes: after Li, Zhao and Zhang.
Generator mixed_bins_generator();

}  // namespace packlab

#pragma once

// How far the solvers trust a double. None of these decides whether a box fits: that is done in whole numbers.

namespace packlab {

/// Relative errors: of a product of a few exact numbers, of a weight shared out among boxes, and of a long sum.
inline constexpr double product_error = 1e-14;
inline constexpr double share_error = 1e-13;
inline constexpr double sum_error = 1e-12;

/// Of a few steps in single precision.
inline constexpr double float_error = 1e-6;

/// Well above the errors of a double, and well below any real difference: the share by which a gain or a shortfall must
/// be clear.
inline constexpr double clear_margin = 1e-9;

/// Keeps a divisor, a limit or a logarithm's argument above 0.
inline constexpr double tiny = 1e-30;
inline constexpr float tiny_float = 1e-30F;
inline constexpr float tiny_score = 1e-35F;

}  // namespace packlab

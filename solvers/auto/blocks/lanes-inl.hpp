// Vectors of 32-bit numbers. Highway includes this once for each instruction set, hence the unusual guard.
#if defined(PACKLAB_BLOCK_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PACKLAB_BLOCK_LANES_INL
#undef PACKLAB_BLOCK_LANES_INL
#else
#define PACKLAB_BLOCK_LANES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstring>

#include "solvers/auto/blocks/cuboids.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::blocks::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using IntLanes = hn::CappedTag<std::int32_t, most_lanes>;
using FloatLanes = hn::RebindToFloat<IntLanes>;
using Ints = hn::Vec<IntLanes>;
using Floats = hn::Vec<FloatLanes>;
using Mask = hn::Mask<IntLanes>;

HWY_INLINE int lanes() {
    return static_cast<int>(hn::Lanes(IntLanes()));
}

HWY_INLINE Ints every(std::int32_t number) {
    return hn::Set(IntLanes(), number);
}

HWY_INLINE Floats every(float number) {
    return hn::Set(FloatLanes(), number);
}

HWY_INLINE Ints load(const std::int32_t* numbers) {
    return hn::LoadU(IntLanes(), numbers);
}

HWY_INLINE Floats load(const float* numbers) {
    return hn::LoadU(FloatLanes(), numbers);
}

HWY_INLINE void store(Ints numbers, std::int32_t* to) {
    hn::StoreU(numbers, IntLanes(), to);
}

HWY_INLINE void store(Floats numbers, float* to) {
    hn::StoreU(numbers, FloatLanes(), to);
}

HWY_INLINE Floats as_floats(Ints numbers) {
    return hn::ConvertTo(FloatLanes(), numbers);
}

HWY_INLINE Ints counting_from(int first) {
    return hn::Add(every(first), hn::Iota(IntLanes(), 0));
}

/// The lanes from `first` that are below `count`.
HWY_INLINE Mask in_use(int first, int count) {
    return hn::Lt(counting_from(first), every(count));
}

HWY_INLINE bool is_empty(Mask mask) {
    return hn::AllFalse(IntLanes(), mask);
}

HWY_INLINE int count_of(Mask mask) {
    return static_cast<int>(hn::CountTrue(IntLanes(), mask));
}

HWY_INLINE unsigned bits_of(Mask mask) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(IntLanes(), mask, bytes.data());
    return bytes[0] | bytes[1] << 8U;
}

/// Writes the chosen lanes first, and a whole vector in all.
HWY_INLINE void store_chosen(Ints numbers, Mask chosen, std::int32_t* to) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4
    // Highway's own Compress has GCC copy a table to the stack at each call.
    store(hn::TableLookupLanes(numbers, hn::SetTableIndices(IntLanes(), lanes_of_bits[bits_of(chosen)].data())), to);
#else
    store(hn::Compress(numbers, chosen), to);
#endif
}

}  // namespace packlab::blocks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

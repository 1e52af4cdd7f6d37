#include "solvers/auto/blocks/joining.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/auto/blocks/joining_scans.cpp"
#include <hwy/foreach_target.h>

#include "solvers/auto/blocks/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::blocks::HWY_NAMESPACE {

std::size_t scan_for_partners(const BlockColumns& columns, std::size_t count, const Block& block, const Extent& room,
                              float least_fill, std::int32_t* partners) {
    const auto own = [&](int axis) HWY_ATTR { return every(static_cast<float>(block.size[axis])); };
    const Floats own_x = own(0);
    const Floats own_y = own(1);
    const Floats own_z = own(2);
    const Floats own_volume = every(static_cast<float>(block.volume));
    std::size_t found = 0;
    for (int first = 0; first < static_cast<int>(count); first += lanes()) {
        const Floats x = load(&columns.sides[0][first]);
        const Floats y = load(&columns.sides[1][first]);
        const Floats z = load(&columns.sides[2][first]);
        const Floats most = hn::Mul(hn::Add(own_volume, load(&columns.volumes[first])), every(1 / least_fill));
        const auto joins = [&](int axis, Floats length, Floats a, Floats b) HWY_ATTR {
            return bits_of(hn::RebindMask(IntLanes(), hn::And(hn::Le(hn::Mul(length, hn::Mul(a, b)), most),
                                                              hn::Le(length, every(static_cast<float>(room[axis]))))));
        };
        const std::array bits{joins(0, hn::Add(x, own_x), hn::Max(y, own_y), hn::Max(z, own_z)),
                              joins(1, hn::Add(y, own_y), hn::Max(x, own_x), hn::Max(z, own_z)),
                              joins(2, hn::Add(z, own_z), hn::Max(x, own_x), hn::Max(y, own_y))};
        for (unsigned any = bits[0] | bits[1] | bits[2]; any != 0; any &= any - 1) {
            const int lane = std::countr_zero(any);
            for (int axis = 0; axis < 3 && first + lane < static_cast<int>(count); ++axis) {
                partners[found] = 3 * (first + lane) + axis;
                found += (bits[axis] >> lane) % 2;
            }
        }
    }
    return found;
}

}  // namespace packlab::blocks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace packlab::blocks {

HWY_EXPORT(scan_for_partners);

std::size_t find_partners(const BlockColumns& columns, std::size_t count, const Block& block, const Extent& room,
                          float least_fill, std::int32_t* partners) {
    return HWY_DYNAMIC_DISPATCH(scan_for_partners)(columns, count, block, room, least_fill, partners);
}

}  // namespace packlab::blocks
#endif

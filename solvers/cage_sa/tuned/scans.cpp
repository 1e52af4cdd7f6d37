#include "solvers/cage_sa/tuned/scans.hpp"

#include <span>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/cage_sa/tuned/scans.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace packlab::cage_sa::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Lanes = hn::CappedTag<Coordinate, scan_padding>;
using Vector = hn::Vec<Lanes>;
using Words = hn::RebindToUnsigned<Lanes>;

/// Writes the indices in `stretch` that `test` lets through.
template <class Test>
HWY_INLINE std::uint32_t collect(Stretch stretch, std::uint32_t* found, const Test& test) {
    const auto width = static_cast<std::uint32_t>(hn::Lanes(Lanes()));
    std::uint32_t count = 0;
    for (std::uint32_t i = stretch.begin; i < stretch.end; i += width) {
        const auto passed = hn::RebindMask(Words(), test(i));
        const auto indices = hn::Add(hn::Set(Words(), i), hn::Iota(Words(), 0));
        hn::StoreU(hn::Compress(indices, passed), Words(), found + count);
        count += static_cast<std::uint32_t>(hn::CountTrue(Words(), passed));
    }
    while (count > 0 && found[count - 1] >= stretch.end) {
        --count;
    }
    return count;
}

HWY_INLINE hn::Mask<Lanes> marked(BitColumn marks, std::uint32_t i) {
    return hn::RebindMask(Lanes(), hn::TestBit(hn::LoadU(Words(), marks.words + i), hn::Set(Words(), marks.bit)));
}

struct Marked {
    BitColumn marks;

    HWY_INLINE hn::Mask<Lanes> operator()(std::uint32_t i) const { return marked(marks, i); }
};

struct Overlapping {
    const Coordinate *low_x, *low_y, *low_z, *high_x, *high_y, *high_z;
    Box window;

    static HWY_INLINE hn::Mask<Lanes> along(const Coordinate* low, const Coordinate* high, Coordinate from,
                                            Coordinate to) {
        return hn::And(hn::Lt(hn::LoadU(Lanes(), low), hn::Set(Lanes(), to)),
                       hn::Gt(hn::LoadU(Lanes(), high), hn::Set(Lanes(), from)));
    }

    HWY_INLINE hn::Mask<Lanes> operator()(std::uint32_t i) const {
        return hn::And(along(low_x + i, high_x + i, window.low.x, window.high.x),
                       hn::And(along(low_y + i, high_y + i, window.low.y, window.high.y),
                               along(low_z + i, high_z + i, window.low.z, window.high.z)));
    }
};

HWY_INLINE hn::Mask<Lanes> outside(Vector x, Vector y, Vector z, Point limit) {
    return hn::Or(hn::Gt(x, hn::Set(Lanes(), limit.x)),
                  hn::Or(hn::Gt(y, hn::Set(Lanes(), limit.y)), hn::Gt(z, hn::Set(Lanes(), limit.z))));
}

struct ClearAndTouching {
    const Columns& points;
    Point size;
    const Scene& scene;

    static HWY_INLINE hn::Mask<Lanes> shares(Vector start, Vector end, Coordinate low, Coordinate high) {
        return hn::And(hn::Gt(end, hn::Set(Lanes(), low)), hn::Lt(start, hn::Set(Lanes(), high)));
    }

    HWY_INLINE hn::Mask<Lanes> operator()(std::uint32_t i) const {
        const Lanes lanes;
        const Vector x = hn::LoadU(lanes, &points.x[i]);
        const Vector y = hn::LoadU(lanes, &points.y[i]);
        const Vector z = hn::LoadU(lanes, &points.z[i]);
        const Vector end_x = hn::Add(x, hn::Set(lanes, size.x));
        const Vector end_y = hn::Add(y, hn::Set(lanes, size.y));
        const Vector end_z = hn::Add(z, hn::Set(lanes, size.z));
        // The highest top among the boxes that share the column and start below the end. The floor is a top too.
        Vector top = hn::Zero(lanes);
        for (const Box& box : std::span(scene.boxes, scene.box_count)) {
            const auto in_column =
                hn::And(shares(x, end_x, box.low.x, box.high.x), shares(y, end_y, box.low.y, box.high.y));
            const auto counts = hn::And(in_column, hn::Gt(end_z, hn::Set(lanes, box.low.z)));
            top = hn::Max(top, hn::IfThenElseZero(counts, hn::Set(lanes, box.high.z)));
        }
        return hn::AndNot(outside(x, y, z, scene.container - size), hn::Eq(top, z));
    }
};

std::uint32_t scan_clear(const Columns& points, Stretch stretch, Point size, const Scene& scene, std::uint32_t* found) {
    return collect(stretch, found, ClearAndTouching{points, size, scene});
}

std::uint32_t scan_overlapping(const Columns& low, const Columns& high, Stretch stretch, const Box& window,
                               std::uint32_t* found) {
    return collect(
        stretch, found,
        Overlapping{low.x.data(), low.y.data(), low.z.data(), high.x.data(), high.y.data(), high.z.data(), window});
}

std::uint32_t scan_marked(BitColumn marks, Stretch stretch, std::uint32_t* found) {
    return collect(stretch, found, Marked{marks});
}

std::uint32_t scan_first_within(const Columns& points, BitColumn marks, Stretch stretch, Point limit) {
    const Lanes lanes;
    for (std::uint32_t i = stretch.begin; i < stretch.end; i += static_cast<std::uint32_t>(hn::Lanes(lanes))) {
        const auto too_far = outside(hn::LoadU(lanes, &points.x[i]), hn::LoadU(lanes, &points.y[i]),
                                     hn::LoadU(lanes, &points.z[i]), limit);
        const auto lane = hn::FindFirstTrue(lanes, hn::AndNot(too_far, marked(marks, i)));
        if (lane >= 0) {
            return HWY_MIN(i + static_cast<std::uint32_t>(lane), stretch.end);
        }
    }
    return stretch.end;
}

}  // namespace packlab::cage_sa::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace packlab::cage_sa {

HWY_EXPORT(scan_clear);
HWY_EXPORT(scan_overlapping);
HWY_EXPORT(scan_marked);
HWY_EXPORT(scan_first_within);

std::uint32_t find_clear_and_touching(const Columns& points, Stretch stretch, Point size, const Scene& scene,
                                      std::uint32_t* found) {
    return HWY_DYNAMIC_DISPATCH(scan_clear)(points, stretch, size, scene, found);
}

std::uint32_t find_overlapping(const Columns& low, const Columns& high, Stretch stretch, const Box& window,
                               std::uint32_t* found) {
    return HWY_DYNAMIC_DISPATCH(scan_overlapping)(low, high, stretch, window, found);
}

std::uint32_t first_marked_within(const Columns& points, BitColumn marks, Stretch stretch, Point limit) {
    return HWY_DYNAMIC_DISPATCH(scan_first_within)(points, marks, stretch, limit);
}

std::uint32_t find_marked(BitColumn marks, Stretch stretch, std::uint32_t* found) {
    return HWY_DYNAMIC_DISPATCH(scan_marked)(marks, stretch, found);
}

}  // namespace packlab::cage_sa
#endif

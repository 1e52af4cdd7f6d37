// How much of a block's surface its neighbours would cover. Highway includes this once for each instruction set, hence
// the unusual guard.
#if defined(PACKLAB_BLOCK_COVER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PACKLAB_BLOCK_COVER_INL
#undef PACKLAB_BLOCK_COVER_INL
#else
#define PACKLAB_BLOCK_COVER_INL
#endif

#include "solvers/auto/blocks/spaces-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace packlab::blocks::HWY_NAMESPACE {

/// A space, and the corner of it at which a block would start.
struct Site {
    Cuboid space;
    Extent size{};
    std::array<bool, 3> starts_high{};
    Extent unshared{};  ///< With guillotine cuts: how far it reaches before its rival starts.

    [[nodiscard]] Extent position_of(const Extent& block) const {
        Extent position{};
        for (int axis = 0; axis < 3; ++axis) {
            position[axis] = starts_high[axis] ? space.high[axis] - block[axis] : space.low[axis];
        }
        return position;
    }
};

/// The obstacles around a site, in coordinates that run from its corner into it.
class Surroundings {
public:
    Surroundings(const BlockTable& table, const Style& style)
        : style_(style), per_reach_(0.9999F / (1 + style.nearness)) {
        const Cargo& cargo = table.cargo();
        const auto unit = [&](int axis) { return static_cast<double>(cargo.unit[axis]); };
        const double largest = std::max(unit(0) * unit(1), std::max(unit(0), unit(1)) * unit(2));
        for (int axis = 0; axis < 3; ++axis) {
            face_weights_[axis] = static_cast<float>(unit((axis + 1) % 3) * unit((axis + 2) % 3) / largest);
            slacks_[axis] = style.slack * table.typical_sides()[axis];
            per_step_[axis] = 1 / (style.step_tolerance * table.typical_sides()[axis]);
        }
        face_weights_[2] *= cargo.is_flat ? 0 : style.top_weight;
    }

    HWY_INLINE void survey(const Cuboids& obstacles, const Site& site) {
        if (obstacles.count + most_lanes > stride_) {
            stride_ = (obstacles.count / most_lanes + 3) * 2 * most_lanes;
            corners_.resize(6 * stride_);
            faces_.resize(6 * stride_);
        }
        Extent margin{};
        for (int axis = 0; axis < 3; ++axis) {
            lengths_[axis] = static_cast<float>(site.size[axis]);
            margin[axis] = 1 + static_cast<std::int32_t>(style_.nearness * lengths_[axis] + slacks_[axis]);
        }
        near_.count = 0;
        near_.reserve(obstacles.count);
        for (int first = 0; first < obstacles.count; first += lanes()) {
            const Corners each(obstacles, first);
            each.append_to(near_, each.meeting(site.space, margin, in_use(first, obstacles.count)));
        }
        counts_ = {};
        for (int first = 0; first < near_.count; first += lanes()) {
            sort_by_face(Corners(near_, first), first, site);
        }
    }

    /// With guillotine cuts, the cuts around the site are its only neighbours. A near one ends where a rival starts.
    HWY_INLINE void survey_cuts(const Site& site) {
        if (stride_ == 0) {
            stride_ = most_lanes;
            corners_.resize(6 * stride_);
            faces_.resize(6 * stride_);
        }
        counts_ = {};
        int count = 0;
        const auto add = [&](int face, std::int32_t from, std::int32_t to) {
            const int axis = face % 3;
            corners_[axis * stride_ + count] = static_cast<float>(site.size[axis]);
            corners_[(axis + 3) * stride_ + count] = 0;
            corners_[(1 - axis) * stride_ + count] = static_cast<float>(from);
            corners_[(4 - axis) * stride_ + count] = static_cast<float>(to);
            corners_[2 * stride_ + count] = 0;
            corners_[5 * stride_ + count] = 1;
            faces_[face * stride_ + counts_[face]++] = count++;
        };
        for (int axis = 0; axis < 2; ++axis) {
            lengths_[axis] = static_cast<float>(site.size[axis]);
            add(axis, 0, site.unshared[1 - axis]);
            add(axis + 3, 0, site.size[1 - axis]);
        }
        lengths_[2] = 1;
    }

    /// How well blocks with these sides would sit, from 0 to 1. `base` gets the area on which each would rest, or more.
    [[nodiscard]] HWY_INLINE Floats fit_of(Floats x, Floats y, Floats z, Floats& base) const {
        const Floats sides[3]{x, y, z};  // NOLINT: a std::array would drop the vector's attributes.
        Floats steps[3];                 // NOLINT
        for (int axis = 0; axis < 3; ++axis) {
            steps[axis] = hn::Sub(every(lengths_[axis]), sides[axis]);
        }
        Floats covered = every(0.0F);
        Floats surface = every(0.0F);
        add_faces<0>(sides, steps, covered, surface, base);
        add_faces<1>(sides, steps, covered, surface, base);
        add_faces<2>(sides, steps, covered, surface, base);
        Floats fit =
            hn::Add(every(style_.bare_cover),
                    hn::Mul(hn::Div(covered, surface), every((1 - style_.bare_cover) / (1 + style_.far_weight))));
        fit = hn::Mul(fit, fit);
        fit = hn::Mul(fit, fit);
        for (int axis = 0; axis < 3; ++axis) {
            const Floats unevenness = hn::Min(every(1.0F), hn::Mul(steps[axis], every(per_step_[axis])));
            fit = hn::Mul(fit, hn::Sub(every(1.0F), hn::Mul(unevenness, every(style_.step_penalties[axis]))));
        }
        return hn::Min(fit, every(1.0F));
    }

    /// The most for a block whose far faces are all bare.
    [[nodiscard]] float loose_fit() const {
        const float cover = style_.bare_cover + (1 - style_.bare_cover) / (1 + style_.far_weight);
        return 1.001F * cover * cover * cover * cover;
    }

    /// A block that is no longer than this has a bare far face.
    [[nodiscard]] std::int32_t loose_length(const Site& site, int axis) const {
        return static_cast<std::int32_t>(
            std::max(0.0F, (static_cast<float>(site.size[axis]) - slacks_[axis]) * per_reach_));
    }

private:
    HWY_INLINE void sort_by_face(const Corners& near, int first, const Site& site) {
        Mask is_before[3];  // NOLINT: a std::array would drop the vector's attributes.
        Mask is_behind[3];  // NOLINT
        for (int axis = 0; axis < 3; ++axis) {
            const Mask flips = hn::Lt(every(0), every(site.starts_high[axis] ? 1 : 0));
            const Ints low_end = every(site.space.low[axis]);
            const Ints high_end = every(site.space.high[axis]);
            const Ints low =
                hn::IfThenElse(flips, hn::Sub(high_end, near.at[axis + 3]), hn::Sub(near.at[axis], low_end));
            const Ints high =
                hn::IfThenElse(flips, hn::Sub(high_end, near.at[axis]), hn::Sub(near.at[axis + 3], low_end));
            is_before[axis] = hn::Lt(high, every(1));
            is_behind[axis] = hn::Gt(low, every(site.size[axis] - 1));
            store(as_floats(hn::Max(low, every(0))), &corners_[axis * stride_ + first]);
            store(as_floats(high), &corners_[(axis + 3) * stride_ + first]);
        }
        const auto is_beside = [&](int axis) HWY_ATTR { return hn::Or(is_before[axis], is_behind[axis]); };
        for (int face = 0; face < 6; ++face) {
            const int axis = face % 3;
            const Mask covers =
                hn::AndNot(hn::Or(is_beside((axis + 1) % 3), is_beside((axis + 2) % 3)),
                           hn::And(in_use(first, near_.count), face < 3 ? is_before[axis] : is_behind[axis]));
            store_chosen(counting_from(first), covers, &faces_[face * stride_ + counts_[face]]);
            counts_[face] += count_of(covers);
        }
    }

    /// Adds the two faces across the axis. Each of `steps` becomes the least distance from the block's end to that of
    /// a neighbour.
    template <int Axis>
    HWY_INLINE void add_faces(const Floats* sides, Floats* steps, Floats& covered, Floats& surface,
                              Floats& near) const {
        constexpr int u = (Axis + 1) % 3;
        constexpr int v = (Axis + 2) % 3;
        const Floats tolerance = hn::Add(hn::Mul(sides[Axis], every(style_.nearness)), every(slacks_[Axis]));
        const auto corner = [&](std::int32_t index, int column)
                                HWY_ATTR { return every(corners_[column * stride_ + index]); };
        const auto area_against = [&](std::int32_t index) HWY_ATTR {
            const auto overlap = [&](int axis) HWY_ATTR {
                return hn::Max(every(0.0F),
                               hn::Sub(hn::Min(sides[axis], corner(index, axis + 3)), corner(index, axis)));
            };
            return hn::Mul(overlap(u), overlap(v));
        };
        near = every(0.0F);
        for (const std::int32_t index : std::span(&faces_[Axis * stride_], counts_[Axis])) {
            near = hn::Add(
                near, hn::Mul(area_against(index), hn::Max(every(0.0F), hn::Add(tolerance, corner(index, Axis + 3)))));
            steps[u] = hn::Min(steps[u], hn::Abs(hn::Sub(sides[u], corner(index, u + 3))));
            steps[v] = hn::Min(steps[v], hn::Abs(hn::Sub(sides[v], corner(index, v + 3))));
        }
        const Floats reach = hn::Add(sides[Axis], tolerance);
        Floats far = every(0.0F);
        for (const std::int32_t index : std::span(&faces_[(Axis + 3) * stride_], counts_[Axis + 3])) {
            far = hn::Add(far, hn::Mul(area_against(index), hn::Max(every(0.0F), hn::Sub(reach, corner(index, Axis)))));
        }
        const Floats area = hn::Mul(sides[u], sides[v]);
        const Floats per_tolerance = hn::Div(every(1.0F), tolerance);
        near = hn::Min(area, hn::Mul(near, per_tolerance));
        far = hn::Min(area, hn::Mul(far, per_tolerance));
        covered = hn::Add(covered,
                          hn::Mul(hn::Add(near, hn::Mul(far, every(style_.far_weight))), every(face_weights_[Axis])));
        surface = hn::Add(surface, hn::Mul(area, every(face_weights_[Axis])));
    }

    const Style& style_;
    float per_reach_;
    std::array<float, 3> face_weights_{};
    std::array<float, 3> slacks_{};
    std::array<float, 3> per_step_{};
    std::array<float, 3> lengths_{};  ///< Of the site.
    Cuboids near_;
    std::ptrdiff_t stride_ = 0;
    std::vector<float> corners_;       ///< Of `near_`, by column.
    std::vector<std::int32_t> faces_;  ///< For each face, the indices of those that can cover it.
    std::array<int, 6> counts_{};
};

}  // namespace packlab::blocks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

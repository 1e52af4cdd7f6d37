#include "generators/cube_cut.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generators/drafts.hpp"
#include "model/random.hpp"

namespace packlab {
namespace {

using Pieces = std::vector<Placement>;

/// The part of the box from `from` to `to` along the axis, counted from the box's corner.
Placement slice(Placement box, std::size_t axis, Length from, Length to) {
    box.position[axis] += from;
    box.size[axis] = to - from;
    return box;
}

Length inner_point(Length side, Random& random) {
    return 1 + random.below(static_cast<std::uint32_t>(side - 1));
}

std::pair<Length, Length> two_inner_points(Length side, Random& random) {
    const Length first = inner_point(side, random);
    const Length other = inner_point(side - 1, random);
    return other < first ? std::pair(other, first) : std::pair(first, other + 1);
}

/// Through one random point, across each of the axes.
Pieces cut_through(const Placement& box, std::initializer_list<std::size_t> axes, Random& random) {
    Pieces pieces{box};
    for (const std::size_t axis : axes) {
        const Length point = inner_point(box.size[axis], random);
        for (const Placement& piece : std::exchange(pieces, {})) {
            pieces.insert(pieces.end(), {slice(piece, axis, 0, point), slice(piece, axis, point, box.size[axis])});
        }
    }
    return pieces;
}

/// A pinwheel of five prisms. The middle one is cut at two heights, two arms at the lower and two at the upper,
/// so that no plane goes through.
Pieces cut_pinwheel(const Placement& box, Random& random) {
    const auto [x1, x2] = two_inner_points(box.size[0], random);
    const auto [y1, y2] = two_inner_points(box.size[1], random);
    const auto [z1, z2] = two_inner_points(box.size[2], random);
    Pieces pieces;
    const auto add_prism = [&](std::pair<Length, Length> x, std::pair<Length, Length> y, std::vector<Length> heights) {
        const Placement prism = slice(slice(box, 0, x.first, x.second), 1, y.first, y.second);
        heights.push_back(box.size[2]);
        Length floor = 0;
        for (const Length height : heights) {
            pieces.push_back(slice(prism, 2, std::exchange(floor, height), height));
        }
    };
    add_prism({x1, x2}, {y1, y2}, {z1, z2});
    add_prism({0, x2}, {0, y1}, {z1});
    add_prism({x2, box.size[0]}, {0, y2}, {z2});
    add_prism({x1, box.size[0]}, {y2, box.size[1]}, {z1});
    add_prism({0, x1}, {y1, box.size[1]}, {z2});
    return pieces;
}

bool can_cut(std::int64_t method, const Size& size) {
    if (method == 2) {
        return size[2] >= 2 && std::max(size[0], size[1]) >= 2;
    }
    return std::ranges::min(size) >= (method == 1 ? 2 : 3);
}

Pieces cut_box(std::int64_t method, const Placement& box, Random& random) {
    if (method == 2) {
        const std::size_t side = random.below(2);
        return cut_through(box, {box.size[side] >= 2 ? side : 1 - side, 2}, random);
    }
    return method == 1 ? cut_through(box, {0, 1, 2}, random) : cut_pinwheel(box, random);
}

Cutting cut_cube(const Parameters& parameters) {
    const std::int64_t method = parameters.whole("method");
    const std::int64_t count = parameters.whole("boxes");
    const Length side = parameters.whole("side");
    const std::int64_t gain = std::array{7, 3, 10}[method - 1];
    if (const std::int64_t excess = (count - 1) % gain; excess != 0) {
        throw InputError({}, fmt::format("method {} makes 1 + {} i boxes; give {} or {}, not {}", method, gain,
                                         count - excess, count - excess + gain, count));
    }
    Random random(parameters.whole("seed"), count, static_cast<std::uint32_t>(4 * side + method));
    Pieces cuttable;
    Pieces finished;
    const auto file = [&](const Placement& piece) {
        (can_cut(method, piece.size) ? cuttable : finished).push_back(piece);
    };
    file({0, {}, {side, side, side}});
    while (std::ssize(cuttable) + std::ssize(finished) < count) {
        if (cuttable.empty()) {
            throw InputError(
                {}, fmt::format("a cube of side {} gave only {} boxes; give a larger side", side, finished.size()));
        }
        const Placement box =
            std::exchange(cuttable[random.below(static_cast<std::uint32_t>(cuttable.size()))], cuttable.back());
        cuttable.pop_back();
        std::ranges::for_each(cut_box(method, box, random), file);
    }
    finished.insert(finished.end(), cuttable.begin(), cuttable.end());
    random.shuffle(finished);
    return {{side, side, open_side}, 3, 0, std::move(finished)};
}

}  // namespace

Generator cube_cut_generator() {
    return cutting_generator(
        "cube-cut", "Strips of boxes cut from a cube, whose side is the optimum (Karabulut and İnceoğlu)",
        {Parameter::whole("method", 1, 1, 3,
                          "a step cuts a box into 8, into 4, or into 11 that no guillotine can part"),
         Parameter::whole("boxes", 50, 1, 1e6, "1 more than a multiple of 7, 3 or 10, by the method"),
         Parameter::whole("side", 100, 1, 1e6, "of the cube"),
         Parameter::whole("seed", 1, 0, 1e9, "the paper's own instances were never published")},
        cut_cube);
}

}  // namespace packlab

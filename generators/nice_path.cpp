#include "generators/nice_path.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generators/drafts.hpp"
#include "model/random.hpp"

namespace packlab {
namespace {

/// The most by which a piece's sides, and any two pieces' areas, may differ.
struct Ratios {
    Length sides;
    Length areas;
};

/// The least length that a cut across `axis` may leave on either side. The largest area only shrinks, so pieces that
/// are large enough now stay so.
Length shortest_part(const Size& size, std::size_t axis, Length largest_area, Ratios ratios) {
    const Length across = size[1 - axis];
    return static_cast<Length>(
        std::max(divide_rounding_up(across, ratios.sides), divide_rounding_up(largest_area, ratios.areas * across)));
}

Cutting cut_square(const Parameters& parameters, Ratios ratios) {
    constexpr int places = 4;
    constexpr Length side = 1'000'000;
    Random random(parameters.whole("number"), parameters.whole("n"), static_cast<std::uint32_t>(ratios.areas));
    std::vector<Placement> pieces{{0, {}, {side, side, 1}}};
    std::multiset<Length> areas{side * side};
    while (std::ssize(pieces) < parameters.whole("n")) {
        Placement& piece = pieces[random.below(static_cast<std::uint32_t>(pieces.size()))];
        const std::size_t axis = random.below(2);
        const Length shortest = shortest_part(piece.size, axis, *areas.rbegin(), ratios);
        if (2 * shortest > piece.size[axis]) {
            continue;
        }
        areas.erase(areas.find(piece.size[0] * piece.size[1]));
        Placement rest = piece;
        piece.size[axis] = shortest + random.below(static_cast<std::uint32_t>(piece.size[axis] - 2 * shortest + 1));
        rest.position[axis] += piece.size[axis];
        rest.size[axis] -= piece.size[axis];
        areas.insert({piece.size[0] * piece.size[1], rest.size[0] * rest.size[1]});
        pieces.push_back(rest);
    }
    random.shuffle(pieces);
    return {{side, open_side, 1}, 2, places, std::move(pieces)};
}

Generator square_generator(std::string name, Ratios ratios) {
    return cutting_generator(
        std::move(name),
        fmt::format(
            "Guillotine strips cut from a square of 100, in the manner of Wang and Valenzuela; sides differ by a "
            "factor of {} at most, and areas by {}",
            ratios.sides, ratios.areas),
        {Parameter::whole("n", 25, 1, 1e5, "the number of pieces"),
         Parameter::whole("number", 1, 1, 1e9, "of the same kind as the public instances, but not the same")},
        [ratios](const Parameters& parameters) { return cut_square(parameters, ratios); });
}

}  // namespace

Generator nice_generator() {
    return square_generator("nice", {4, 7});
}

Generator path_generator() {
    return square_generator("path", {100, 100});
}

}  // namespace packlab

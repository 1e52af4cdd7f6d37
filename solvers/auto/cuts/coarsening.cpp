#include "solvers/auto/cuts/coarsening.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace packlab::cuts {
namespace {

/// So that a patch without waste is taken apart now and then too.
constexpr double least_patch_waste = 1e-3;

double flat_area_of(const Size& size) {
    return static_cast<double>(size[0]) * static_cast<double>(size[1]);
}

/// The pieces' positions are from `origin`.
Patch patch_of(std::vector<Placement> pieces, const Position& origin) {
    Patch patch{origin, {0, 0, 1}, std::move(pieces)};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const Length low = std::ranges::min(patch.pieces, {}, [&](const Placement& piece) {
                               return piece.position[axis];
                           }).position[axis];
        patch.corner[axis] += low;
        for (Placement& piece : patch.pieces) {
            piece.position[axis] -= low;
            patch.size[axis] = std::max(patch.size[axis], piece.position[axis] + piece.size[axis]);
        }
    }
    patch.waste = flat_area_of(patch.size);
    for (const Placement& piece : patch.pieces) {
        patch.waste -= flat_area_of(piece.size);
    }
    return patch;
}

/// At every cut across the axis.
std::vector<Patch> slices_of(Patch& patch, std::size_t axis) {
    std::ranges::sort(patch.pieces, {}, [&](const Placement& piece) {
        return std::pair(piece.position[axis], piece.position[1 - axis]);
    });
    std::vector<Patch> slices;
    Length reach = 0;
    for (auto first = patch.pieces.begin(), last = first; first != patch.pieces.end(); first = last) {
        do {
            reach = std::max(reach, last->position[axis] + last->size[axis]);
        } while (++last != patch.pieces.end() && last->position[axis] < reach);
        slices.push_back(patch_of({first, last}, {}));
    }
    return slices;
}

double noise(Random& random) {
    return std::exp2(3 * random.unit());
}

/// The tighter half of its slices, and then the other.
std::array<Patch, 2> halves_of(Patch patch, Random& random) {
    std::size_t axis = random.below(2);
    std::vector<Patch> slices = slices_of(patch, axis);
    if (slices.size() == 1) {
        slices = slices_of(patch, axis = 1 - axis);
    }
    if (slices.size() == 1) {
        throw std::logic_error("a layout that should be guillotine is not");
    }
    std::vector<std::pair<double, const Patch*>> order;
    for (const Patch& slice : slices) {
        const double room = static_cast<double>(slice.size[axis]) * static_cast<double>(patch.size[1 - axis]);
        order.emplace_back((least_patch_waste + 1 - (flat_area_of(slice.size) - slice.waste) / room) * noise(random),
                           &slice);
    }
    std::ranges::sort(order);
    std::array<std::vector<Placement>, 2> halves;
    Length start = 0;
    for (std::size_t index = 0; index < order.size(); ++index) {
        const Patch& slice = *order[index].second;
        for (const Placement& piece : slice.pieces) {
            halves[2 * index / order.size()].emplace_back(piece).position[axis] += start;
        }
        start += slice.size[axis];
    }
    return {patch_of(std::move(halves[0]), patch.corner), patch_of(std::move(halves[1]), patch.corner)};
}

}  // namespace

std::vector<Patch> coarsened(std::vector<Placement> layout, std::size_t count, Random& random) {
    std::vector<Patch> patches;
    std::vector<double> priorities;
    const auto add = [&](Patch patch) {
        const double area = flat_area_of(patch.size);
        priorities.push_back(patch.pieces.size() == 1
                                 ? 0
                                 : (least_patch_waste + patch.waste / area) * std::pow(area, 0.1) * noise(random));
        patches.push_back(std::move(patch));
    };
    if (!layout.empty()) {
        add(patch_of(std::move(layout), {}));
    }
    while (!patches.empty() && patches.size() < count) {
        const auto chosen = std::ranges::max_element(priorities) - priorities.begin();
        if (priorities[chosen] == 0) {
            break;
        }
        std::array<Patch, 2> halves = halves_of(std::move(patches[chosen]), random);
        patches.erase(patches.begin() + chosen);
        priorities.erase(priorities.begin() + chosen);
        add(std::move(halves[0]));
        add(std::move(halves[1]));
    }
    return patches;
}

}  // namespace packlab::cuts

#pragma once

// One step of cage-sa's packing procedure, with a thread for each position as in the paper.

#include "gpu/runtime.cuh"
#include "solvers/cage_sa/cargo.hpp"

namespace packlab::gpu::cage {

using namespace cage_sa;

inline constexpr unsigned no_position = ~0U;

struct Tally {
    Point cage;
    std::uint32_t box_count = 0;
    std::int64_t weight = 0;
    unsigned long long least_volume = infeasible;  ///< Of the box in hand; the type is atomicMin's.
    unsigned best_position = no_position;

    [[nodiscard]] __device__ std::uint32_t position_count() const { return 1 + corners_per_box * box_count; }
};

/// A decoding under way. All that it points to is on the device.
struct Decoding {
    Point container;
    std::int64_t max_weight;
    Tally* tally;
    Box* boxes;
    PackedBox* load;
    Point* positions;
    std::int64_t* volumes;  ///< The cage's volume with the box in hand at each position.
};

static __global__ void start(Decoding decoding) {
    *decoding.tally = Tally{};
    decoding.positions[0] = Point{};
}

static __global__ void rate_positions(Decoding decoding, Shape shape) {
    Tally& tally = *decoding.tally;
    const unsigned index = thread_index();
    if (index >= tally.position_count()) {
        return;
    }
    const Scene scene{decoding.container, tally.cage, decoding.boxes, tally.box_count};
    const std::int64_t volume = tally.weight + shape.weight > decoding.max_weight
                                    ? infeasible
                                    : cage_volume_with(shape, decoding.positions[index], scene);
    decoding.volumes[index] = volume;
    if (volume != infeasible) {
        atomicMin(&tally.least_volume, static_cast<unsigned long long>(volume));
    }
}

static __global__ void choose_earliest_best(Decoding decoding) {
    Tally& tally = *decoding.tally;
    const unsigned index = thread_index();
    if (index < tally.position_count() && tally.least_volume != infeasible &&
        decoding.volumes[index] == static_cast<std::int64_t>(tally.least_volume)) {
        atomicMin(&tally.best_position, index);
    }
}

static __global__ void place(Decoding decoding, Shape shape, Gene gene) {
    Tally& tally = *decoding.tally;
    if (tally.best_position == no_position) {
        return;
    }
    Point& position = decoding.positions[tally.best_position];
    const Box box{position, position + shape.size};
    // No box fits at the far corner, so this removes the position without moving the others.
    position = decoding.container;
    for (int corner = 0; corner < corners_per_box; ++corner) {
        decoding.positions[tally.position_count() + corner] = corner_of(box, corner);
    }
    decoding.boxes[tally.box_count] = box;
    decoding.load[tally.box_count] = {gene, box.low};
    tally = {larger(tally.cage, box.high), tally.box_count + 1, tally.weight + shape.weight};
}

}  // namespace packlab::gpu::cage

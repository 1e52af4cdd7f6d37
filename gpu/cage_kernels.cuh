#pragma once

// cage-sa's packing procedure. As in the paper, the positions are shared out and each is tested against the packed
// boxes up to the first overlap. A position has a whole warp, so that no thread goes through all the boxes alone.

#include <cooperative_groups.h>

#include "gpu/runtime.cuh"
#include "solvers/cage_sa/cargo.hpp"

namespace packlab::gpu::cage {

using namespace cage_sa;

/// One launch packs so many genes. The host keeps a time limit between launches.
inline constexpr unsigned genes_per_launch = 128;

/// So that one warp can compare the choices of all.
inline constexpr unsigned warps_per_block = warp_size;
inline constexpr unsigned threads_per_block = warps_per_block * warp_size;

/// The position of a gene that was skipped has this x.
inline constexpr Coordinate nowhere = -1;

/// Aligned, so that a warp reads neighbouring boxes from shared memory without bank conflicts.
struct alignas(8) StoredBox : Box {};

/// Position 0 is the origin, and the others are the corners of the boxes, in order. So only their removal is stored.
struct Lists {
    StoredBox* boxes;
    bool* is_removed;
};

PACKLAB_HOST_DEVICE inline std::size_t positions_of(std::size_t boxes) {
    return 1 + corners_per_box * boxes;
}

struct Tally {
    Point cage;
    std::uint32_t box_count = 0;
    std::int64_t weight = 0;
};

/// The least is the best.
struct alignas(16) Choice {
    std::int64_t cage_volume = infeasible;
    std::uint32_t position = 0;
};

/// A decoding under way. All that it points to is on the device.
struct Decoding {
    Point container;
    std::int64_t max_weight;
    const Shape* shapes;
    Tally* tally;
    Lists lists;
    Choice* choices;  ///< Two for each block, used in turn, since a block may be a step ahead of another.
    Point* placed;    ///< For each gene.
};

/// A part of the chromosome.
struct Genes {
    unsigned first;
    unsigned count;
    Gene genes[genes_per_launch];
};

/// The start of a block's shared memory. Its copy of the lists follows, if they fit.
struct Workspace {
    Tally tally;
    Choice of_warps[warps_per_block];
    Shape shapes[genes_per_launch];
};

inline std::size_t bytes_with_lists(std::size_t boxes) {
    return sizeof(Workspace) + boxes * sizeof(StoredBox) + positions_of(boxes);
}

__device__ inline Choice better_of(Choice a, Choice b) {
    return b.cage_volume < a.cage_volume || (b.cage_volume == a.cage_volume && b.position < a.position) ? b : a;
}

/// The whole warp calls it, and each thread gets the result.
__device__ inline Choice best_of(const Choice* choices, unsigned count) {
    Choice best;
    for (unsigned i = lane(); i < count; i += warp_size) {
        best = better_of(best, choices[i]);
    }
    for (unsigned distance = warp_size / 2; distance > 0; distance /= 2) {
        best = better_of(best, {__shfl_xor_sync(whole_warp, best.cage_volume, distance),
                                __shfl_xor_sync(whole_warp, best.position, distance)});
    }
    return best;
}

__device__ inline Point position_at(unsigned index, const Lists& lists) {
    return index == 0 ? Point{}
                      : corner_of(StoredBox(lists.boxes[(index - 1) / corners_per_box]),
                                  static_cast<int>((index - 1) % corners_per_box));
}

/// True if the box overlaps the packed one, or rests on it.
__device__ inline bool meets(const Box& box, const Box& packed) {
    return box.low.x < packed.high.x && packed.low.x < box.high.x && box.low.y < packed.high.y &&
           packed.low.y < box.high.y && box.low.z <= packed.high.z && packed.low.z < box.high.z;
}

/// `cage_volume_with`, by a whole warp.
__device__ inline std::int64_t rate(const Shape& shape, Point position, Point container, const Tally& tally,
                                    const StoredBox* boxes) {
    // Their loads overlap in time, and the warp votes once for all.
    constexpr unsigned boxes_at_once = 4;
    const Box box{position, position + shape.size};
    if (!is_within(box.high, container)) {
        return infeasible;
    }
    std::int64_t contact = 0;
    for (unsigned first = 0; first < tally.box_count; first += boxes_at_once * warp_size) {
        StoredBox packed[boxes_at_once];
        for (unsigned i = 0; i < boxes_at_once; ++i) {
            packed[i] = boxes[min(first + i * warp_size + lane(), tally.box_count - 1)];
        }
        bool overlaps = false;
        for (unsigned i = 0; i < boxes_at_once; ++i) {
            if (meets(box, packed[i]) && first + i * warp_size + lane() < tally.box_count) {
                overlaps = overlaps || packed[i].high.z != box.low.z;
                contact += shared_area(box, packed[i]);
            }
        }
        if (__any_sync(whole_warp, overlaps)) {
            return infeasible;
        }
    }
    for (unsigned distance = warp_size / 2; distance > 0; distance /= 2) {
        contact += __shfl_xor_sync(whole_warp, contact, distance);
    }
    return position.z == 0 || contact >= shape.least_contact ? volume_of(larger(tally.cage, box.high)) : infeasible;
}

/// The best of this warp's positions. Neighbours in the list cost alike, so they go to different blocks.
__device__ inline Choice choose(const Shape& shape, const Decoding& decoding, const Tally& tally, const Lists& lists) {
    Choice best;
    const auto count =
        static_cast<unsigned>(tally.weight + shape.weight > decoding.max_weight ? 0 : positions_of(tally.box_count));
    for (unsigned index = warp() * gridDim.x + blockIdx.x; index < count; index += warps_per_block * gridDim.x) {
        if (!lists.is_removed[index]) {
            best = better_of(best,
                             {rate(shape, position_at(index, lists), decoding.container, tally, lists.boxes), index});
        }
    }
    return best;
}

__device__ inline void append(const Box& box, unsigned position, unsigned box_count, const Lists& lists) {
    lists.boxes[box_count] = {box};
    lists.is_removed[position] = true;
    for (int corner = 0; corner < corners_per_box; ++corner) {
        lists.is_removed[positions_of(box_count) + corner] = false;
    }
}

/// Fills the block's shared memory, and returns the lists that the block reads.
template <bool copies_lists>
__device__ Lists set_up(Workspace& own, const Decoding& decoding, const Genes& genes) {
    const Tally tally = genes.first == 0 ? Tally{} : *decoding.tally;
    for (unsigned i = threadIdx.x; i < genes.count; i += blockDim.x) {
        own.shapes[i] = decoding.shapes[genes.genes[i]];
    }
    Lists lists = decoding.lists;
    if constexpr (copies_lists) {
        lists.boxes = reinterpret_cast<StoredBox*>(&own + 1);
        lists.is_removed = reinterpret_cast<bool*>(lists.boxes + genes.first + genes.count);
        for (unsigned i = threadIdx.x; i < tally.box_count; i += blockDim.x) {
            lists.boxes[i] = decoding.lists.boxes[i];
        }
        for (unsigned i = threadIdx.x; genes.first > 0 && i < positions_of(tally.box_count); i += blockDim.x) {
            lists.is_removed[i] = decoding.lists.is_removed[i];
        }
    }
    if (threadIdx.x == 0) {
        own.tally = tally;
        if (genes.first == 0 && copies_lists) {
            lists.is_removed[0] = false;
        }
        if (genes.first == 0 && blockIdx.x == 0) {
            decoding.lists.is_removed[0] = false;
        }
    }
    return lists;
}

/// By one thread of each block. All come to the same box, and the first block keeps it for the next launch.
template <bool copies_lists>
__device__ void place(Choice choice, const Shape& shape, Tally& tally, const Lists& lists, const Decoding& decoding,
                      Point& placed) {
    Point position{nowhere};
    if (choice.cage_volume != infeasible) {
        position = position_at(choice.position, lists);
        const Box box{position, position + shape.size};
        if (copies_lists) {
            append(box, choice.position, tally.box_count, lists);
        }
        if (blockIdx.x == 0) {
            append(box, choice.position, tally.box_count, decoding.lists);
        }
        tally = {larger(tally.cage, box.high), tally.box_count + 1, tally.weight + shape.weight};
    }
    if (blockIdx.x == 0) {
        placed = position;
    }
}

__device__ inline void wait_for_all_blocks() {
    if (gridDim.x > 1) {
        cooperative_groups::this_grid().sync();
    } else {
        __syncthreads();
    }
}

/// With `copies_lists`, each block has the lists in its shared memory, and the blocks meet once for each gene.
template <bool copies_lists>
__global__ void __launch_bounds__(threads_per_block) pack(Decoding decoding, Genes genes) {
    Workspace& own = *static_cast<Workspace*>(shared_memory());
    const Lists lists = set_up<copies_lists>(own, decoding, genes);
    for (unsigned step = 0; step < genes.count; ++step) {
        if (copies_lists) {
            __syncthreads();
        } else {
            wait_for_all_blocks();
        }
        Choice best = choose(Shape(own.shapes[step]), decoding, Tally(own.tally), lists);
        if (lane() == 0) {
            own.of_warps[warp()] = best;
        }
        __syncthreads();
        if (warp() == 0) {
            best = best_of(own.of_warps, warps_per_block);
        }
        if (gridDim.x > 1) {
            Choice* const of_blocks = decoding.choices + step % 2 * gridDim.x;
            if (threadIdx.x == 0) {
                of_blocks[blockIdx.x] = best;
            }
            wait_for_all_blocks();
            if (warp() == 0) {
                best = best_of(of_blocks, gridDim.x);
            }
        }
        if (threadIdx.x == 0) {
            place<copies_lists>(best, own.shapes[step], own.tally, lists, decoding,
                                decoding.placed[genes.first + step]);
        }
    }
    if (thread_index() == 0) {
        *decoding.tally = own.tally;
    }
}

}  // namespace packlab::gpu::cage

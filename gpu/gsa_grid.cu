// gsa with a thread for each cell. The whole grid stays on the device; an iteration returns one height.

#include "gpu/gpu.hpp"
#include "gpu/interleaved.cuh"
#include "gpu/runtime.cuh"

namespace packlab::gpu {
namespace annealing {
namespace {

using namespace gsa;

/// All that it points to is on the device. `scratch` is the first cell's.
struct Torus {
    Rules rules;
    Population population;
    Scratch scratch;
    unsigned long long* least_height;
};

__global__ void step_cells(Torus torus, std::uint64_t step, bool starts, Iteration iteration) {
    const unsigned index = thread_index();
    if (index >= torus.rules.side * torus.rules.side) {
        return;
    }
    const std::size_t of_block = std::size_t{blockIdx.x} * blockDim.x * torus.rules.count;
    const Scratch scratch{torus.scratch.children + 2 * of_block + threadIdx.x,
                          torus.scratch.places + of_block + threadIdx.x, torus.scratch.stack + of_block + threadIdx.x};
    Cell<TunedDecoder, Interleaved> cell(torus.rules, torus.population, scratch, index, step);
    atomicMin(torus.least_height, static_cast<unsigned long long>(starts ? cell.start() : cell.iterate(iteration)));
}

__global__ void gather(Strided<Record> from, unsigned count, Record* to) {
    if (const unsigned index = thread_index(); index < count) {
        to[index] = from[index];
    }
}

class CudaGrid final : public Grid {
public:
    explicit CudaGrid(const Rules& rules)
        : cells_(rules.side * rules.side),
          records_(std::size_t{cells_} * rules.count),
          geometry_(whole_warps_for(cells_)),
          scratch_size_(std::size_t{geometry_.blocks} * geometry_.threads_per_block * rules.count),
          pieces_(rules.count),
          torus_{rules,
                 {now_.data(), next_.data(), best_.data(), states_.data()},
                 {children_.data(), places_.data(), stacks_.data()},
                 least_height_.data()} {
        pieces_.copy_from({rules.pieces, rules.count});
        torus_.rules.pieces = pieces_.data();
    }

    Length start(std::uint64_t step) override {
        const unsigned long long none = open_side;
        least_height_.copy_from({&none, 1});
        launch<step_cells>(geometry_, torus_, step, true, Iteration{});
        return least_height();
    }

    Length iterate(std::uint64_t step, Iteration iteration) override {
        launch<step_cells>(geometry_, torus_, step, false, iteration);
        std::swap(torus_.population.now, torus_.population.next);
        return least_height();
    }

    std::vector<Record> best() override {
        std::vector<CellState> states(cells_);
        states_.copy_to(states);
        std::vector<Record> records(torus_.rules.count);
        launch<gather>(whole_warps_for(torus_.rules.count),
                       Interleaved::of_cell(best_.data(), static_cast<unsigned>(best_cell(states)), torus_.rules),
                       torus_.rules.count, children_.data());
        children_.copy_to(records);
        return records;
    }

private:
    [[nodiscard]] Length least_height() const {
        unsigned long long height = 0;
        least_height_.copy_to({&height, 1});
        return static_cast<Length>(height);
    }

    unsigned cells_;
    std::size_t records_;
    Geometry geometry_;
    std::size_t scratch_size_;
    DeviceArray<Extent> pieces_;
    DeviceArray<Record> now_{records_};
    DeviceArray<Record> next_{records_};
    DeviceArray<Record> best_{records_};
    DeviceArray<CellState> states_{cells_};
    DeviceArray<Record> children_{2 * scratch_size_};
    DeviceArray<std::uint16_t> places_{scratch_size_};
    DeviceArray<Extent> stacks_{scratch_size_};
    DeviceArray<unsigned long long> least_height_{1};
    Torus torus_;
};

}  // namespace
}  // namespace annealing

std::unique_ptr<gsa::Grid> gsa_grid(const gsa::Rules& rules) {
    return std::make_unique<annealing::CudaGrid>(rules);
}

}  // namespace packlab::gpu

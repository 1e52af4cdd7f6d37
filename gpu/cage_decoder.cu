#include <algorithm>
#include <optional>

#include "gpu/cage_kernels.cuh"
#include "gpu/gpu.hpp"

namespace packlab::gpu {
namespace cage {
namespace {

struct Memory {
    explicit Memory(std::size_t genes)
        : capacity(genes), boxes(genes), is_removed(positions_of(genes)), placed(genes) {}

    std::size_t capacity;
    DeviceArray<StoredBox> boxes;
    DeviceArray<bool> is_removed;
    DeviceArray<Point> placed;
};

unsigned blocks_for(std::size_t boxes) {
    // Measured on an H100: up to here, waiting for other blocks costs more than they save.
    constexpr std::size_t positions_per_warp_of_one_block = 8;
    const std::size_t rounds = positions_of(boxes) / warps_per_block + 1;
    return rounds <= positions_per_warp_of_one_block
               ? 1
               : std::min(static_cast<unsigned>(rounds), limits().multiprocessors);
}

void launch_packing(const Decoding& decoding, const Genes& genes) {
    const std::size_t most_boxes = genes.first + genes.count;
    const unsigned blocks = blocks_for(most_boxes);
    if (const std::size_t bytes = bytes_with_lists(most_boxes); bytes <= limits().shared_bytes) {
        launch<pack<true>>({blocks, threads_per_block, bytes, blocks > 1}, decoding, genes);
    } else {
        launch<pack<false>>({blocks, threads_per_block, sizeof(Workspace), blocks > 1}, decoding, genes);
    }
}

class CudaDecoder final : public Decoder {
public:
    explicit CudaDecoder(const Cargo& cargo) : cargo_(cargo), shapes_(cargo.shapes.size()) {
        shapes_.copy_from(cargo.shapes);
    }

    bool decode(const Chromosome& chromosome, const Effort& effort, Load& load) override {
        if (!memory_ || memory_->capacity < chromosome.size()) {
            memory_.emplace(chromosome.size());
        }
        const Decoding decoding{cargo_.container,
                                cargo_.max_weight,
                                shapes_.data(),
                                tally_.data(),
                                {memory_->boxes.data(), memory_->is_removed.data()},
                                choices_.data(),
                                memory_->placed.data()};
        unsigned done = 0;
        while (done < chromosome.size() && (done == 0 || has_time_after_waiting(effort))) {
            Genes genes{done, std::min(genes_per_launch, static_cast<unsigned>(chromosome.size()) - done), {}};
            std::copy_n(&chromosome[done], genes.count, genes.genes);
            launch_packing(decoding, genes);
            done += genes.count;
        }
        std::vector<Point> placed(done);
        memory_->placed.copy_to(placed);
        load.clear();
        for (unsigned i = 0; i < done; ++i) {
            if (placed[i].x != nowhere) {
                load.push_back({chromosome[i], placed[i]});
            }
        }
        return done == chromosome.size();
    }

private:
    static bool has_time_after_waiting(const Effort& effort) {
        check(cudaDeviceSynchronize());
        return !effort.is_out_of_time();
    }

    const Cargo& cargo_;
    DeviceArray<Shape> shapes_;
    DeviceArray<Tally> tally_{1};
    DeviceArray<Choice> choices_{2 * std::size_t{limits().multiprocessors}};
    std::optional<Memory> memory_;
};

}  // namespace
}  // namespace cage

std::unique_ptr<cage_sa::Decoder> cage_decoder(const cage_sa::Cargo& cargo) {
    return std::make_unique<cage::CudaDecoder>(cargo);
}

}  // namespace packlab::gpu

#include <optional>

#include "gpu/cage_kernels.cuh"
#include "gpu/gpu.hpp"

namespace packlab::gpu {
namespace cage {
namespace {

/// The host only queues kernels. It waits for the device this seldom, to keep a time limit.
constexpr std::size_t genes_between_waits = 128;

std::uint32_t most_positions(std::size_t boxes) {
    return static_cast<std::uint32_t>(1 + corners_per_box * boxes);
}

struct Memory {
    explicit Memory(std::size_t genes)
        : capacity(genes),
          boxes(genes),
          load(genes),
          positions(most_positions(genes)),
          volumes(most_positions(genes)) {}

    std::size_t capacity;
    DeviceArray<Tally> tally{1};
    DeviceArray<Box> boxes;
    DeviceArray<PackedBox> load;
    DeviceArray<Point> positions;
    DeviceArray<std::int64_t> volumes;
};

class CudaDecoder final : public Decoder {
public:
    explicit CudaDecoder(const Cargo& cargo) : cargo_(cargo) {}

    bool decode(const Chromosome& chromosome, const Effort& effort, Load& load) override {
        if (!memory_ || memory_->capacity < chromosome.size()) {
            memory_.emplace(chromosome.size());
        }
        const Decoding decoding{cargo_.container,       cargo_.max_weight,    memory_->tally.data(),
                                memory_->boxes.data(),  memory_->load.data(), memory_->positions.data(),
                                memory_->volumes.data()};
        launch(start, 1, decoding);
        Tally tally;
        std::size_t next = 0;
        do {
            const std::size_t end = std::min(next + genes_between_waits, chromosome.size());
            for (std::size_t most_boxes = tally.box_count; next < end; ++next, ++most_boxes) {
                const Shape& shape = cargo_.shapes[chromosome[next]];
                launch(rate_positions, most_positions(most_boxes), decoding, shape);
                launch(choose_earliest_best, most_positions(most_boxes), decoding);
                launch(place, 1, decoding, shape, chromosome[next]);
            }
            memory_->tally.copy_to({&tally, 1});
        } while (next < chromosome.size() && !effort.is_out_of_time());
        load.resize(tally.box_count);
        memory_->load.copy_to(load);
        return next == chromosome.size();
    }

private:
    const Cargo& cargo_;
    std::optional<Memory> memory_;
};

}  // namespace
}  // namespace cage

std::unique_ptr<cage_sa::Decoder> cage_decoder(const cage_sa::Cargo& cargo) {
    return std::make_unique<cage::CudaDecoder>(cargo);
}

}  // namespace packlab::gpu

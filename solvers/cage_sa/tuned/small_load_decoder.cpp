// For a few dozen boxes: no tables to build, and a whole vector of positions against each packed box at once.

#include <span>

#include "solvers/cage_sa/decoder.hpp"
#include "solvers/cage_sa/tuned/scans.hpp"

namespace packlab::cage_sa {
namespace {

class SmallLoadDecoder final : public Decoder {
public:
    explicit SmallLoadDecoder(const Cargo& cargo) : cargo_(cargo), shortest_(cargo.container) {
        for (const Shape& shape : cargo.shapes) {
            shortest_ = smaller(shortest_, shape.size);
        }
    }

    bool decode(const Chromosome& chromosome, const Effort& /*effort*/, Load& load) override {
        reset(chromosome.size());
        load.clear();
        load.reserve(chromosome.size());
        std::int64_t weight = 0;
        for (const Gene gene : chromosome) {
            const Shape& shape = cargo_.shapes[gene];
            const std::uint32_t best = weight + shape.weight <= cargo_.max_weight ? best_position(shape) : none;
            if (best != none) {
                load.push_back({gene, positions_[best]});
                place(shape, best);
                weight += shape.weight;
            }
        }
        return true;
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    void reset(std::size_t genes) {
        positions_.resize(1 + corners_per_box * genes);
        positions_.set(0, {});
        position_count_ = 1;
        found_.resize(positions_.x.size());
        ages_.resize(positions_.x.size());
        boxes_.resize(genes);
        scene_ = {cargo_.container, {}, boxes_.data(), 0};
    }

    std::uint32_t best_position(const Shape& shape) {
        const std::uint32_t count =
            find_clear_and_touching(positions_, {0, position_count_}, shape.size, scene_, found_.data());
        std::uint32_t best = none;
        std::pair<std::int64_t, std::uint32_t> least{infeasible, 0};
        for (const std::uint32_t index : std::span(found_.data(), count)) {
            const std::int64_t volume = shape.least_contact == 1
                                            ? volume_of(larger(scene_.cage, positions_[index] + shape.size))
                                            : cage_volume_with(shape, positions_[index], scene_);
            if (const std::pair rank(volume, ages_[index]); rank < least) {
                least = rank;
                best = index;
            }
        }
        return best;
    }

    void place(const Shape& shape, std::uint32_t position) {
        const Box box{positions_[position], positions_[position] + shape.size};
        boxes_[scene_.box_count++] = box;
        scene_.cage = larger(scene_.cage, box.high);
        --position_count_;
        positions_.set(position, positions_[position_count_]);
        ages_[position] = ages_[position_count_];
        for (int corner = 0; corner < corners_per_box; ++corner) {
            positions_.set(position_count_, corner_of(box, corner));
            ages_[position_count_] = corners_per_box * scene_.box_count + corner;
            position_count_ += is_within(corner_of(box, corner) + shortest_, cargo_.container) ? 1 : 0;
        }
    }

    const Cargo& cargo_;
    Point shortest_;
    Columns positions_;
    std::vector<std::uint32_t> ages_;  ///< Each position's rank in the paper's list; here they are in no order.
    std::uint32_t position_count_ = 0;
    std::vector<std::uint32_t> found_;
    std::vector<Box> boxes_;
    Scene scene_;
};

}  // namespace

std::unique_ptr<Decoder> small_load_decoder(const Cargo& cargo) {
    return std::make_unique<SmallLoadDecoder>(cargo);
}

}  // namespace packlab::cage_sa

// Each position remembers which shapes are feasible at it. Packing a box updates only the positions near it, and
// choosing a position is a scan of one bit a position.

#include <optional>

#include "solvers/cage_sa/decoder.hpp"
#include "solvers/cage_sa/tuned/packed_boxes.hpp"
#include "solvers/cage_sa/tuned/position_list.hpp"

namespace packlab::cage_sa {
namespace {

class IncrementalDecoder final : public Decoder {
public:
    explicit IncrementalDecoder(const Cargo& cargo) : cargo_(cargo), classes_(cargo), positions_(classes_) {}

    bool decode(const Chromosome& chromosome, const Effort& effort, Load& load) override {
        constexpr std::size_t genes_between_clocks = 64;
        load.clear();
        load.reserve(chromosome.size());
        boxes_.reset(chromosome.size());
        positions_.reset(1 + corners_per_box * chromosome.size());
        append_position({});
        std::int64_t weight = 0;
        for (std::size_t step = 0; step < chromosome.size(); ++step) {
            if ((step + 1) % genes_between_clocks == 0 && effort.is_out_of_time()) {
                return false;
            }
            const Gene gene = chromosome[step];
            const Shape& shape = cargo_.shapes[gene];
            if (weight + shape.weight > cargo_.max_weight) {
                continue;
            }
            if (const std::optional<Point> position = best_position(shape, classes_.class_of(gene))) {
                place({*position, *position + shape.size});
                load.push_back({gene, *position});
                weight += shape.weight;
            }
        }
        return true;
    }

private:
    std::optional<Point> best_position(const Shape& shape, std::uint32_t shape_class) {
        // Nothing beats a position that leaves the cage as it is, and most boxes have one.
        const Point cage = boxes_.cage();
        const auto next_in_cage = [&](std::uint32_t begin) {
            return positions_.first_open_within(shape_class, cage - shape.size, begin);
        };
        for (std::uint32_t index = next_in_cage(0); index < positions_.size(); index = next_in_cage(index + 1)) {
            if (is_confirmed(shape, positions_[index])) {
                return positions_[index];
            }
        }
        std::optional<Point> best;
        std::int64_t least = infeasible;
        for (const std::uint32_t index : positions_.open_to(shape_class)) {
            const Point position = positions_[index];
            const Point grown = larger(cage, position + shape.size);
            if (is_within(grown, cargo_.container) && volume_of(grown) < least && grown != cage &&
                is_confirmed(shape, position)) {
                least = volume_of(grown);
                best = position;
            }
        }
        return best;
    }

    /// Settles what the position's bit leaves open: the area of support, and overlap where shapes share a class.
    bool is_confirmed(const Shape& shape, Point position) {
        if (classes_.are_exact() && (shape.least_contact == 1 || position.z == 0)) {
            return true;
        }
        std::int64_t contact = 0;
        for (const std::uint32_t index : boxes_.near(position, shape.size)) {
            const Box packed = boxes_[index];
            if (packed.high.z > position.z) {
                return false;
            }
            contact += shared_area({position, position + shape.size}, packed);
        }
        return position.z == 0 || contact >= shape.least_contact;
    }

    /// The used position needs no removing: the box itself blocks it.
    void place(const Box& box) {
        positions_.meet(box);
        boxes_.add(box);
        for (int corner = 0; corner < corners_per_box; ++corner) {
            append_position(corner_of(box, corner));
        }
    }

    [[gnu::always_inline]] void append_position(Point position) {
        Prospects prospects{classes_.inside_at(position), position.z == 0 ? classes_.all() : ClassSet{}};
        if (prospects.free.empty()) {
            return;
        }
        for (const std::uint32_t index : boxes_.near(position, classes_.reach())) {
            prospects.meet(boxes_[index], position, classes_);
        }
        positions_.append(position, prospects);
    }

    const Cargo& cargo_;
    ShapeClasses classes_;
    PositionList positions_;
    PackedBoxes boxes_;
};

}  // namespace

std::unique_ptr<Decoder> incremental_decoder(const Cargo& cargo) {
    return std::make_unique<IncrementalDecoder>(cargo);
}

}  // namespace packlab::cage_sa

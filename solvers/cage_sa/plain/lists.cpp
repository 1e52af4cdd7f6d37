#include "solvers/cage_sa/plain/lists.hpp"

#include <algorithm>

namespace packlab::cage_sa {

Lists::Lists(const Cargo& cargo, std::size_t genes) : cargo_(cargo) {
    boxes_.reserve(genes);
    load_.reserve(genes);
    positions_.reserve(1 + corners_per_box * genes);
    positions_.emplace_back();
}

Choice Lists::best_among(std::size_t begin, std::size_t end, Gene gene) const {
    const Shape shape = cargo_.shapes[gene];
    const Scene scene{cargo_.container, cage_, boxes_.data(), static_cast<std::uint32_t>(boxes_.size())};
    Choice best;
    if (weight_ + shape.weight <= cargo_.max_weight) {
        for (std::size_t i = begin; i < end; ++i) {
            best = std::min(best, {cage_volume_with(shape, positions_[i], scene), i});
        }
    }
    return best;
}

void Lists::place(Gene gene, const Choice& choice) {
    if (choice.cage_volume == infeasible) {
        return;
    }
    const Point position = positions_[choice.position];
    const Box& box = boxes_.emplace_back(Box{position, position + cargo_.shapes[gene].size});
    positions_.erase(positions_.begin() + static_cast<std::ptrdiff_t>(choice.position));
    for (int corner = 0; corner < corners_per_box; ++corner) {
        positions_.push_back(corner_of(box, corner));
    }
    load_.push_back({gene, position});
    cage_ = larger(cage_, box.high);
    weight_ += cargo_.shapes[gene].weight;
}

}  // namespace packlab::cage_sa

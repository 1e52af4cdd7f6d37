#include "solvers/best_match/operators.hpp"

#include "solvers/common/selection.hpp"

namespace packlab::best_match {
namespace {

/// The random streams of one pair.
enum Stream : std::uint32_t { selection, cuts, first_child, second_child, stream_count };

}  // namespace

Operators::Operators(const Parameters& parameters, std::uint64_t seed)
    : seed_(seed),
      population_(parameters.whole("population")),
      elites_(parameters.whole("elites")),
      tournament_(parameters.real("tournament")),
      pass_(parameters.real("pass")),
      mutation_(parameters.real("mutation")) {}

Chromosome Operators::founder(const Fleet& fleet, std::uint32_t index) const {
    constexpr std::uint32_t sorted_founders = 4;
    Random random(seed_, 0, index);
    Chromosome chromosome{fleet.boxes.as_listed(), Order(fleet.containers.size())};
    std::iota(chromosome.bins.begin(), chromosome.bins.end(), 0);
    random.shuffle(chromosome.bins);
    if (index < sorted_founders) {
        chromosome.boxes = fleet.boxes.by_falling(
            [&](const Boxes::Type& type) { return index == 0 ? type.volume : type.turns.front()[index - 1]; });
    } else {
        random.shuffle(chromosome.boxes);
    }
    return chromosome;
}

Mating Operators::select(std::uint64_t generation, std::uint32_t pair) const {
    Random random(seed_, generation, stream_count * pair + selection);
    return {{tournament(population_, tournament_, random), tournament(population_, tournament_, random)},
            random.unit() < pass_};
}

std::vector<Descent> Operators::descents(const std::vector<Chromosome>& population, std::uint64_t generation) const {
    const std::vector<std::uint32_t> ranking = ranking_of(population, &Chromosome::fitness);
    std::vector<Descent> all(population.size());
    Mating mating;
    for (std::size_t slot = 0; slot < all.size(); ++slot) {
        if (slot >= elites_ && side_of(slot) == 0) {
            mating = select(generation, pair_of(slot));
        }
        if (slot < elites_ || mating.passes_unchanged) {
            all[slot] = {{ranking[slot < elites_ ? slot : mating.ranks[side_of(slot)]]}, true};
        } else {
            all[slot] = {{ranking[mating.ranks[0]], ranking[mating.ranks[1]]}};
        }
    }
    return all;
}

void Operators::breed(const std::array<const Chromosome*, 2>& parents, std::uint64_t generation, std::uint32_t pair,
                      std::uint32_t side, Chromosome& child) const {
    Random shared(seed_, generation, stream_count * pair + cuts);
    Random own(seed_, generation, stream_count * pair + first_child + side);
    const bool mutates = own.unit() < mutation_;
    for (Order Chromosome::*const part : {&Chromosome::boxes, &Chromosome::bins}) {
        const Order& keeper = parents[side]->*part;
        order_crossover(keeper, parents[1 - side]->*part, two_indices(keeper.size() + 1, shared), 0, child.*part);
        if (mutates) {
            swap_two(child.*part, own);
        }
    }
}

}  // namespace packlab::best_match

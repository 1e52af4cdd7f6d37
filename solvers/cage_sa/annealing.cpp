#include "solvers/cage_sa/annealing.hpp"

#include <cmath>

#include "solvers/common/permutation.hpp"

namespace packlab::cage_sa {
namespace {

/// Each has its own random stream within a step.
enum Move : std::uint32_t { swap, reversal, rotation, acceptance };

struct Solution {
    Chromosome chromosome;
    std::int64_t volume = -1;
};

Gene random_rotation(const Cargo& cargo, std::size_t item, Random& random) {
    return cargo.first_shapes[item] + random.below(cargo.first_shapes[item + 1] - cargo.first_shapes[item]);
}

void apply(Move move, Chromosome& chromosome, const Cargo& cargo, Random random) {
    if (move == swap) {
        swap_two(chromosome, random);
    } else if (move == reversal) {
        reverse_range(chromosome, random);
    } else {
        Gene& gene = chromosome[random.below(static_cast<std::uint32_t>(chromosome.size()))];
        gene = random_rotation(cargo, cargo.shapes[gene].item, random);
    }
}

/// Decodes solutions, spends the budget on them and remembers the best.
class Judge {
public:
    Judge(const Cargo& cargo, Decoder& decoder, Effort& effort) : cargo_(cargo), decoder_(decoder), effort_(effort) {}

    void evaluate(Solution& solution) {
        const bool is_whole = decoder_.decode(solution.chromosome, effort_, load_);
        solution.volume = volume_of(load_, cargo_);
        effort_.count_evaluations(is_whole ? 1 : 0);
        // A decoding that time cut short counts only if there is no other, so that the evaluations tell the result.
        if (solution.volume > best_.volume && (is_whole || effort_.evaluations() == 0)) {
            best_ = solution;
            best_load_.swap(load_);
            effort_.report_improvement(share_of(best_.volume));
        }
    }

    [[nodiscard]] bool is_done() const {
        return best_load_.size() == best_.chromosome.size() || best_.volume == volume_of(cargo_.container) ||
               effort_.is_spent();
    }

    [[nodiscard]] double share_of(std::int64_t volume) const { return ratio_of(volume, volume_of(cargo_.container)); }
    [[nodiscard]] const Solution& best() const { return best_; }
    Load take_best_load() { return std::move(best_load_); }

private:
    const Cargo& cargo_;
    Decoder& decoder_;
    Effort& effort_;
    Load load_;
    Solution best_;
    Load best_load_;
};

}  // namespace

bool accepts(double gain, double temperature, Random random) {
    return gain >= 0 || random.unit() < std::exp(gain / temperature);
}

Chromosome random_chromosome(const Instance& instance, const Cargo& cargo, std::uint64_t seed) {
    Random random(seed, 0, 0);
    Chromosome chromosome;
    chromosome.reserve(cargo.box_count);
    for (std::size_t item = 0; item < instance.items.size(); ++item) {
        const bool fits = cargo.first_shapes[item] < cargo.first_shapes[item + 1];
        for (std::int64_t copy = 0; fits && copy < instance.items[item].quantity; ++copy) {
            chromosome.push_back(random_rotation(cargo, item, random));
        }
    }
    random.shuffle(chromosome);
    return chromosome;
}

Load anneal(Chromosome start, const Cargo& cargo, Decoder& decoder, const Schedule& schedule, std::uint64_t seed,
            Effort& effort) {
    Judge judge(cargo, decoder, effort);
    Solution current{std::move(start)};
    judge.evaluate(current);

    const std::uint32_t last_move = schedule.rotation_move ? rotation : reversal;
    double temperature = schedule.initial_temperature;
    Solution neighbour;
    Solution best_neighbour;
    for (std::uint64_t step = 1; !judge.is_done(); ++step) {
        best_neighbour.volume = -1;
        for (std::uint32_t move = swap; move <= last_move && !judge.is_done(); ++move) {
            neighbour.chromosome = current.chromosome;
            apply(static_cast<Move>(move), neighbour.chromosome, cargo, Random(seed, step, move));
            judge.evaluate(neighbour);
            if (neighbour.volume > best_neighbour.volume) {
                std::swap(best_neighbour, neighbour);
            }
        }
        const double gain = judge.share_of(best_neighbour.volume - current.volume);
        if (accepts(gain, temperature, Random(seed, step, acceptance))) {
            std::swap(current, best_neighbour);
        }
        // The schedule does not depend on the budget, so a longer run begins with exactly the steps of a shorter one.
        temperature *= schedule.cooling;
        if (temperature < schedule.final_temperature) {
            temperature = schedule.initial_temperature;
            current = judge.best();
        }
    }
    return judge.take_best_load();
}

}  // namespace packlab::cage_sa

#include "model/bounds.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/common/selection.hpp"
#include "solvers/dblf/dblf.hpp"
#include "solvers/dblf/strip.hpp"
#include "solvers/spaces/first_fit.hpp"

namespace packlab {
namespace dblf {
namespace {

struct Chromosome {
    Order order;
    bool is_decoded = false;
    Length height = 0;
    double fitness = 0;
    std::size_t frozen = 0;  ///< The reduction: so many genes at the start stay as they are.
};

struct Worker {
    std::unique_ptr<Decoder> decoder;
    std::vector<spaces::Stowed> load;
};

class HybridGa {
public:
    HybridGa(const Task& task, const Strip& strip, Effort& effort)
        : task_(task),
          strip_(strip),
          effort_(effort),
          fitness_name_(task.parameters.choice("fitness")),
          returns_fittest_(task.parameters.choice("result") == "fittest"),
          bound_(bound_of(task.instance)),
          population_(task.parameters.whole("population")),
          workers_(task.threads, [this] {
              return std::make_unique<Worker>(Worker{strip_.make_decoder(spaces::is_tuned(task_.parameters))});
          }) {
        double chance = 1;
        for (std::size_t gene = 0; gene < strip.boxes().size(); ++gene) {
            chance_of_no_mutation_.push_back(chance *= 1 - task.parameters.real("mutation"));
        }
    }

    Packing run() {
        seed_population();
        evaluate();
        for (std::int64_t generation = 1; generation <= task_.parameters.whole("generations") &&
                                          in_user_units(best_.height) > bound_ && !effort_.is_spent();
             ++generation) {
            Random random(task_.seed, generation, 0);
            select(random);
            cross(random);
            mutate(random);
            evaluate();
        }
        // A fitter chromosome may be higher, so only the last one is reported.
        if (returns_fittest_) {
            effort_.report_improvement(in_user_units(best_.height));
        }
        Worker& worker = workers_[0];
        worker.decoder->pack(best_.order, worker.load);
        return strip_.packing_of(worker.load);
    }

private:
    [[nodiscard]] double in_user_units(Length height) const {
        return to_double({height, task_.instance.length_places});
    }

    /// The four heuristics, and then each of them in turn with two boxes exchanged, or else shuffled.
    void seed_population() {
        const std::size_t seeds = order_names().size();
        Random random(task_.seed, 0, 0);
        for (std::size_t index = 0; index < population_.size(); ++index) {
            population_[index].order =
                index < seeds ? strip_.sorted_by(order_names()[index]) : population_[index % seeds].order;
            if (index >= seeds && task_.parameters.choice("first_population") == "random") {
                random.shuffle(population_[index].order);
            } else if (index >= seeds) {
                swap_two(population_[index].order, random);
            }
        }
    }

    /// The fittest takes the first place, where no operator touches it.
    void select(Random& random) {
        const auto [worst, fittest] = std::ranges::minmax_element(population_, {}, &Chromosome::fitness);
        const bool counts_from_worst =
            task_.parameters.choice("weights") == "above-worst" && worst->fitness < fittest->fitness;
        Roulette wheel;
        for (const Chromosome& chromosome : population_) {
            wheel.add(chromosome.fitness - (counts_from_worst ? worst->fitness : 0));
        }
        selected_.resize(population_.size());
        selected_.front() = *std::ranges::max_element(population_, {}, &Chromosome::fitness);
        for (Chromosome& chromosome : std::span(selected_).subspan(1)) {
            chromosome = population_[wheel.spin(random)];
        }
        population_.swap(selected_);
    }

    void cross(Random& random) {
        const double probability = task_.parameters.real("crossover");
        for (std::size_t first = 1; first + 1 < population_.size(); first += 2) {
            if (random.unit() >= probability) {
                continue;
            }
            const std::array parents{population_[first].order, population_[first + 1].order};
            const IndexPair cuts = two_indices(parents[0].size() + 1, random);
            for (const std::size_t side : {0, 1}) {
                Chromosome& child = population_[first + side];
                const auto frozen = static_cast<std::uint32_t>(child.frozen);
                order_crossover(parents[side], parents[1 - side],
                                {std::max(cuts.first, frozen), std::max(cuts.last, frozen)}, frozen, child.order);
                child.is_decoded = child.order == parents[side];
            }
        }
    }

    /// Each free gene, with the given probability, changes places with another free gene. One draw finds the next such
    /// gene.
    void mutate(Random& random) {
        const auto genes_to_next = [&] {
            return static_cast<std::size_t>(
                std::ranges::lower_bound(chance_of_no_mutation_, random.unit(), std::greater{}) -
                chance_of_no_mutation_.begin());
        };
        for (Chromosome& chromosome : std::span(population_).subspan(1)) {
            const std::span<BoxIndex> free = std::span(chromosome.order).subspan(chromosome.frozen);
            for (std::size_t gene = genes_to_next(); gene < free.size(); gene += 1 + genes_to_next()) {
                std::swap(free[gene], free[random.below(static_cast<std::uint32_t>(free.size()))]);
                chromosome.is_decoded = false;
            }
        }
    }

    /// Higher is better.
    [[nodiscard]] double fitness_of(const std::vector<spaces::Stowed>& load, Length height) const {
        const double flatness = bound_ / in_user_units(height);
        if (fitness_name_ == "height") {
            return flatness;
        }
        const auto volume = static_cast<double>(strip_.boxes().volume);
        const double waste = strip_.waste_of(load);
        if (fitness_name_ == "ratio") {
            return volume / (waste + 1);
        }
        const double density = volume / (volume + waste);
        const double height_share = task_.parameters.real("height_share");
        return fitness_name_ == "waste" ? density : height_share * flatness + (1 - height_share) * density;
    }

    void evaluate() {
        std::vector<Chromosome*> changed;
        for (Chromosome& chromosome : population_) {
            if (!chromosome.is_decoded) {
                changed.push_back(&chromosome);
            }
        }
        const bool reduces = task_.parameters.flag("reduction");
        changed.resize(evaluate_in_parallel(changed.size(), task_.threads, effort_, [&](std::size_t index, int thread) {
            Chromosome& chromosome = *changed[index];
            Worker& worker = workers_[thread];
            worker.decoder->pack(chromosome.order, worker.load);
            chromosome.height = Strip::height_of(worker.load);
            chromosome.fitness = fitness_of(worker.load, chromosome.height);
            chromosome.frozen = reduces ? strip_.waste_free_prefix_of(worker.load) : 0;
            chromosome.is_decoded = true;
        }));
        const auto is_better = [&](const Chromosome* a, const Chromosome* b) {
            return returns_fittest_ ? a->fitness > b->fitness : a->height < b->height;
        };
        const auto best = std::ranges::min_element(changed, is_better);
        if (best != changed.end() && (!best_.is_decoded || is_better(*best, &best_))) {
            best_ = **best;
            if (!returns_fittest_) {
                effort_.report_improvement(in_user_units(best_.height));
            }
        }
    }

    const Task& task_;
    const Strip& strip_;
    Effort& effort_;
    std::string fitness_name_;
    bool returns_fittest_;
    double bound_;
    std::vector<double> chance_of_no_mutation_;  ///< In the first 1, 2, 3... genes.
    std::vector<Chromosome> population_;
    std::vector<Chromosome> selected_;
    PerThread<Worker> workers_;
    Chromosome best_;
};

}  // namespace
}  // namespace dblf

Solver dblf_ga_solver() {
    const auto solve = [](const Task& task, Effort& effort) {
        const dblf::Strip strip(task.instance);
        return strip.boxes().size() == 0 ? packing_of(task.instance, {}) : dblf::HybridGa(task, strip, effort).run();
    };
    return {
        .name = "dblf-ga",
        .summary =
            "A genetic algorithm over the order of the boxes, decoded by deepest bottom left with fill (Karabulut and "
            "İnceoğlu)",
        .parameters =
            {spaces::backend_parameter(),
             Parameter::choice("fitness", "height", {"height", "waste", "ratio", "combined"},
                               "what the roulette favours"),
             Parameter::real("height_share", 0.7, 0, 1, "of the combined fitness; the rest is the density"),
             Parameter::whole("population", 50, 4, 1e4, "the first four are the heuristics' orders"),
             Parameter::real("crossover", 0.2, 0, 1, "the probability for each pair"),
             Parameter::real("mutation", 0.0005, 0, 1, "the probability for each gene"),
             Parameter::whole("generations", 1000, 0, 1e9, "after the first population"),
             Parameter::flag("reduction", true, "freezes a chromosome's first boxes if they fill a slab without waste"),
             Parameter::choice("first_population", "near-heuristics", {"near-heuristics", "random"},
                               "after the first four: their orders with two boxes exchanged, or random orders"),
             Parameter::choice("weights", "fitness", {"fitness", "above-worst"},
                               "of the roulette: the fitness itself, or its excess over the population's worst"),
             Parameter::choice("result", "lowest", {"lowest", "fittest"},
                               "which of all chromosomes met gives the packing")},
        .problems = {Problem::strip_packing},
        .solve = solve,
        .beyond_limits = [](const Instance& instance) { return dblf::beyond_limits("dblf-ga", instance); },
        .is_parallel = always_parallel};
}

}  // namespace packlab

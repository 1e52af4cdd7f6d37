#include "solvers/best_match/best_match_ga.hpp"

#include "model/bounds.hpp"
#include "solvers/best_match/operators.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/spaces/first_fit.hpp"

namespace packlab {
namespace best_match {
namespace {

class Generations {
public:
    Generations(const Task& task, const Fleet& fleet, Effort& effort)
        : task_(task),
          fleet_(fleet),
          effort_(effort),
          operators_(task.parameters, task.seed),
          population_(task.parameters.whole("population")),
          next_(population_.size()),
          decoders_(task.threads, [this] { return std::make_unique<Decoder>(fleet_, task_.parameters); }) {}

    Packing run() {
        evaluate_in_parallel(population_.size(), task_.threads, effort_, [&](std::size_t index, int thread) {
            population_[index] = operators_.founder(fleet_, static_cast<std::uint32_t>(index));
            population_[index].fitness = decoders_[thread].decode(population_[index]);
        });
        keep_best();
        const Fitness perfect{0, bound_of(task_.instance)};
        for (std::int64_t generation = 1;
             generation <= task_.parameters.whole("generations") && best_.fitness > perfect && !effort_.is_spent();
             ++generation) {
            advance(generation);
            keep_best();
        }
        decoders_[0].decode(best_);
        return decoders_[0].packing();
    }

private:
    void advance(std::uint64_t generation) {
        const std::vector<Descent> descents = operators_.descents(population_, generation);
        std::vector<std::size_t> births;
        for (std::size_t slot = 0; slot < population_.size(); ++slot) {
            if (descents[slot].is_copy) {
                next_[slot] = population_[descents[slot].parents[0]];
            } else {
                next_[slot].fitness = {};
                births.push_back(slot);
            }
        }
        evaluate_in_parallel(births.size(), task_.threads, effort_, [&](std::size_t index, int thread) {
            const std::size_t slot = births[index];
            const auto [mother, father] = descents[slot].parents;
            operators_.breed({&population_[mother], &population_[father]}, generation, operators_.pair_of(slot),
                             operators_.side_of(slot), next_[slot]);
            next_[slot].fitness = decoders_[thread].decode(next_[slot]);
        });
        population_.swap(next_);
    }

    void keep_best() {
        const Chromosome& fittest = *std::ranges::min_element(population_, {}, &Chromosome::fitness);
        if (fittest.fitness < best_.fitness) {
            best_ = fittest;
            effort_.report_improvement(best_.fitness.cost);
        }
    }

    const Task& task_;
    const Fleet& fleet_;
    Effort& effort_;
    Operators operators_;
    std::vector<Chromosome> population_;
    std::vector<Chromosome> next_;
    PerThread<Decoder> decoders_;
    Chromosome best_;
};

Packing solve(const Task& task, Effort& effort) {
    const Fleet fleet(task.instance);
    return fleet.boxes.size() == 0 ? packing_of(task.instance, {}) : Generations(task, fleet, effort).run();
}

Refusal beyond_limits(const Instance& instance) {
    std::int64_t bins = 0;
    for (const ContainerType& container : instance.containers) {
        bins += std::min(container.quantity.value_or(max_items), item_count(instance));
    }
    if (bins > 200'000) {
        return "best-match-ga orders at most 200000 bins; give each type of container a quantity";
    }
    return too_many_items("best-match-ga", instance, 20'000);
}

}  // namespace
}  // namespace best_match

Solver best_match_ga_solver() {
    return {
        .name = "best-match-ga",
        .summary =
            "A genetic algorithm over the orders of boxes and mixed bins, decoded by best match (Chandu, after Li, "
            "Zhao and Zhang)",
        .parameters = {spaces::backend_parameter(),
                       Parameter::whole("population", 100, 2, 1e4, "the first four have sorted boxes"),
                       Parameter::whole("elites", 10, 0, 1e4, "so many of the best pass on unchanged"),
                       Parameter::whole("generations", 100, 0, 1e9, "after the first population"),
                       Parameter::real("tournament", 0.85, 0, 1, "the probability that the better of two is selected"),
                       Parameter::real("pass", 0.75, 0, 1, "the probability that a pair passes on unchanged"),
                       Parameter::real("mutation", 0.01, 0, 1,
                                       "the probability that a child swaps two boxes and two bins"),
                       Parameter::whole("kb", 3, 1, 1000, "the boxes that are matched at a time"),
                       Parameter::whole("ke", 3, 1, 1000, "the spaces that are matched at a time")},
        .problems = {Problem::bin_packing},
        .constraints = {Constraint::max_weight},
        .solve = best_match::solve,
        .beyond_limits = best_match::beyond_limits,
        .is_parallel = always_parallel};
}

}  // namespace packlab

#include "solvers/best_match/best_match_ga.hpp"

#include <numeric>
#include "model/bounds.hpp"
#include "solvers/best_match/operators.hpp"
#include "solvers/common/evaluation.hpp"
#include "solvers/spaces/first_fit.hpp"

namespace packlab {
namespace best_match {
namespace {

constexpr std::int64_t usual_window = 3;

/// From this product of `kb` and `ke` on, one decoding may outlast a time limit.
constexpr std::int64_t many_matches = 30;

Parameters with_usual_windows(Parameters parameters) {
    for (const char* const name : {"kb", "ke"}) {
        parameters.set(Parameter::whole(name, usual_window, 1, usual_window, ""),
                       std::to_string(std::min(usual_window, parameters.whole(name))), {});
    }
    return parameters;
}

class Generations {
public:
    Generations(const Task& task, const Fleet& fleet, Effort& effort)
        : task_(task),
          fleet_(fleet),
          effort_(effort),
          operators_(task.parameters, task.seed),
          population_(task.parameters.whole("population")),
          next_(population_.size()),
          is_slow_(task.parameters.whole("kb") * task.parameters.whole("ke") >= many_matches),
          packings_(is_slow_ ? population_.size() : 0),
          decoders_(task.threads, [this] { return std::make_unique<Decoder>(fleet_, task_.parameters); }) {}

    Packing run() {
        std::vector<std::size_t> slots(population_.size());
        std::iota(slots.begin(), slots.end(), 0);
        evaluate(population_, slots, [&](std::size_t slot) {
            population_[slot] = operators_.founder(fleet_, static_cast<std::uint32_t>(slot));
        });
        if (effort_.evaluations() == 0) {
            Decoder quick(fleet_, with_usual_windows(task_.parameters));
            effort_.report_improvement(quick.decode(operators_.founder(fleet_, 0)).cost);
            return quick.packing();
        }
        keep_best();
        const Fitness perfect{0, bound_of(task_.instance)};
        for (std::int64_t generation = 1;
             generation <= task_.parameters.whole("generations") && best_.fitness > perfect && !effort_.is_spent();
             ++generation) {
            advance(generation);
            keep_best();
        }
        if (is_slow_) {
            return best_packing_;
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
        evaluate(next_, births, [&](std::size_t slot) {
            const auto [mother, father] = descents[slot].parents;
            operators_.breed({&population_[mother], &population_[father]}, generation, operators_.pair_of(slot),
                             operators_.side_of(slot), next_[slot]);
        });
        population_.swap(next_);
    }

    /// Makes and decodes the chromosomes in those slots. A decoding that time cuts short does not count, nor do those
    /// after it.
    void evaluate(std::vector<Chromosome>& chromosomes, const std::vector<std::size_t>& slots,
                  const std::function<void(std::size_t)>& make) {
        const Effort aside = effort_.within();
        const std::size_t begun =
            evaluate_in_parallel(slots.size(), task_.threads, effort_, [&](std::size_t index, int thread) {
                Chromosome& chromosome = chromosomes[slots[index]];
                make(slots[index]);
                // A replay counts the first one's looks at the clock.
                const Effort* const deadline = index == 0 ? &effort_ : &aside;
                const std::optional<Fitness> fitness =
                    decoders_[thread].decode(chromosome, is_slow_ ? deadline : nullptr);
                chromosome.fitness = fitness.value_or(Fitness{});
                if (is_slow_ && fitness && *fitness < best_.fitness) {
                    packings_[slots[index]] = decoders_[thread].packing();
                }
            });
        bool is_cut_short = false;
        for (std::size_t index = 0; index < begun; ++index) {
            Fitness& fitness = chromosomes[slots[index]].fitness;
            is_cut_short = is_cut_short || fitness == Fitness{};
            fitness = is_cut_short ? Fitness{} : fitness;
            effort_.count_evaluations(is_cut_short ? -1 : 0);
        }
    }

    void keep_best() {
        const Chromosome& fittest = *std::ranges::min_element(population_, {}, &Chromosome::fitness);
        if (fittest.fitness < best_.fitness) {
            best_ = fittest;
            best_packing_ = is_slow_ ? std::move(packings_[&fittest - population_.data()]) : Packing{};
            effort_.report_improvement(best_.fitness.cost);
        }
    }

    const Task& task_;
    const Fleet& fleet_;
    Effort& effort_;
    Operators operators_;
    std::vector<Chromosome> population_;
    std::vector<Chromosome> next_;
    bool is_slow_;
    std::vector<Packing> packings_;  ///< By slot, if decoding the best once more would be slow.
    PerThread<Decoder> decoders_;
    Packing best_packing_;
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
    return {.name = "best-match-ga",
            .summary =
                "A genetic algorithm over the orders of boxes and mixed bins, decoded by best match (Chandu, after Li, "
                "Zhao and Zhang)",
            .parameters =
                {spaces::backend_parameter(),
                 Parameter::whole("population", 100, 2, 1e4, "the first four have sorted boxes"),
                 Parameter::whole("elites", 10, 0, 1e4, "so many of the best pass on unchanged"),
                 Parameter::whole("generations", 100, 0, 1e9, "after the first population"),
                 Parameter::real("tournament", 0.85, 0, 1, "the probability that the better of two is selected"),
                 Parameter::real("pass", 0.75, 0, 1, "the probability that a pair passes on unchanged"),
                 Parameter::real("mutation", 0.01, 0, 1, "the probability that a child swaps two boxes and two bins"),
                 Parameter::whole("kb", best_match::usual_window, 1, 1000, "the boxes that are matched at a time"),
                 Parameter::whole("ke", best_match::usual_window, 1, 1000, "the spaces that are matched at a time")},
            .problems = {Problem::bin_packing},
            .constraints = {Constraint::max_weight},
            .solve = best_match::solve,
            .beyond_limits = best_match::beyond_limits,
            .is_parallel = always_parallel};
}

}  // namespace packlab

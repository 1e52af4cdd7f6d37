#include "solvers/brkga/brkga.hpp"

#include <cmath>

#include "model/bin_bound.hpp"
#include "model/bounds.hpp"
#include "model/random.hpp"
#include "solvers/brkga/decoder.hpp"
#include "solvers/brkga/operators.hpp"
#include "solvers/common/evaluation.hpp"

namespace packlab {
namespace brkga {
namespace {

constexpr std::int64_t max_boxes = 2000;

spaces::Bins bins_of(const Instance& instance) {
    const ContainerType& container = instance.containers.front();
    return {container.size, container.quantity.value_or(max_items), container.max_weight.value_or(INT64_MAX)};
}

std::size_t share_of(std::size_t whole, double share) {
    return static_cast<std::size_t>(std::llround(static_cast<double>(whole) * share));
}

struct Individual {
    Fitness fitness;
    std::span<Key> keys;
};

class Evolution {
public:
    Evolution(const Task& task, const Boxes& boxes, Effort& effort)
        : task_(task),
          boxes_(boxes),
          effort_(effort),
          size_(std::max<std::size_t>(2, task.parameters.whole("population_factor") * boxes.size())),
          elites_(std::clamp<std::size_t>(share_of(size_, task.parameters.real("elites")), 1, size_ - 1)),
          mutants_(share_of(size_, task.parameters.real("mutants"))),
          inherit_below_(static_cast<std::uint32_t>(share_of(1U << key_bits, task.parameters.real("inheritance")))),
          counts_least_load_(task.parameters.choice("fitness") == "adjusted-bins"),
          other_may_be_elite_(task.parameters.choice("second_parent") == "anyone"),
          // Not zeroed, so that a time limit need not wait for memory that it never uses.
          memory_(new Key[(2 * size_ - elites_) * key_count(boxes)]),
          decoders_(task.threads, [this] {
              return std::make_unique<Decoder>(boxes_, bins_of(task_.instance), spaces::is_tuned(task_.parameters),
                                               task_.parameters.choice("orientation_keys") == "by-position");
          }) {
        const std::size_t width = key_count(boxes);
        for (std::size_t slot = 0; slot < 2 * size_ - elites_; ++slot) {
            (slot < size_ ? population_ : newcomers_).push_back({{}, {&memory_[slot * width], width}});
        }
    }

    Packing run() {
        const double bound = std::max(bound_of(task_.instance), static_cast<double>(fewest_bins(task_.instance)) *
                                                                    container_costs(task_.instance).front());
        fill(population_, 0, size_);
        rank();
        for (std::int64_t generation = 1; generation <= task_.parameters.whole("generations") && !effort_.is_spent();
             ++generation) {
            if (best_fitness_.volume_left_out == 0 && objective_of(task_.instance, best_) <= bound) {
                break;
            }
            fill(newcomers_, generation, mutants_);
            std::swap_ranges(newcomers_.begin(), newcomers_.end(),
                             population_.begin() + static_cast<std::ptrdiff_t>(elites_));
            rank();
        }
        return std::move(best_);
    }

private:
    /// The last `random_count` get random keys, and the others are offspring.
    void fill(std::vector<Individual>& individuals, std::uint64_t generation, std::size_t random_count) {
        const std::size_t done =
            evaluate_in_parallel(individuals.size(), task_.threads, effort_, [&](std::size_t index, int thread) {
                Individual& individual = individuals[index];
                Random random(task_.seed, generation, static_cast<std::uint32_t>(index));
                random.fill(individual.keys);
                if (index + random_count < individuals.size()) {
                    const auto [elite, other] = draw_parents(size_, elites_, other_may_be_elite_, random);
                    cross(individual.keys, population_[elite].keys.data(), population_[other].keys.data(),
                          inherit_below_);
                }
                individual.fitness = decoders_[thread].decode(individual.keys);
                if (!counts_least_load_) {
                    individual.fitness.least_load = 0;
                }
            });
        for (Individual& unborn : std::span(individuals).subspan(done)) {
            unborn.fitness = {};
        }
    }

    /// Puts the elites first, and keeps the best one's packing.
    void rank() {
        // Of two equals the younger wins, so that the elites can drift across a plateau.
        std::ranges::reverse(population_);
        std::ranges::stable_sort(population_, {}, &Individual::fitness);
        const Fitness& fitness = population_.front().fitness;
        if (fitness < best_fitness_) {
            const bool is_new_objective = fitness.bins != best_fitness_.bins;
            best_fitness_ = fitness;
            decoders_[0].decode(population_.front().keys);
            best_ = spaces::packing_from(decoders_[0].load(), boxes_, task_.instance);
            if (is_new_objective) {
                effort_.report_improvement(objective_of(task_.instance, best_));
            }
        }
    }

    const Task& task_;
    const Boxes& boxes_;
    Effort& effort_;
    std::size_t size_;
    std::size_t elites_;
    std::size_t mutants_;
    std::uint32_t inherit_below_;
    bool counts_least_load_;
    bool other_may_be_elite_;
    std::unique_ptr<Key[]> memory_;
    std::vector<Individual> population_;
    std::vector<Individual> newcomers_;
    PerThread<Decoder> decoders_;
    Fitness best_fitness_;
    Packing best_;
};

Packing solve(const Task& task, Effort& effort) {
    const Boxes boxes(task.instance);
    return boxes.size() == 0 ? packing_of(task.instance, {}) : Evolution(task, boxes, effort).run();
}

Refusal beyond_limits(const Instance& instance) {
    if (instance.containers.size() > 1) {
        return "brkga takes one type of container";
    }
    return too_many_items("brkga", instance, max_boxes);
}

}  // namespace
}  // namespace brkga

Solver brkga_solver() {
    return {.name = "brkga",
            .summary = "A biased random-key genetic algorithm for identical bins (Gonçalves and Resende)",
            .parameters =
                {spaces::backend_parameter(),
                 Parameter::whole("population_factor", 30, 1, 100, "the population is this times the number of boxes"),
                 Parameter::real("elites", 0.1, 0, 1, "the share that passes on unchanged"),
                 Parameter::real("mutants", 0.15, 0, 1, "the share that is drawn anew"),
                 Parameter::real("inheritance", 0.7, 0, 1, "the probability that a key comes from the elite parent"),
                 Parameter::whole("generations", 200, 0, 1e9, "after the first population"),
                 Parameter::choice("fitness", "adjusted-bins", {"adjusted-bins", "bins"},
                                   "with or without the least load of a bin"),
                 Parameter::choice("second_parent", "non-elite", {"non-elite", "anyone"}, "who mates with an elite"),
                 Parameter::choice("orientation_keys", "by-box", {"by-box", "by-position"},
                                   "whether such a key belongs to a box, or to a place in the order")},
            .problems = {Problem::bin_packing},
            .constraints = {Constraint::max_weight},
            .solve = brkga::solve,
            .beyond_limits = brkga::beyond_limits,
            .is_parallel = always_parallel};
}

}  // namespace packlab

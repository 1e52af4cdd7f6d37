#include "solvers/cage_sa/cage_sa.hpp"

#include "solvers/cage_sa/annealing.hpp"

namespace packlab {
namespace cage_sa {
namespace {

std::unique_ptr<Decoder> make_decoder(const Task& task, const Cargo& cargo, const DeviceBackend& device) {
    const std::string& backend = task.parameters.choice("backend");
    if (backend == "sequential") {
        return sequential_decoder(cargo);
    }
    if (backend == "openmp") {
        return openmp_decoder(cargo, task.threads);
    }
    if (backend == "cuda") {
        return device.make_decoder(cargo);
    }
    // Measured break-even points: below each, setting up the next decoder costs more than it saves.
    constexpr std::size_t tiny_load = 18;
    constexpr std::size_t small_load = 50;
    if (cargo.box_count <= tiny_load) {
        return sequential_decoder(cargo);
    }
    return cargo.box_count <= small_load ? small_load_decoder(cargo) : incremental_decoder(cargo);
}

Packing solve(const Task& task, Effort& effort, const DeviceBackend& device) {
    const Parameters& parameters = task.parameters;
    const Schedule schedule{parameters.real("initial_temperature"), parameters.real("final_temperature"),
                            parameters.real("cooling"), parameters.flag("rotation_move")};
    const Cargo cargo(task.instance);
    const std::unique_ptr<Decoder> decoder = make_decoder(task, cargo, device);
    const Load load =
        anneal(random_chromosome(task.instance, cargo, task.seed), cargo, *decoder, schedule, task.seed, effort);
    return packing_of(load, cargo, task.instance);
}

}  // namespace
}  // namespace cage_sa

Solver cage_sa_solver(const cage_sa::DeviceBackend& device) {
    return {
        .name = "cage-sa",
        .summary = "Simulated annealing with the smallest-cage packing procedure (Bożejko, Kacprzak and Wodecki)",
        .parameters = {Parameter::choice("backend", "tuned", {"sequential", "openmp", "cuda", "tuned"},
                                         "what runs the packing procedure; all give the same packing"),
                       Parameter::real("initial_temperature", 0.015, 1e-9, 1, "as a share of the container's volume"),
                       Parameter::real("final_temperature", 0.001, 1e-9, 1,
                                       "below it, the search starts again from its best"),
                       Parameter::real("cooling", 0.9995, 0.01, 1,
                                       "multiplies the temperature after each neighbourhood"),
                       Parameter::flag("rotation_move", false,
                                       "adds a neighbour with one box's rotation drawn anew; not in the paper")},
        .problems = {Problem::container_loading},
        .constraints = {Constraint::max_weight, Constraint::support},
        .default_budget = {.seconds = 1},
        .solve = [device](const Task& task, Effort& effort) { return cage_sa::solve(task, effort, device); },
        .beyond_limits = cage_sa::beyond_limits,
        .unavailable =
            [device](const Parameters& parameters) {
                return parameters.choice("backend") == "cuda" ? device.unavailable() : std::nullopt;
            },
        .is_parallel = [](const Parameters& parameters) { return parameters.choice("backend") == "openmp"; }};
}

}  // namespace packlab

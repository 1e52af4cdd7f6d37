#include "solvers/gsa/gsa.hpp"

#include <cmath>

#include "model/bounds.hpp"
#include "solvers/gsa/slicing_tree.hpp"

namespace packlab {
namespace gsa {
namespace {

std::uint64_t draws_below(double probability) {
    return static_cast<std::uint64_t>(std::min(probability, 1.0) * 0x1p32);
}

Rules rules_of(const Task& task, const StripPieces& strip) {
    const Parameters& parameters = task.parameters;
    const auto unit = static_cast<double>(power_of_ten(task.instance.length_places));
    Rules rules{.pieces = strip.pieces.data(),
                .count = static_cast<unsigned>(strip.pieces.size()),
                .strip_width = strip.width,
                .height_weight = parameters.real("height_weight") / unit,
                .waste_weight = parameters.real("waste_weight") / (unit * unit),
                .margin_share = parameters.real("margin_share"),
                .seed = task.seed,
                .side = static_cast<unsigned>(parameters.whole("side")),
                .tries = static_cast<unsigned>(parameters.whole("tries")),
                .trials = static_cast<unsigned>(parameters.whole("init_times")),
                .longest_grown = static_cast<unsigned>(parameters.whole("max_chain")),
                .temperature_per_change = -1 / std::log(parameters.real("p_start")),
                .swap_below = draws_below(parameters.real("swap")),
                .flip_below = draws_below(parameters.real("swap") + parameters.real("flip")),
                .writes_back = parameters.flag("write_back"),
                .steps_evenly = parameters.flag("even_steps")};
    for (const Extent& piece : strip.pieces) {
        rules.area += static_cast<double>(piece.width) * static_cast<double>(piece.height);
    }
    const double mean = parameters.real("chain_mean");
    double chance = std::exp(-mean);
    double total = 0;
    for (unsigned length = 0; length < most_drawn_operators; ++length) {
        total += chance;
        chance *= mean / (length + 1);
        rules.length_below[length] =
            static_cast<std::uint32_t>(std::min<std::uint64_t>(draws_below(total), UINT32_MAX));
    }
    return rules;
}

std::unique_ptr<Grid> make_grid(const Task& task, const Rules& rules, const DeviceBackend& device) {
    const std::string& backend = task.parameters.choice("backend");
    if (backend == "plain") {
        return plain_grid(rules);
    }
    return backend == "cuda" ? device.make_grid(rules) : tuned_grid(rules, backend == "openmp" ? task.threads : 1);
}

/// One of the eight compass directions, and a distance.
Iteration draw_iteration(const Rules& rules, unsigned most_distance, double cooling, std::uint64_t step) {
    constexpr std::array<std::array<int, 2>, 8> compass{
        {{-1, 0}, {-1, 1}, {0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}}};
    Random random(rules.seed, step, UINT32_MAX);
    const auto [down, right] = compass[random.below(compass.size())];
    const unsigned distance = 1 + random.below(std::min(most_distance, rules.side - 1));
    return {(rules.side + down * distance) % rules.side, (rules.side + right * distance) % rules.side, cooling};
}

Packing solve(const Task& task, Effort& effort, const DeviceBackend& device) {
    const StripPieces strip(task.instance);
    if (strip.pieces.empty()) {
        return packing_of(task.instance, {});
    }
    const Rules rules = rules_of(task, strip);
    const std::unique_ptr<Grid> grid = make_grid(task, rules, device);
    grid->deadline = &effort;
    const std::int64_t cells = std::int64_t{rules.side} * rules.side;
    const Parameters& parameters = task.parameters;
    const auto most_distance = static_cast<unsigned>(parameters.whole("max_distance"));
    const double whole_cooling = std::log(parameters.real("p_start")) / std::log(parameters.real("p_end"));
    const double bound = bound_of(task.instance);
    double least = INFINITY;
    std::vector<Record> best;
    const auto take_in = [&](Length height, std::int64_t evaluations) {
        // A step that time cut short counts only if there is no other, so that a replay can do the same.
        if (grid->is_cut_short && !best.empty()) {
            return;
        }
        effort.count_evaluations(grid->is_cut_short ? 0 : evaluations);
        if (const double objective = to_double({height, task.instance.length_places}); objective < least) {
            least = objective;
            best = grid->best();
            effort.report_improvement(least);
        }
    };
    const auto goes_on = [&] { return best.empty() || (least > bound && !grid->is_cut_short && !effort.is_spent()); };
    std::uint64_t step = 0;
    for (std::int64_t round = 0; round < parameters.whole("rounds") && goes_on(); ++round) {
        const std::int64_t iterations = parameters.whole(round == 0 ? "iterations" : "later_iterations");
        const double cooling = std::pow(whole_cooling, 1 / static_cast<double>(iterations));
        take_in(grid->start(step++), cells);
        for (std::int64_t left = iterations; left > 0 && goes_on(); --left, ++step) {
            take_in(grid->iterate(step, draw_iteration(rules, most_distance, cooling, step)), 2 * cells);
        }
    }
    return strip.packing_at(SlicingTree(postfix_of(best), strip.pieces.data()).corners());
}

Refusal beyond_limits(const Instance& instance) {
    const Refusal refusal = unless_flat("gsa", instance);
    return refusal ? refusal : too_many_items("gsa", instance, max_pieces);
}

}  // namespace
}  // namespace gsa

Solver gsa_solver(const gsa::DeviceBackend& device) {
    return {
        .name = "gsa",
        .summary = "Genetic simulated annealing of guillotine layouts, for flat pieces (Dorband, Mumford and Wang)",
        .parameters =
            {Parameter::choice("backend", "openmp", {"plain", "sequential", "openmp", "cuda"},
                               "plain is sequential with the plain decoder; all give the same packing"),
             Parameter::whole("side", 32, 2, 256, "of the torus; the population is its square"),
             Parameter::whole("iterations", 3000, 1, 1e9, "N, the length of the cooling schedule"),
             Parameter::whole("max_distance", 31, 1, 255, "MAX_DIST, to a cell's mate; at most the side less one"),
             Parameter::whole("init_times", 5, 1, 1000, "the trials that set a cell's first temperature"),
             Parameter::real("p_start", 0.985, 1e-15, 0.999999,
                             "the probability that a mean change for the worse is accepted at first"),
             Parameter::real("p_end", 1e-9, 1e-15, 0.999999, "and at last"),
             Parameter::real("chain_mean", 1.5, 0, 8,
                             "the mean length of a chain of operators in the first population"),
             Parameter::real("swap", 0.4, 0, 1, "the probability of M1, which swaps two rectangles"),
             Parameter::real("flip", 0.2, 0, 1,
                             "that of M2, which flips an operator; M3, a change of length, has the rest"),
             Parameter::real("height_weight", 2, 0, 1e9, "ν of the cost"),
             Parameter::real("waste_weight", 0.0375, 0, 1e9, "ρ of the cost"),
             Parameter::real("margin_share", 0.5, 0, 1, "how much of the strip beside the layout counts as waste"),
             Parameter::whole("max_chain", 2, 1, gsa::max_pieces, "M3 makes no chain longer than this"),
             Parameter::whole("tries", 200, 0, 1e6, "random strings that a cell draws before it makes one that fits"),
             Parameter::whole("later_iterations", 400, 1, 1e9, "N of each round after the first"),
             Parameter::whole("rounds", 1'000'000, 1, 1e9,
                              "the most runs of the whole schedule, each from a new population"),
             Parameter::flag("write_back", false,
                             "a chain that the decoder corrects is corrected in the chromosome too"),
             Parameter::flag("even_steps", false,
                             "M3 goes up or down with equal chance, and does nothing where it cannot; otherwise it "
                             "goes the other way there")},
        .problems = {Problem::strip_packing},
        .constraints = {Constraint::guillotine},
        .default_budget = {.seconds = 10},
        .solve = [device](const Task& task, Effort& effort) { return gsa::solve(task, effort, device); },
        .beyond_limits = gsa::beyond_limits,
        .unavailable =
            [device](const Parameters& parameters) {
                return parameters.choice("backend") == "cuda" ? device.unavailable() : std::nullopt;
            },
        .is_parallel = [](const Parameters& parameters) { return parameters.choice("backend") == "openmp"; }};
}

}  // namespace packlab

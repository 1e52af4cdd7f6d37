// Each operator against what its paper says of it. A frequency is allowed four standard deviations.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "solvers/brkga/operators.hpp"
#include "solvers/cage_sa/annealing.hpp"
#include "solvers/gsa/cell.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

constexpr int draws = 20'000;

bool is_near_chance(double hits, double chance, double tries = draws) {
    return std::abs(hits - chance * tries) <= 4 * std::sqrt(tries * chance * (1 - chance));
}

/// Cell 0 of a torus of four, which mates with cell 1. Its cost is its height.
struct GsaCells {
    GsaCells(unsigned count, double swap, double flip)
        : pieces(count, {1, 10}),
          now(std::size_t{4} * count),
          next(now),
          best(now),
          children(now),
          places(count),
          stack(count),
          rules{.pieces = pieces.data(),
                .count = count,
                .strip_width = 100,
                .height_weight = 1,
                .seed = 1,
                .side = 2,
                .tries = 1,
                .trials = 1,
                .longest_grown = 1000,
                .swap_below = static_cast<std::uint64_t>(swap * 0x1p32),
                .flip_below = static_cast<std::uint64_t>((swap + flip) * 0x1p32)} {
        for (unsigned place = 0; place < now.size(); ++place) {
            now[place] = gsa::Record::of(place % count, true, 3);
        }
    }

    gsa::Cell<gsa::TunedDecoder> cell(std::uint64_t step) {
        population = {now.data(), next.data(), best.data(), states.data()};
        scratch = {children.data(), places.data(), stack.data()};
        return {rules, population, scratch, 0, step};
    }

    std::vector<Extent> pieces;
    std::vector<gsa::Record> now;
    std::vector<gsa::Record> next;
    std::vector<gsa::Record> best;
    std::vector<gsa::Record> children;
    std::vector<std::uint16_t> places;
    std::vector<Extent> stack;
    gsa::Rules rules;
    std::array<gsa::CellState, 4> states{};
    gsa::Population population{};
    gsa::Scratch scratch{};
};

}  // namespace

TEST_CASE("gsa's crossover exchanges the places of one cycle", "[solvers]") {
    // Against 0 1 2 3 4 5, the mate has the cycles (0 2 4), (1 5) and (3).
    GsaCells cells(6, 0, 1);
    const std::array mate{2, 5, 4, 3, 0, 1};
    for (std::size_t place = 0; place < mate.size(); ++place) {
        cells.now[6 + place].piece = static_cast<std::uint16_t>(mate[place]);
    }
    std::set<std::string> seen;
    for (int step = 1; step < 100; ++step) {
        cells.cell(step).iterate({0, 1, 1});
        std::string both;
        std::ranges::transform(std::span(cells.children).first(12), std::back_inserter(both),
                               [](gsa::Record each) { return static_cast<char>('0' + each.piece); });
        seen.insert(both.insert(6, " "));
    }
    CHECK(seen == std::set<std::string>{"214305 052341", "052341 214305", "012345 254301"});
}

TEST_CASE("gsa gives each child one of M1, M2 and M3, which goes up and down alike", "[solvers]") {
    GsaCells cells(6, 0.4, 0.2);
    std::map<std::string, int> counts;
    for (int step = 1; step <= draws; ++step) {
        cells.cell(step).iterate({0, 1, 1});
        std::string changes;
        for (std::size_t place = 0; place < 6; ++place) {
            const gsa::Record child = cells.children[place];
            changes += std::string(child.piece != place ? "piece " : "") + (child.starts_beside() ? "" : "flip ") +
                       (child.length() != 3 ? std::to_string(child.length()) : "");
        }
        ++counts[changes];
    }
    CHECK(counts.size() == 4);
    CHECK(is_near_chance(counts["piece piece "], 0.4));
    CHECK(is_near_chance(counts["flip "], 0.2));
    CHECK(is_near_chance(counts["2"], 0.2));
    CHECK(is_near_chance(counts["4"], 0.2));
}

TEST_CASE("with even steps, gsa's M3 leaves half of the empty chains as they are", "[solvers]") {
    const auto [is_even, chance] = GENERATE(std::pair(false, 1.0), std::pair(true, 0.5));
    GsaCells cells(1, 0, 0);
    cells.rules.steps_evenly = is_even;
    std::ranges::fill(cells.now, gsa::Record::of(0, true, 0));
    int grown = 0;
    for (int step = 1; step <= draws; ++step) {
        cells.cell(step).iterate({0, 1, 1});
        grown += static_cast<int>(cells.children[0].length());
    }
    CHECK(is_near_chance(grown, chance));
}

TEST_CASE("gsa can write back the chains that its decoder cuts short or lengthens", "[solvers]") {
    const auto [writes_back, expected] = GENERATE(std::pair(false, "33000"), std::pair(true, "01003"));
    GsaCells cells(5, 0, 1);
    cells.rules.writes_back = writes_back;
    for (unsigned place = 0; place < cells.now.size(); ++place) {
        cells.now[place] = gsa::Record::of(place % 5, true, place % 5 < 2 ? 3 : 0);
    }
    cells.cell(1).iterate({0, 1, 1});
    std::string lengths;
    std::ranges::transform(std::span(cells.children).first(5), std::back_inserter(lengths),
                           [](gsa::Record each) { return static_cast<char>('0' + each.length()); });
    CHECK(lengths == expected);
}

TEST_CASE("gsa's first temperature accepts a mean change with P_START, and it accepts and cools as annealing does",
          "[solvers]") {
    // Two pieces 10 high: a flip of the second record, which is every other flip, changes the height by 10.
    GsaCells cells(2, 0, 1);
    cells.rules.trials = draws;
    cells.rules.temperature_per_change = -1 / std::log(0.985);
    cells.cell(0).start();
    CHECK(is_near_chance(-cells.states[0].temperature * std::log(0.985) / 10 * draws, 0.5));

    cells = GsaCells(2, 0, 1);
    cells.rules.pieces = cells.pieces.data();
    int worse = 0;
    for (int step = 1; step <= draws; ++step) {
        cells.states[0] = {10, 8, 10};
        cells.cell(step).iterate({0, 1, 0.5});
        worse += cells.states[0].cost == 20 ? 1 : 0;
    }
    // The second child must be worse; it then stays if either child passed the test.
    const double chance = std::exp(-10.0 / 8);
    CHECK(is_near_chance(worse, 0.5 * (1 - (1 - chance / 2) * (1 - chance))));
    CHECK(cells.states[0].temperature == 4);
}

TEST_CASE("cage-sa accepts a loss with the chance exp(-loss / temperature)", "[solvers]") {
    const auto [gain, chance] = GENERATE(table<double, double>({{0.01, 1}, {0, 1}, {-0.01, 0.6065}, {-0.06, 0.0498}}));
    int accepted = 0;
    for (int step = 0; step < draws; ++step) {
        accepted += cage_sa::accepts(gain, 0.02, Random(1, step, 0)) ? 1 : 0;
    }
    CHECK(is_near_chance(accepted, chance));
}

TEST_CASE("brkga takes 70% of a child's keys from an elite, whose mate is no elite unless it is told so", "[solvers]") {
    Random random(1, 0, 0);
    std::vector<brkga::Key> keys(draws);
    random.fill(std::span(keys));
    const std::vector<brkga::Key> elite(draws, 1);
    const std::vector<brkga::Key> other(draws, 2);
    brkga::cross(keys, elite.data(), other.data(), 45'875);
    CHECK(is_near_chance(static_cast<double>(std::ranges::count(keys, 1)), 0.7));
    CHECK(std::ranges::count(keys, 1) + std::ranges::count(keys, 2) == draws);
    for (const bool may_be_elite : {false, true}) {
        int elite_mates = 0;
        std::size_t last_elite = 0;
        for (int draw = 0; draw < draws; ++draw) {
            const brkga::Parents parents = brkga::draw_parents(50, 5, may_be_elite, random);
            last_elite = std::max(last_elite, parents.elite);
            elite_mates += parents.other < 5 ? 1 : 0;
        }
        CHECK(last_elite == 4);
        CHECK(is_near_chance(elite_mates, may_be_elite ? 0.1 : 0));
    }
}

TEST_CASE("brkga's population is 30 n, of which a tenth passes on without being decoded again", "[solvers]") {
    const Solver& solver = named("brkga");
    Effort effort({});
    std::ignore = solver.solve({made("mpv", {{"class", "7"}, {"n", "50"}, {"number", "101"}}),
                                parameters_from(solver.parameters, {{"generations", "3"}})},
                               effort);
    CHECK(effort.evaluations() == 1500 + 3 * 1350);
}

TEST_CASE("brkga's orientation keys go by box, or by place in the order", "[solvers]") {
    const Instance instance =
        instance_from(R"({"containers": [{"size": [9, 9]}], "items": [{"size": [1, 2]}, {"size": [3, 4]}]})");
    const Boxes boxes(instance);
    const auto first_width = [&](bool by_position) {
        brkga::Decoder decoder(boxes, {instance.containers.front().size, 9, INT64_MAX}, true, by_position);
        // The second box goes first, and only the second orientation key is high.
        decoder.decode(std::array<brkga::Key, 4>{9, 1, 0, 65'535});
        return decoder.load().front().place.size()[0];
    };
    CHECK(first_width(false) == 4);
    CHECK(first_width(true) == 3);
}

}  // namespace packlab::tests

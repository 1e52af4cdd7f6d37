#include <cmath>

#include "generators/dorband.hpp"
#include "model/formats/instance_json.hpp"
#include "solvers/ffdh/ffdh.hpp"
#include "solvers/gsa/gsa.hpp"
#include "solvers/gsa/slicing_tree.hpp"
#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/property.hpp"

namespace packlab::tests {

using gsa::Record;

TEST_CASE("the paper's five records decode to 5 2 + 4 1 * + 3 +", "[solvers]") {
    const std::array records{Record::of(5, true, 2), Record::of(2, false, 1), Record::of(4, true, 0),
                             Record::of(1, true, 2), Record::of(3, false, 0)};
    CHECK(gsa::postfix_of(records) == std::vector{5, 2, gsa::on_top, 4, 1, gsa::beside, gsa::on_top, 3, gsa::on_top});
}

TEST_CASE("gsa's tuned decoder measures what the slicing tree does", "[solvers]") {
    CHECK(counterexample_to(500, [] {
              const auto count = static_cast<unsigned>(any_number(1, 30));
              std::vector<Record> records;
              std::vector<Extent> pieces;
              for (unsigned piece = 0; piece < count; ++piece) {
                  records.push_back(Record::of(piece, one_in(2), static_cast<unsigned>(any_number(0, 3))));
                  pieces.push_back({any_number(1, max_side), any_number(1, 50)});
              }
              std::vector<Extent> memory(count);
              expect(gsa::TunedDecoder::measure(records.data(), count, pieces.data(), memory.data()) ==
                         gsa::PlainDecoder::measure(records.data(), count, pieces.data(), nullptr),
                     "another extent");
          }) == "");
}

TEST_CASE("gsa's own logarithm is the library's", "[solvers]") {
    for (const std::uint32_t draw : {0U, 1U, 12345U, 1U << 31U, 3037000499U, UINT32_MAX}) {
        CHECK(gsa::minus_log_of(draw) == Approx(-std::log((draw + 1.0) / 4294967296.0)).margin(1e-8));
    }
}

TEST_CASE("gsa gives one guillotine packing on every back end, drawn or repaired", "[solvers]") {
    CHECK(counterexample_to(150, [] {
              const Instance instance = any_guillotine_strip();
              Settings settings{{"side", "3"},
                                {"iterations", "20"},
                                {"tries", one_in(2) ? "0" : "20"},
                                {"later_iterations", "9"},
                                {"rounds", "2"},
                                {"backend", "plain"},
                                {"write_back", one_in(2) ? "true" : "false"}};
              const Packing plain = solved(gsa_solver(), instance, settings, {});
              for (const char* const backend : {"sequential", "openmp"}) {
                  settings["backend"] = backend;
                  expect(solved(gsa_solver(), instance, settings, {}, 1, 2) == plain, instance_json(instance));
              }
          }) == "");
}

TEST_CASE("gsa finds the guillotine optimum of Test1", "[solvers]") {
    const Instance instance = generated(dorband_generators()[3]);
    CHECK(objective_of(instance, solved(gsa_solver(), instance,
                                        {{"side", "16"}, {"iterations", "500"}, {"rounds", "8"}}, {})) == 210);
}

TEST_CASE("ffdh is as high as the textbook's loop over levels", "[solvers]") {
    CHECK(counterexample_to(200, [] {
              const Instance instance = any_guillotine_strip();
              StripPieces strip(instance);
              std::ranges::sort(strip.pieces, std::greater{},
                                [](Extent piece) { return std::pair(piece.height, piece.width); });
              std::vector<Length> used;
              Length height = 0;
              for (const Extent piece : strip.pieces) {
                  auto level =
                      std::ranges::find_if(used, [&](Length width) { return width + piece.width <= strip.width; });
                  height += level == used.end() ? piece.height : 0;
                  (level == used.end() ? used.emplace_back() : *level) += piece.width;
              }
              expect(objective_of(instance, solved(ffdh_solver(), instance, {}, {})) == static_cast<double>(height),
                     instance_json(instance));
          }) == "");
}

}  // namespace packlab::tests

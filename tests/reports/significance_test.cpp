#include "reports/inference/significance.hpp"

#include "reports/inference/friedman.hpp"
#include "support/catch.hpp"
#include "support/property.hpp"

namespace packlab::tests {

// Unless a test says otherwise, the answers are those of SciPy 1.14.

TEST_CASE("Wilcoxon's test gives the known answers", "[reports]") {
    // Darwin's maize, as Fisher analysed it.
    const reports::SignedRanks maize =
        reports::wilcoxon({6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75, 0});
    CHECK(std::tuple(maize.positive, maize.zero, maize.negative, maize.negative_ranks) == std::tuple(13, 1, 2, 24.0));
    CHECK(maize.p_either_way == Approx(0.041259765625));
    CHECK(maize.p_if_positive == Approx(0.0206298828125));

    std::vector<double> many_with_ties(80);
    for (int index = 0; index < 80; ++index) {
        many_with_ties[index] = index * 7 % 11 - 4;
    }
    CHECK(reports::wilcoxon(many_with_ties).p_either_way == Approx(0.01219151004));
    CHECK(reports::wilcoxon({0, 0}).p_either_way == 1);
}

TEST_CASE("Wilcoxon's exact test counts every choice of signs, with ties too", "[reports]") {
    CHECK(counterexample_to(200, [] {
              std::vector<double> differences(any_number(1, 10));
              std::ranges::generate(differences, [] { return any_number(1, 5) * (one_in(3) ? -1 : 1); });
              const auto sum_of_ranks = [&](unsigned signs) {
                  double sum = 0;
                  for (std::size_t i = 0; i < differences.size(); ++i) {
                      for (const double other : differences) {
                          const double size = std::abs(differences[i]);
                          sum += (signs >> i & 1U) * (std::abs(other) < size ? 1 : (std::abs(other) == size ? 0.5 : 0));
                      }
                      sum += (signs >> i & 1U) * 0.5;
                  }
                  return sum;
              };
              const reports::SignedRanks test = reports::wilcoxon(differences);
              const unsigned choices = 1U << differences.size();
              double as_high = 0;
              for (unsigned signs = 0; signs < choices; ++signs) {
                  as_high += sum_of_ranks(signs) >= test.positive_ranks ? 1 : 0;
              }
              expect(std::abs(test.p_if_positive - as_high / choices) < 1e-12, "the one-sided p differs");
          }) == "");
}

TEST_CASE("Holm's correction steps down and never falls", "[reports]") {
    const std::vector<double> corrected = reports::holm({0.01, 0.04, 0.03, 0.005, 0.6, 0.9});
    const std::vector<double> by_hand{0.05, 0.12, 0.12, 0.03, 1, 1};
    for (std::size_t index = 0; index < by_hand.size(); ++index) {
        CHECK(corrected[index] == Approx(by_hand[index]));
    }
}

TEST_CASE("Friedman's test gives the known answer, with ties", "[reports]") {
    const reports::Friedman test =
        reports::friedman({{72, 120, 76}, {96, 120, 95}, {88, 132, 104}, {92, 120, 92}, {74, 101, 84}, {76, 76, 76}});
    CHECK(test.mean_ranks == std::vector{8.5 / 6, 17.0 / 6, 10.5 / 6});
    CHECK(test.chi_squared == Approx(8.315789474));
    CHECK(test.p == Approx(360.0 / 46656));  // By listing all 6^6 orders.
    CHECK(reports::friedman({{1, 1}, {2, 2}}).p == 1);
}

TEST_CASE("the confidence interval is Student's", "[reports]") {
    CHECK(reports::margin_of_error({2, 4, 4, 4, 5, 5, 7, 9}).value_or(0) == Approx(1.787487918));
    CHECK_FALSE(reports::margin_of_error({3}));
    CHECK(reports::difference_of(0.1 + 0.2, 0.3) == 0);
}

TEST_CASE("Friedman's p is exact for few instances, and says how it was found for more", "[reports]") {
    using Method = reports::Friedman::Method;
    // Two solvers make it the sign test: four wins and a tie have the chance 2 / 2^4.
    const reports::Friedman few = reports::friedman({{1, 2}, {1, 2}, {1, 2}, {1, 2}, {1, 1}});
    CHECK(few.p == Approx(0.125));
    CHECK(few.method == Method::exact);
    // Twelve solvers, one of which is best twice, by the chance 1 / 12.
    std::vector<double> one_wins(12, 1);
    one_wins[0] = 0;
    CHECK(reports::friedman({one_wins, one_wins}).p == Approx(1.0 / 12));
    std::vector<double> rising{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    // The second block's winner has one of the three best places of the first.
    std::swap(rising[0], rising[2]);
    const reports::Friedman sampled = reports::friedman({rising, one_wins});
    CHECK(sampled.method == Method::sampled);
    CHECK(sampled.p == Approx(0.25).margin(0.01));
    const reports::Friedman many = reports::friedman(std::vector(60, rising));
    CHECK(many.method == Method::chi_squared);
    CHECK(many.chi_squared == Approx(60 * 11));
}

}  // namespace packlab::tests

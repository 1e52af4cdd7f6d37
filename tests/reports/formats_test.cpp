#include "reports/data/numbers.hpp"
#include "reports/formats/output.hpp"
#include "reports/inference/statistics.hpp"
#include "reports/pictures/axis.hpp"
#include "reports/pictures/plot.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

using namespace reports;

std::string labels_of(const Axis& axis) {
    std::string labels;
    for (const Tick& tick : axis.ticks()) {
        labels += (labels.empty() ? "" : " ") + tick.label;
    }
    return labels;
}

}  // namespace

TEST_CASE("numbers keep their significant digits", "[reports]") {
    CHECK(format_number(0.00004217, {.significant = 2}) == "0.000042");
    CHECK(format_number(29235.4, {.significant = 2}) == "29235");
    CHECK(format_number(1e-15, {.significant = 2}) == "1.0e-15");
    CHECK(format_number(9.9996) == "10.00");
    CHECK(format_number(-0.001, {.decimals = 2}) == "0.00");
}

TEST_CASE("statistics of a small sample", "[reports]") {
    CHECK(median({9, 1, 4, 2}) == 3);
    CHECK(geometric_mean({2, 8}).value_or(0) == Approx(4));
    CHECK(standard_deviation({1, 3, 5}) == 2);
    CHECK_FALSE(geometric_mean({2, 0}));
    CHECK_FALSE(standard_deviation({1}));
}

TEST_CASE("axes end on round numbers", "[reports]") {
    CHECK(labels_of(Axis({0.13, 0.52}, false)) == "0.1 0.15 0.2 0.25 0.3 0.35 0.4 0.45 0.5 0.55");
    CHECK(labels_of(Axis({41, 1000}, true)) == "20 50 100 200 500 1000");
    CHECK(labels_of(Axis({0.00002, 3}, true)) == "0.00001 0.0001 0.001 0.01 0.1 1 10");
    CHECK(Axis({41, 1000}, true).share_of(1000) == Approx(1));
    CHECK(Axis({7}, false).share_of(7) == Approx(0.5).margin(0.1));
}

TEST_CASE("text stays text in Markdown", "[reports]") {
    const Table table{"A `code` *caption*", {{"a|b"}, {"n", true}}, {{{"<b>[x](y)\n_z_ wall_s"}, {"1", "2"}}}};
    CHECK(markdown_files({"# T", {Paragraph{"- 1 `"}, table}}, "t").front().text ==
          "# \\# T\n\n\\- 1 \\`\n\n**A `code` \\*caption\\***\n\n| a\\|b | n |\n|---|--:|\n"
          "| \\<b\\>\\[x\\](y) \\_z\\_ wall_s | 1\u00A0(2) |\n");
}

TEST_CASE("text stays text in SVG, and a point off the scale is left out", "[reports]") {
    const std::string svg =
        plot_svg({.is_y_logarithmic = true, .lines = {{"<script>&", {{1, 1}, {2, 0}, {3, NAN}, {4, 10}}}}});
    CHECK_THAT(svg, has("&#60;script&#62;&#38;"));
    CHECK_THAT(svg, !has("nan") && !has("inf"));
}

TEST_CASE("a terminal table is aligned by characters, not bytes", "[reports]") {
    CHECK(plain_text(Table{.columns = {{"name"}, {"n", true}}, .rows = {{{"żż"}, {"10"}}, {{"a\033b"}, {"2"}}}}) ==
          "name   n\n----  --\nżż    10\na b    2\n");
}

}  // namespace packlab::tests

// The exhibits for a paper, against worked examples.

#include <cmath>

#include "reports/document/tables.hpp"
#include "reports/formats/output.hpp"
#include "reports/inference/friedman.hpp"
#include "reports/pictures/rank_diagram.hpp"
#include "reports/report.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

/// On instance i from 1 to 4, A has the objective 10 i after i seconds, and B has 11 i² after one. `sql` may change
/// that.
std::map<std::string, std::string> exhibit_files(const std::string& sections, const std::string& sql = "") {
    Bench bench(
        "instances: {generator: mpv, number: 1..4}\nbudget: {seconds: 9}\n"
        "solvers: [{solver: brkga, label: A}, {solver: auto, label: B}]\nreport: {sections: [" +
        sections + "]}");
    for (const PlannedRun& run : bench.plan.runs) {
        bench.add(run, {run.config == 0 ? static_cast<double>(run.instance + 1) : 1});
    }
    bench.database.sql().exec("UPDATE runs SET objective = instance_id * iif(config_id = 1, 10, 11 * instance_id);" +
                              sql);
    const reports::Document document = reports::make_report(bench.database.sql(), "test");
    std::map<std::string, std::string> files;
    for (const auto& each : {reports::csv_files(document, "r", {}), reports::markdown_files(document, "r"),
                             reports::html_files(document, "r")}) {
        for (const reports::OutputFile& file : each) {
            files[file.name] = file.text;
        }
    }
    return files;
}

}  // namespace

TEST_CASE("the critical difference is that of Demšar's table and example", "[reports]") {
    // JMLR 7 (2006), Table 5, and section 3.2.2: four classifiers on 14 data sets.
    const auto [count, q] = GENERATE(table<std::size_t, double>({{2, 1.960}, {3, 2.343}, {4, 2.569}, {10, 3.164}}));
    const double error = std::sqrt(static_cast<double>(count * (count + 1)) / (6 * 14));
    CHECK(std::abs(reports::critical_difference(count, 14, 0.05) / error - q) < 1e-3);
    CHECK(std::abs(reports::critical_difference(4, 14, 0.10) - 1.12) < 5e-3);
    using Groups = std::vector<std::pair<std::size_t, std::size_t>>;
    CHECK(reports::indistinct_groups({1.964, 2.000, 2.893, 3.143}, 1.12) == Groups{{0, 2}, {2, 3}});
    CHECK(reports::indistinct_groups({1, 2, 3}, 0.5).empty());
}

TEST_CASE("time to target counts the runs that come near enough, and when", "[reports]") {
    // B is 10% behind on the first instance, and over 100% on the others.
    CHECK_THAT(exhibit_files("{compare: target, target: 0.1}",
                             "INSERT INTO improvements VALUES (7, 0, 0.5, 0, 43)")["r-target.csv"],
               has("A,0.5,0\nA,0.5,25\nA,1,50\nA,2,75\nA,3,100\nB,1,0\nB,1,25\n"));
}

TEST_CASE("the table of losses links to both packings, and means come with gaps", "[reports]") {
    auto files = exhibit_files("{compare: [summary, losses]}");
    CHECK_THAT(files["r-losses.csv"], has("number=4\",176,A,40,340.00,8,7\n") && !has("number=1"));
    CHECK_THAT(files["r.md"], has("[8](r-run-8.svg) | [7](r-run-7.svg)") && has("differ by a factor of 4"));
    CHECK_THAT(files["r-run-7.svg"], has("<svg"));
    CHECK_THAT(files["r.html"], has("<a href=\"#plan-6\">8</a>") && has("data-of-plan-6"));
    // The gaps are 10, 120, 230 and 340%.
    CHECK_THAT(files["r-table-1.csv"], has("\"gap to best, %\"\n") && has(",175.00\n"));
}

TEST_CASE("a plot has panels, and bars over its runs", "[reports]") {
    auto files = exhibit_files("{plot: P, id: p, rows: n, panels: label, measure: objective, errors: interval}");
    // 10, 20, 30 and 40 have a deviation of 12.91, and Student's t is 3.182 for three degrees of freedom.
    CHECK_THAT(files["r-p.csv"], has("low,high,panel\nobjective,50,25,4.457") && has(",45.54"));
    CHECK_THAT(files["r-p.svg"], has(">label = A<") && has(">label = B<"));
}

TEST_CASE("a line at the end of an axis stays clear of the frame", "[reports]") {
    const reports::Axis y = reports::panels_of({.lines = {{"a", {{1, 0}, {2, 0}}}, {"b", {{1, 5}, {2, 3}}}}}).front().y;
    CHECK((y.share_of(0) > 0.02 && y.share_of(5) < 0.98));
}

TEST_CASE("a column has one number of decimals, and a mark is no part of a number", "[reports]") {
    CHECK(reports::column_texts({17.0, 13.5, 0.25, {}}, {3}) ==
          std::vector<std::string>{"17.000", "13.500", "0.250", "–"});
    CHECK(reports::column_texts({17.0, 3.0}, {}) == std::vector<std::string>{"17", "3"});
    auto files = exhibit_files("{table: T, rows: label, measure: objective}",
                               "UPDATE runs SET objective = NULL, status = 'crashed' WHERE id = 1");
    CHECK(files["r-table-1.csv"] == "label,objective,marks\nA,30.00,† objective\nB,82.50,\n");
}

}  // namespace packlab::tests

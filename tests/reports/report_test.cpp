#include "reports/report.hpp"

#include "reports/formats/output.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

const char* const two_by_two = R"(instances: {generator: br, set: [1, 2], scale: [1.5, 1]}
solvers: {solver: cage-sa, backend: [sequential, tuned], label: "{backend}"}
timing: {baseline: {backend: sequential}}
report:
  published: {file: paper.csv, source: A paper}
  sections:
)";

/// Sequential takes 8 s. Tuned takes 1, 2 and 4 s, and crashes on the last instance.
std::string markdown_of(const std::string& section) {
    Bench bench(two_by_two + section, "set,scale,gain\n1,1.5,0.10\n1,1,30\n2,1,50\n9,1,70\n");
    for (const PlannedRun& run : bench.plan.runs) {
        const bool crashes = run.config == 1 && run.instance == 3;
        bench.add(run, {run.config == 0 ? 8.0 : 1 << run.instance}, crashes ? Status::crashed : Status::ok);
    }
    return reports::markdown_files(reports::make_report(bench.database.sql(), "test", &bench.plan.report), "test")
        .front()
        .text;
}

}  // namespace

TEST_CASE("a table sets the published figure, as printed, beside ours, and says what is missing", "[reports]") {
    CHECK_THAT(
        markdown_of(R"(    - {table: T, rows: scale, columns: set, label: "BR{set}", measure: speedup, published: gain,
       where: {backend: tuned}, decimals: 1})"),
        has("| scale | BR1 | BR2 |\n|--:|--:|--:|\n| 1.5 | 8.0\u00A0(0.10) | 2.0 |\n| 1.0 | 4.0\u00A0(30) | "
            "–\u00A0(50) |\n\n"
            "In brackets, for `BR1`, `BR2`: A paper. Not measured: crashed (a reason).\n"));
}

TEST_CASE("an aggregate over only some of its runs is marked", "[reports]") {
    CHECK_THAT(markdown_of("    - {table: T, rows: label, measure: 1000 * wall_s, aggregate: geomean}"),
               has("| sequential | 8000 |\n| tuned | 2000† |\n"));
}

TEST_CASE("a table of published figures alone is never shown as ours", "[reports]") {
    const std::string markdown =
        markdown_of("    - {table: T., rows: scale, measure: speedup, published: gain, where: {status: crashed}}");
    CHECK_THAT(markdown, has("T. Not measured: crashed (a reason).") && !has("In brackets"));
}

TEST_CASE("SQL sections read the planned runs and the published figures", "[reports]") {
    CHECK_THAT(markdown_of("    - {table: T, sql: 'SELECT count(*) AS n, max(gain) AS g FROM planned_runs JOIN "
                           "published USING (\"set\", scale)'}"),
               has("| n | g |\n|--:|--:|\n| 6 | 50 |\n"));
}

TEST_CASE("a mistake in a report is found at its line", "[reports]") {
    const auto refusal = [](const std::string& section) {
        return refusal_by([&] { markdown_of("    - " + section); });
    };
    CHECK_THAT(refusal("{table: T, rows: scael, measure: wall_s}"),
               has(R"(test.yaml:7: planned_runs has no column "scael"; did you mean "scale"?)"));
    CHECK_THAT(refusal("{table: T, rows: scale, measure: wall_s, where: {backend: tund}}"),
               has(R"(:7: no run has backend "tund"; did you mean "tuned"?)"));
    CHECK_THAT(refusal("{table: T, rows: scale, mesure: wall_s}"),
               has(R"(:7: unknown key "mesure"; did you mean "measure"?)"));
    CHECK_THAT(refusal("{table: T, rows: scale, measure: 2 * * wall_s}"), has(":7: near \"*\""));
    CHECK_THAT(refusal("{tabel: T}"), has("did you mean \"table\""));
    CHECK_THAT(refusal("{table: T, sql: DELETE FROM runs}"), has(":7: this SQL is read-only"));
}

TEST_CASE("whole numbers have no point, and the best of a row is bold", "[reports]") {
    CHECK_THAT(markdown_of("    - {table: T, rows: [set, scale], columns: backend, measure: wall_s, best: min}"),
               has("| 1 | 1.5 | 8 | **1** |\n") && has("| 2 | 1.0 | 8 | – |\n"));
    CHECK_THAT(markdown_of("    - {table: T, rows: scale, columns: backend, measure: wall_s / 16, best: max}"),
               has("| 1.5 | **0.5000** | 0.1562 |\n"));
}

}  // namespace packlab::tests

#include <fmt/format.h>

#include "reports/formats/output.hpp"
#include "reports/report.hpp"
#include "support/bench.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

/// Seven instances. On the nth, A has n + 10, B has 2 n + 10 and C has 10 + n but for 9 on the first.
/// B crashes on the last, and D is always skipped. A run takes 1, 2 or 4 s.
std::map<std::string, std::string> contest_files(const std::string& more_yaml = "", const std::string& sql = "") {
    Bench bench(R"(instances: {generator: mpv, number: 1..7}
solvers: [{solver: brkga, label: A}, {solver: auto, label: B}, {solver: best-match-ga, label: C}, {solver: dblf, label: D}]
published: {file: paper.csv, source: A paper}
)" + more_yaml,
                "number,objective\n1,10\n2,10\n7,1\n");
    for (const PlannedRun& run : bench.plan.runs) {
        const bool crashes = run.config == 1 && run.instance == 6;
        bench.add(run, {static_cast<double>(1U << run.config)},
                  run.config == 3 ? Status::skipped : (crashes ? Status::crashed : Status::ok));
    }
    bench.database.sql().exec(
        "UPDATE runs SET bound = 10, objective = iif(config_id = 3 AND instance_id = 1, 9, 10 + instance_id * (1 + "
        "(config_id = 2))) "
        "WHERE status = 'ok';" +
        sql);
    const reports::Document document = reports::make_report(bench.database.sql(), "test");
    std::map<std::string, std::string> files{{"text", reports::plain_text(document)}};
    for (const reports::OutputFile& file : reports::csv_files(document, "r", {})) {
        files[file.name] = file.text;
    }
    return files;
}

}  // namespace

TEST_CASE("means cover the instances that every compared configuration finished, and the rest are counted",
          "[reports]") {
    auto files = contest_files();
    CHECK(files["r-table-1.csv"] ==
          "configuration,runs,finished,mean,s.d.,95% from,95% to,\"gap to bound, %\",\"gap to published, "
          "%\",seconds,CPU s,late runs\n"
          "A,7,7,13.500,1.87,11.537,15.463,35.00,15.00,1,1,\n"
          "B,7,6,17.000,3.74,13.073,20.927,70.00,30.00,2,2,6\n"  // auto has a second unless told
          "C,7,7,13.167,2.48,10.561,15.773,35.00,5.00,4,4,\n"
          "D,7,0,,,,,,,,,\n");
    CHECK_THAT(files["r-table-2.csv"], has("B,crashed,1,\"mpv:class=1,n=50,number=7\",a reason\nD,skipped,7,"));
    CHECK_THAT(files["text"], has("over the 6 of 7 instances") && has("keep 1 instance out") &&
                                  has("2 of these instances have a published value in A paper"));
}

TEST_CASE("pairs have their wins, ties, losses and corrected p, and all have a rank", "[reports]") {
    auto files = contest_files();
    // Six wins of six have a two-sided chance of 2 in 64.
    CHECK_THAT(files["r-table-3.csv"],
               has("\nC,A,1,6,0,0.286,1.0000,1.0000,unclear\nC,B,6,0,0,3.833,0.0312,0.0938,unclear\n"
                   "A,B,6,0,0,3.500,0.0312,0.0938,unclear\n"));
    CHECK(files["r-table-4.csv"] == "configuration,mean rank\nC,1.42\nA,1.58\nB,3.00\n");
}

TEST_CASE("quality over time follows the improvements, and a profile counts a failure as never", "[reports]") {
    auto files =
        contest_files("", "INSERT INTO improvements SELECT id, 1, 0.1, 1, 2 * objective FROM runs WHERE config_id = 3");
    // The best is C's everywhere, and A is 2 above its 9 on one instance in six.
    CHECK_THAT(files["r-figure-1.csv"], has("\nA,1,3.703704\n") && has("\nC,0.1,100\nC,4.46"));
    CHECK_THAT(files["r-figure-3.csv"],
               has(fmt::format("\nA,1,100\nA,4,100\nB,1,0\nB,2,{0}\nB,4,{0}\nC,1,0\nC,4,100\n", 600.0 / 7)));
}

TEST_CASE("a run that packs less does not win by its lower cost", "[reports]") {
    auto files = contest_files("", "UPDATE runs SET packed_share = iif(config_id = 3 AND instance_id = 1, 0.9, 1)");
    CHECK_THAT(files["r-table-2.csv"], has("C,packed less,1,"));
    CHECK_THAT(files["r-table-3.csv"], has("\nA,C,0,6,0,"));
}

TEST_CASE("a section can ask for a comparison, and a mixed report says so first", "[reports]") {
    auto files = contest_files(
        "report: {sections: [{compare: pairs, where: {label: [A, C]}}]}",
        "INSERT INTO builds VALUES (9, '0', 'r', 'h', 'c', ''); UPDATE runs SET build_id = 9 WHERE id = 1");
    CHECK_THAT(files["r-table-1.csv"], has("\nC,A,1,6,0,"));
    CHECK(files["text"].starts_with("Take care: this report mixes runs of 2 builds."));
    CHECK_THAT(refusal_by([] { contest_files("report: {sections: [{compare: pair}]}"); }),
               has("did you mean \"pairs\""));
}

}  // namespace packlab::tests

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "model/random.hpp"
#include "model/text.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// With its rows in another order, and the sides of each item too where it may turn freely.
std::string shuffled_sheet(const std::string& text, Random random) {
    const std::vector<std::string_view> lines = split(trimmed(text), "\n");
    const std::ptrdiff_t sides = text.find("length") == std::string::npos ? 2 : 3;
    std::vector<std::string> rows;
    for (const std::string_view line : std::span(lines).subspan(1)) {
        std::vector<std::string_view> fields = split(line, ",");
        std::span<std::string_view> size(fields.begin() + 1, line.ends_with("upright") ? 2 : sides);
        random.shuffle(size);
        rows.push_back(fmt::format("{}", fmt::join(fields, ",")));
    }
    random.shuffle(rows);
    return fmt::format("{}\n{}\n", lines.front(), fmt::join(rows, "\n"));
}

}  // namespace

TEST_CASE("the users' cases get their known answers, in any order of rows and sides", "[lab]") {
    const auto folder = shared_file("data/user-cases");
    const Scratch scratch;
    for (const auto& entry :
         folder ? std::filesystem::directory_iterator(*folder) : std::filesystem::directory_iterator()) {
        const Node expected = parse_json(read_text_file(entry.path() / "expected.json"), "expected");
        for (std::uint32_t order = 0; order < 2; ++order) {
            scratch.write("items.csv", shuffled_sheet(read_text_file(entry.path() / "items.csv"), Random(1, 0, order)));
            const Finished solved =
                scratch.lab({"solve", "items.csv", "--containers", entry.path() / "containers.csv", "--problem",
                             expected.at("problem").text(), "--evaluations", "1500", "-o", "p.json"});
            CAPTURE(entry.path(), solved.err);
            REQUIRE_THAT(solved.out, has("items: " + expected.at("packed").text() + " of "));
            const Node packing = parse_json(scratch.read("p.json"), "p.json");
            CHECK(packing.at("objective").text() == expected.text_or("objective", packing.at("objective").text()));
            const std::string bins = std::to_string(packing.at("bins").elements().size());
            CHECK(bins == expected.text_or("bins", bins));
        }
    }
}

TEST_CASE("the summary says what was used and what was left out, and why", "[lab]") {
    const Scratch scratch;
    scratch.write("o.csv",
                  "id,l (cm),w (cm),h (cm),qty,weight (kg)\nslab,10,10,5,3,2.5\nbeam,30,1,1,1,1\nanvil,1,1,1,2,99\n");
    const Finished solved =
        scratch.lab({"solve", "o.csv", "--container", "100x100x100mm", "--max-weight", "6kg", "-o", "p.csv"});
    CHECK_THAT(solved.err, has("containers' sizes are converted to cm") && has("No --time-limit was given"));
    CHECK_THAT(
        solved.out,
        has("\n  Used: 2 × container (10 × 10 × 10 cm)\n  Fill: 75.00%\n"
            "  Weight: 7.5 kg; the heaviest container has 5 kg of at most 6 kg\n  Extent: 10 × 10 × 10 cm at most; "));
    CHECK_THAT(solved.out, has("\n  Least support: 100% of a base\n"
                               "  Gap: none, optimal in the number of containers\n  Left out: 1 × beam: too large for "
                               "any container, in every allowed rotation\n"
                               "  Left out: 2 × anvil: too heavy for any container that it fits\n  Read o.csv: "));
    CHECK_THAT(solved.out, has("Read in all: 6 pieces in 3 rows, 206.5 kg\n"));
    CHECK_THAT(scratch.lab({"solve", "o.csv", "--containers", "p.csv", "-o", "p.csv"}).err,
               has("this is the input itself"));
}

TEST_CASE("no bound is given where the stock ran out", "[lab]") {
    const Scratch scratch;
    scratch.write(
        "i.json",
        R"({"containers": [{"size": [10], "quantity": 1, "cost": 48}, {"size": [4], "cost": 30}], "items": [{"size": [9], "quantity": 3}]})");
    const Finished solved = scratch.lab({"solve", "i.json"});
    CHECK_THAT(solved.err, has("cost 48, fill") && has("Gap: not known"));
    CHECK_THAT(solved.out, has(R"("objective": 48, "bound": 0,)"));
}

TEST_CASE("sheets work inside an experiment", "[lab]") {
    const Scratch scratch;
    scratch.write("in/a.csv", "l;w;h;qty\n1,000;1;1;9\n");
    scratch.write("in/boxes.csv", "name,l,w,h,cost\nsmall,2,2,2,3\n");
    scratch.write("in/e.yaml",
                  "instances: [{files: a.csv, containers: boxes.csv, decimal: comma}, {files: b.csv, optional: "
                  "true}]\nsolvers: {solver: auto}");
    CHECK_THAT(scratch.lab({"run", "in/e.yaml"}).err, has("no file matches in/b.csv; going on without"));
    CHECK(scratch.query("SELECT objective, bins FROM results") == "6,2");
}

}  // namespace packlab::tests

// The rules of vehicles, cargo, shops and saws, from a sheet to its plan. Each answer was worked out by hand.

#include <algorithm>

#include "model/formats/json.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

struct SolvedSheet {
    Finished finished;
    std::size_t bins = 0;
    std::size_t packed = 0;
    std::string json;
    std::string page;
};

SolvedSheet solved_sheet(const std::string& items, const std::string& containers, std::vector<std::string> flags = {}) {
    const Scratch scratch;
    scratch.write("i.csv", items);
    scratch.write("c.csv", containers);
    if (!containers.empty()) {
        flags.insert(flags.end(), {"--containers", "c.csv"});
    }
    flags.insert(flags.begin(), {"solve", "i.csv", "--evaluations=200", "-o", "p.json", "-o", "p.html"});
    SolvedSheet solved{scratch.lab(flags)};
    if (solved.finished.status == 0) {
        solved.json = scratch.read("p.json");
        solved.page = scratch.read("p.html");
        const Node packing = parse_json(solved.json, "p.json");
        for (const Node& bin : packing.at("bins").elements()) {
            ++solved.bins;
            solved.packed += bin.at("placements").elements().size();
        }
    }
    return solved;
}

const std::string cube_of_twenty = "id,length,width,height\nc,20,20,20\n";

}  // namespace

TEST_CASE("each rule of cargo changes the count of containers as it should", "[lab]") {
    const auto [title, cell, bins] = GENERATE(table<std::string, std::string, std::size_t>(
        {{"colour", "red", 1}, {"floor only", "yes", 2}, {"max layers", "1", 2}, {"max per container", "3", 3}}));
    CAPTURE(title);
    CHECK(solved_sheet("id,length,width,height,qty," + title + "\na,10,10,10,8," + cell + "\n", cube_of_twenty).bins ==
          bins);
}

TEST_CASE("a group stays together, and classes that are kept apart never meet", "[lab]") {
    const std::string rows = "a,10,10,10,5,x\nb,10,10,10,5,y\nc,10,10,10,5,z\n";
    CHECK(solved_sheet("id,length,width,height,qty,colour\n" + rows, cube_of_twenty).bins == 2);
    CHECK(solved_sheet("id,length,width,height,qty,keep together\n" + rows, cube_of_twenty).bins == 3);
    CHECK(solved_sheet("id,length,width,height,keep apart\na,5,5,5,food\nb,5,5,5,acid\n", cube_of_twenty).bins == 2);
    const SolvedSheet too_many =
        solved_sheet("id,length,width,height,qty,keep together\na,10,10,10,9,x\n", cube_of_twenty);
    CHECK(too_many.packed == 0);
    CHECK_THAT(too_many.json, has("group"));
}

TEST_CASE("obstacles take room, and a container holds no more than its number of pieces", "[lab]") {
    const std::string cubes = "id,length,width,height,qty\na,10,10,10,8\n";
    CHECK(solved_sheet(cubes, cube_of_twenty, {"--problem=container-loading", "--obstacles=5x5x5 at 0 0 0"}).packed ==
          7);
    CHECK(solved_sheet(cubes, "id,length,width,height,max items\nc,20,20,20,3\n").bins == 3);
}

TEST_CASE("a named container has its door, but only where that can matter", "[lab]") {
    const std::string header = "id,length (mm),width (mm),height (mm),rotation\n";
    const SolvedSheet tall = solved_sheet(header + "crate,1000,1000,2350,upright\n", "", {"--container", "20ft"});
    CHECK(tall.packed == 0);
    CHECK_THAT(tall.json, has("does not pass the door"));
    CHECK(solved_sheet(header + "crate,1000,1000,2270,upright\n", "", {"--container", "20ft"}).packed == 1);

    const SolvedSheet released = solved_sheet(header + "crate,1000,1000,2350,upright\n", "",
                                              {"--container=20ft", "--solver=cage-sa", "--problem=container-loading"});
    CHECK(released.packed == 1);
    CHECK_THAT(released.finished.out + released.finished.err, has("Warning") && has("door"));

    const Scratch scratch;
    scratch.write("small.csv", header + "box,600,400,300,any\n");
    CHECK_THAT(scratch.lab({"generate", "small.csv", "--container", "20ft"}).out, has("box") && !has("door"));
}

TEST_CASE("each order gets parcels of its own, and slips with the sheet's names", "[lab]") {
    const std::string orders = "Order,SKU,length,width,height,qty\nA1,mug,10,10,10,2\nB2,mug,10,10,10,1\n";
    const std::string cartons = "id,length,width,height,price\nsmall,10,10,10,1\nlarge,20,20,20,5\n";
    const SolvedSheet cheapest = solved_sheet(orders, cartons, {"--column", "order=Order"});
    CHECK(cheapest.bins == 3);
    CHECK_THAT(cheapest.json, has(R"("objective": 3,)") && has("mug (2)"));
    CHECK_THAT(cheapest.page, has("A1") && has("B2") && !has("mug (2)"));
    const SolvedSheet fewest = solved_sheet(orders, cartons, {"--column", "order=Order", "--fewest"});
    CHECK(fewest.bins == 2);
    CHECK_THAT(fewest.json, has(R"("objective": 6,)"));
}

TEST_CASE("the first cut goes the way that is asked, and needs stages", "[lab]") {
    // Two stages hold them only if the first cut parts the long one from the two short ones, along the board.
    const std::string parts = "id,length,width,qty,rotation\nlong,100,20,1,none\nshort,50,30,2,none\n";
    const std::string board = "id,length,width\nb,100,50\n";
    CHECK(solved_sheet(parts, board, {"--stages=2", "--first-cut=rip"}).bins == 1);
    CHECK(solved_sheet(parts, board, {"--stages=2", "--first-cut=cross"}).bins == 2);
    CHECK_THAT(solved_sheet(parts, board, {"--first-cut=rip"}).finished.err, has("add --stages"));
}

TEST_CASE("a defect is avoided, and an offcut is not trimmed again", "[lab]") {
    const std::string halves = "id,length,width,qty\na,50,50,2\n";
    CHECK(solved_sheet(halves, "id,length,width,defects\nb,100,50,2x2 at 10 10\n", {"--guillotine"}).bins == 2);

    const Scratch scratch;
    scratch.write("a.csv", "id,length,width\na,400,480\n");
    REQUIRE(scratch.lab({"solve", "a.csv", "--container=1000x500", "--guillotine", "--trim=10", "--offcuts=left.csv"})
                .status == 0);
    CHECK(
        solved_sheet("id,length,width\nb,580,480\n", scratch.read("left.csv"), {"--guillotine", "--trim=10"}).packed ==
        1);
    REQUIRE(
        scratch.lab({"solve", "a.csv", "--container=1000x500", "--guillotine", "--min-offcut=700", "--offcuts=no.csv"})
            .status == 0);
    CHECK(std::ranges::count(scratch.read("no.csv"), '\n') == 1);
}

TEST_CASE("banding is totalled, and comes off the size only when asked", "[lab]") {
    const std::string parts =
        "Part,Length (mm),Width (mm),Qty,Edge L1,Edge L2,Edge W1\ndoor,700,400,2,ABS 2,ABS 2,ABS 2\n";
    const std::string board = "id,length (mm),width (mm)\nb,2000,1000\n";
    const SolvedSheet whole = solved_sheet(parts, board, {"--guillotine", "--rotation=none"});
    CHECK_THAT(whole.json, has("[700, 400]"));
    CHECK_THAT(whole.page, has("ABS 2") && has("3.6"));
    CHECK_THAT(solved_sheet(parts, board, {"--guillotine", "--rotation=none", "--subtract-banding"}).json,
               has("[698, 396]"));
}

TEST_CASE("a job in fractions of an inch is printed in fractions", "[lab]") {
    CHECK_THAT(solved_sheet("Part,Length (in),Width (in)\nshelf,23 5/8,11 3/4\n", "",
                            {"--container=96x48in", "--guillotine", "--kerf=1/8in"})
                   .page,
               has("23 5/8") && !has("23.625 ×"));
}

}  // namespace packlab::tests

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

const char* const cut_list =
    "Part,Length (mm),Width (mm),Thickness (mm),Qty,Material,Grain\nTür "
    "<b>,900,500,18,4,Oak,yes\nBack,900,500,6,1,Oak,no\n";
const char* const stock_list =
    "Name,Length (mm),Width (mm),Thickness (mm),Material,Price\nboard,1000,1100,18,Oak,89\nply,2000,1100,6,Oak,14.5\n";

}  // namespace

TEST_CASE("a cutting plan has a shopping list, numbered cuts, and each different sheet once", "[pictures]") {
    const Scratch scratch;
    scratch.write("parts.csv", cut_list);
    scratch.write("stock.csv", stock_list);
    const Finished solved = scratch.lab({"solve", "parts.csv", "--containers", "stock.csv", "--guillotine", "--kerf",
                                         "1/8in", "-o", "p.html", "-o", "p.svg"});
    CHECK_THAT(solved.out, has("in 3 sheets, cost 192.5") && has("Oak 18 mm: 2 sheets") && has("Oak 6 mm: 1 sheet,") &&
                               has("kerf 3.175 mm"));
    CHECK_THAT(scratch.read("p.html"), has("Shopping list") && has("Sheets 1, 2: 2 × Oak 18 mm, board") &&
                                           has("<b>500</b> from the") && has("grain") && has("offcut") &&
                                           has("Tür &#60;b&#62;") && !has("Tür <b>"));
    CHECK(scratch.run({"python3", "-c", "import xml.dom.minidom as x; x.parse('p.svg')"}).status == 0);
    CHECK_THAT(scratch.lab({"solve", "parts.csv", "--containers", "stock.csv", "--guillotine"}).err,
               has("no kerf was allowed for"));
    CHECK_THAT(
        scratch.lab({"solve", "parts.csv", "--containers", "stock.csv", "--ignore-column", "Grain", "-o", "p.html"})
            .out,
        !has("Cuts"));
}

TEST_CASE("a part too small for its key gets a leader, and a bar is drawn and listed as a bar", "[pictures]") {
    const Scratch scratch;
    scratch.write("bars.csv", "Part,Length,Qty\nrail,2000,2\npeg,10,3\n");
    CHECK_THAT(
        scratch.lab({"solve", "bars.csv", "--container", "6000", "--kerf", "2", "-o", "p.html", "-o", "p.csv"}).out,
        has("in 1 bar,") && has("Largest offcut: 1960"));
    CHECK_THAT(scratch.read("p.html"), has("Bar 1: bar, 6000") && has(">B (3×)<"));
    CHECK_THAT(scratch.read("p.csv"),
               has("bin,container,step,item,x,length,weight\n1,bar,1,rail,0,2000,0\n1,bar,2,rail,2002,2000,0\n"));
}

TEST_CASE("the offcuts of one job are stock for the next, of the right material", "[pictures]") {
    const Scratch scratch;
    scratch.write("parts.csv", cut_list);
    scratch.write("stock.csv", stock_list);
    REQUIRE(scratch.lab({"solve", "parts.csv", "--containers", "stock.csv", "--guillotine", "--offcuts", "left.csv"})
                .status == 0);
    scratch.write("next.csv",
                  "Part,Length (mm),Width (mm),Thickness "
                  "(mm),Material\nthin,1400,1000,6,Oak\nthick,1400,1000,18,Oak\nslat,90,900,18,Oak\n");
    CHECK_THAT(scratch.lab({"solve", "next.csv", "--containers", "left.csv", "--guillotine"}).err,
               has("2 of 3 items packed") && has("Left out: 1 × thick: too large for the stock of Oak 18 mm"));
    CHECK_THAT(
        scratch.lab({"solve", "parts.csv", "--containers", "stock.csv", "--guillotine", "--offcuts", "stock.csv"}).err,
        has("this is the input itself"));
}

TEST_CASE("ezdxf finds the parts, the cuts and the labels on their layers", "[pictures]") {
    const Scratch scratch;
    CHECK_THAT(scratch.lab({"solve", "br", "-o", "p.dxf"}).err, has("is for flat pieces and bars"));
    scratch.write("parts.csv", "Part,Length (mm),Width (mm),Qty,Rotation\nTür ^ %%c,900,500.5,2,none\n");
    REQUIRE(scratch.lab({"solve", "parts.csv", "--container", "900x1100", "--guillotine", "--kerf", "3", "-o", "p.dxf"})
                .status == 0);
    if (scratch.run({"/usr/bin/env", "/usr/bin/python3", "-c", "import ezdxf"}).status != 0) {
        skip("there is no python3-ezdxf");
        return;
    }
    CHECK(scratch.run({"/usr/bin/python3", project_root() / "tests/fixtures/read_dxf.py", "p.dxf"}).out ==
          "faults 0 units 4\n[('CUTS', 2), ('LABELS', 3), ('OFFCUTS', 1), ('PARTS', 2), ('SHEETS', 1)]\nclosed 900.0 "
          "500.5\nclosed 900.0 500.5\nTür ^ %%c\nTür ^ %%c\nsheet 1, in mm: container\n");
}

}  // namespace packlab::tests

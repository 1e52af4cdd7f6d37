#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// The instance's JSON, or else the messages.
std::string reading_of(const std::string& sheet, std::vector<std::string> flags = {"--container", "600x230x220cm"}) {
    const Scratch scratch;
    scratch.write("s.csv", sheet);
    flags.insert(flags.begin(), {"generate", "s.csv"});
    const Finished finished = scratch.lab(flags);
    return finished.status == 0 ? finished.out + finished.err : "refused: " + finished.err;
}

const std::vector<std::string> on_a_board{"--container", "2440x1220mm"};

}  // namespace

TEST_CASE("a title is read by its words, in six languages", "[lab]") {
    const std::string header =
        GENERATE(as<std::string>{},
                 "Item,Carton length (cm),Carton width (cm),Carton height (cm),Order Qty,Gross weight per carton (kg)",
                 "Item,L (cm),B (cm),H (cm),CTNS,G.W. （kg）",
                 "Artikel,Länge [cm],Breite [cm],Höhe [cm],Bestellmenge,Bruttogewicht [kg]",
                 "Article,Longueur (cm),Largeur (cm),Hauteur (cm),Nombre de colis,Poids brut (kg)",
                 "Artículo,Largo (cm),Ancho (cm),Alto (cm),Cantidad pedida,Peso bruto (kg)",
                 "Articolo,Lunghezza (cm),Larghezza (cm),Altezza (cm),Q.tà,Peso lordo (kg)",
                 "Artikel,Lengte (cm),Breedte (cm),Hoogte (cm),Aantal dozen,Brutogewicht (kg)");
    CHECK_THAT(reading_of(header + "\nA,60,40,30,12,7\n"),
               has(R"({"id": "A", "size": [60, 40, 30], "quantity": 12, "rotation": "any", "weight": 7})"));
}

TEST_CASE("cartons beat pieces, gross beats net, and the size to cut beats the finished one", "[lab]") {
    CHECK_THAT(reading_of("Item,Total pcs,Pcs/ctn,Cartons,N.W. (kg),G.W. (kg),Dimensions (H x W x D) "
                          "cm\nA,240,24,10,6,7,30 x 40 x 60\n"),
               has(R"("size": [60, 40, 30], "quantity": 10)") && has(R"("weight": 7})"));
    CHECK_THAT(
        reading_of("Part,Finished length,Finished width,Cutting length,Cutting width\nA,720,560,730,570\n", on_a_board),
        has("[730, 570]"));
    CHECK_THAT(reading_of("Item,L,W,H,Qty,Total weight (kg)\nA,60,40,30,4,10\n"), has(R"("weight": 2.5})"));
}

TEST_CASE("a column that could change the answer stops the lab, until a flag settles it", "[lab]") {
    const std::string sheet = "Item,L,W,H,Qty,Qty promised\nA,60,40,30,2,5\n";
    CHECK_THAT(reading_of(sheet),
               has("refused") && has(R"(--column quantity="Qty promised")") && has("--ignore-column"));
    CHECK_THAT(reading_of(sheet, {"--container", "20ft", "--unit", "cm", "--column", "quantity=Qty promised"}),
               has(R"("quantity": 5)"));
    CHECK_THAT(reading_of(sheet, {"--container", "20ft", "--unit", "cm", "--ignore-column", "Qty promised"}),
               has(R"("quantity": 2)"));
    CHECK_THAT(reading_of("Item,L,W,H,Max stress\nA,60,40,30,2\n"), has("refused") && has("Max stress"));
    CHECK_THAT(reading_of("Item,L,W,H,Qty,Pcs per carton\nA,60,40,30,240,24\n"),
               has("refused") && has("no column counts the cartons"));
    CHECK_THAT(reading_of("Part;Width (mm);Height (mm)\nA;560;1,800\nB;764,5;540\n", on_a_board),
               has("refused") && has("1,800"));

    const Scratch scratch;
    scratch.write("s.csv", sheet);
    scratch.write("e.yaml",
                  "instances: {files: s.csv, container: 99x99x99, column: quantity=Qty promised}\nsolvers: {solver: "
                  "auto}\nbudget: {evaluations: 1}");
    REQUIRE(scratch.lab({"run", "e.yaml"}).status == 0);
    CHECK(scratch.query("SELECT items FROM results") == "5");
}

TEST_CASE("columns of yes and no become constraints", "[lab]") {
    CHECK_THAT(reading_of("Item,L,W,H,Weight (kg),Stackable,Fragile,Max weight on top "
                          "(kg),Stop\nA,6,4,3,1,no,no,,1\nB,6,4,3,1,yes,yes,50,2\nC,6,4,3,1,yes,no,50,3\n"),
               has(R"("max_load": 0, "stop": 1)") && has(R"("max_load": 0, "stop": 2)") &&
                   has(R"("max_load": 50, "stop": 3)"));
}

TEST_CASE("sizes are read as they are typed, and long decimals are rounded the safe way", "[lab]") {
    CHECK_THAT(
        reading_of("Part,Length,Width\nA,\"23-5/8\"\"\",11¾ in\nB,\"4' 6\"\"\",12 in\n", {"--container", "96x48in"}),
        has("[23.625, 11.75]") && has("[54, 12]"));
    CHECK_THAT(reading_of("Part,Length,Width\nA,~ 564 mm,300 mm\n", on_a_board), has("[564, 300]"));
    CHECK_THAT(reading_of("Item,L,W,H\nA,11.8110236220472,1,1\n", {"--container", "99x99x99"}),
               has("[11.8111, 1, 1]") && has("the safe way"));
}

TEST_CASE("exports are read as they are", "[lab]") {
    CHECK_THAT(
        reading_of(
            "Sep=,\nType,Name,Length,Width,Quantity,Notes,Can Rotate,Material,Edging Length 1,Edging Length 2,Edging "
            "Width 1,Edging Width 2,Include Edging Thickness,Holes Length 1,Grooving Length 1,Report Tags,Import ID\n"
            "Input Panel,Side,720 mm,560 mm,2,,No,Oak,ABS,,,,False,0,0,,1\nInput Panel,Top,600 mm,560 "
            "mm,1,,Yes,Oak,,,,,False,0,0,,2\n",
            on_a_board),
        has(R"({"id": "Side", "size": [720, 560], "quantity": 2, "rotation": "none")") &&
            has(R"({"id": "Top", "size": [600, 560], "quantity": 1, "rotation": "any")"));
    CHECK_THAT(
        reading_of(
            "Part #,Sub-Assembly,Description,Copies,Thickness(T),Width(W),Length(L),Material Type,Material Name,Can "
            "Rotate,Banding\n"
            "1,Case,Side,2,3/4,11 1/4,30,Sheet Good,Birch ply,No,\n2,Case,Back,1,1/4,29,30,Sheet Good,Birch ply,Yes,\n",
            {"--container", "96x48"}),
        has(R"("size": [30, 11.25], "quantity": 2, "rotation": "none")") && has("Birch ply 0.75") &&
            has("Birch ply 0.25"));
    CHECK_THAT(reading_of("Please review the Example tab before you complete this sheet\n\nDefault prep "
                          "owner,Seller\nDefault labeling owner,Seller\n\n,,Optional\n"
                          "Merchant SKU,Quantity,Prep owner,Labeling owner,Expiration date (MM/DD/YYYY),Units per "
                          "box,Number of boxes,Box length (in),Box width (in),Box height (in),Box weight (lb)\n"
                          "MUG-1,240,,,,24,10,18,14,12,31\n",
                          {"--container", "48x40x60in"}),
               has(R"({"id": "MUG-1", "size": [18, 14, 12], "quantity": 10, "rotation": "any", "weight": 31})"));
    CHECK_THAT(reading_of("No.;Designation;Quantity;Length;Width;Type\nA;Side;2;720 mm;560 mm;Sheet Goods\nB;Top;1;600 "
                          "mm;560 mm;Sheet Goods\nC;Hinge;4;;;Hardware\n",
                          on_a_board),
               has(R"("id": "Side")") && has(R"("Hinge" has no size)"));
}

TEST_CASE("the summary shows the reading, and warns where weights are lacking", "[lab]") {
    const Scratch scratch;
    scratch.write("s.csv", "Item,L (cm),W (cm),H (cm)\nA,60,40,30\nB,60,40,30\n");
    const std::string summary = scratch.lab({"solve", "s.csv", "--container", "20ft", "-o", "p.html"}).out;
    for (const std::string& text : {summary, scratch.read("p.html")}) {
        CHECK_THAT(text, has("as length") && has("no quantity column: one of each") && has("2 pieces in 2 rows") &&
                             has("Warning: the items have no weights"));
    }
}

TEST_CASE("a workbook from LibreOffice gives its formulas' values, its merged header and its containers", "[lab]") {
    const Scratch scratch;
    const std::string workbook = project_root() / "tests/fixtures/order.xlsx";
    const Finished read =
        scratch.lab({"generate", workbook, "--worksheet", "Order", "--containers-worksheet", "Trucks"});
    CAPTURE(read.err);
    CHECK_THAT(read.out, has(R"({"id": "Kühlschrank", "size": [72, 64, 176], "quantity": 6,)") &&
                             has(R"("size": [40, 30, 25.4], "quantity": 90,)") && !has("Cancelled") &&
                             has(R"("size": [600, 230, 220])"));
    CHECK_THAT(read.err, has("hidden"));
    CHECK_THAT(scratch.lab({"generate", workbook, "--worksheet", "Ordre", "--container", "20ft"}).err,
               has(R"(did you mean "Order")"));
}

TEST_CASE("a workbook from openpyxl is read, unless a formula has no value or it unpacks to too much", "[lab]") {
    const Scratch scratch;
    if (scratch.run({"/usr/bin/env", "/usr/bin/python3", "-c", "import openpyxl"}).status != 0) {
        skip("there is no python3-openpyxl");
        return;
    }
    REQUIRE(scratch.run({"/usr/bin/python3", project_root() / "tests/fixtures/write_workbooks.py"}).status == 0);
    const auto reading = [&](const std::string& name) {
        return scratch.lab({"generate", name, "--worksheet", "Order", "--container", "20ft"});
    };
    CHECK_THAT(reading("values.xlsx").out, has(R"("size": [40, 30, 25.4], "quantity": 90,)"));
    CHECK_THAT(reading("formulas.xlsx").err, has("formulas.xlsx:6: Qty") && has("a formula with no saved value"));
    CHECK_THAT(reading("huge.xlsx").err, has("unpack"));
}

}  // namespace packlab::tests

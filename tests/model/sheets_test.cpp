#include <map>

#include "lab/inputs/overrides.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/instance_json.hpp"
#include "model/sheets/sheet.hpp"
#include "support/catch.hpp"

namespace packlab::tests {
namespace {

InstanceDraft draft_from(const std::string& bytes, std::vector<Override> flags = {}) {
    flags.insert(flags.begin(), {"container", "2000x900x900"});
    return overridden(sheets::read_items(decoded_text(bytes, {"s.csv"}), "s.csv", reading_in(flags).sheet.decimal_mark),
                      flags);
}

std::string json_from(const std::string& bytes, const std::vector<Override>& flags = {}) {
    return instance_json(build_instance(draft_from(bytes, flags)));
}

std::string refusal_of_sheet(const std::string& bytes, const std::vector<Override>& flags = {}) {
    return refusal_by([&] { json_from(bytes, flags); });
}

std::string in_utf16(const std::u16string& text, bool is_big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes.append({static_cast<char>(is_big_endian ? unit >> 8U : unit),
                      static_cast<char>(is_big_endian ? unit : unit >> 8U)});
    }
    return bytes;
}

}  // namespace

TEST_CASE("a sheet reads the same however it was saved", "[model]") {
    const std::string clean =
        json_from("id,length,width,height,quantity,weight\né,1200,30.5,0.75,1500,2\nb,4,5,6,1,0\n");
    CHECK_THAT(clean,
               has(R"({"id": "é", "size": [1200, 30.5, 0.75], "quantity": 1500, "rotation": "any", "weight": 2})"));
    const std::u16string wide =
        u"id\tlength\twidth\theight\tquantity\tweight\r\né\t1200\t30.5\t0.75\t1500\t2\r\nb\t4\t5\t6\t1\t0";
    for (const std::string& saved : std::vector<std::string>{
             in_utf16(u"\uFEFF" + wide, false), in_utf16(u"\uFEFF" + wide, true), in_utf16(wide, false),
             "id;length;width;height;quantity;weight\r\xE9;1.200,0;30,5;0,75;1.500;2\rb;4;5;6;1;0\r",
             std::string("\xEF\xBB\xBFsep=;\nOrder \"17;;\n\n;;\nQTY;Height;Note;SKU;Width;Length;Mass\n1 "
                         "500;,75;x;é;30,5;1\u00A0200;2\n;;\n1;6;;b;5;4;\nTotal;;;;;;3000\n"),
             std::string("name,depth,width,height,count,weight,,\né,\"1,200\",30.500000000000004,3/4,\"1,500\",2.0\n# "
                         "spare\nb, 4 "
                         ",5,6,1.0,0,,\n"),
             std::string(
                 "Item,\"Length\n(cm)\",width_cm,Box height in cm,Pcs,Weight [kg]\né,1.2e3,30 1/2,0.75 cm,1500,2 "
                 "kg\nb,4,5,6,,0\n"),
             "sku|dimensions|qty|weight\né|1200 x 30.5 × 0.75 cm|1500|2\nsku|dimensions|qty|weight\nb|4x5x6|1|0\n"}) {
        CAPTURE(saved);
        CHECK(json_from(saved) == clean);
    }
}

TEST_CASE("units are converted exactly, and none is assumed in silence", "[model]") {
    const std::string mixed = "length (m),width (in),height (cm),weight (lb)\n1.2,10,7.5,2\n";
    CHECK_THAT(refusal_of_sheet(mixed), has("in several units, and the containers' in none; say which with --unit"));
    CHECK_THAT(json_from(mixed, {{"unit", "cm"}}), has("[120, 25.4, 7.5]") && has("[2000, 900, 900]"));
    CHECK_THAT(
        json_from("l (cm),w (cm),h (cm),weight (kg)\n1,2,3,4", {{"container", "20x8x8.5ft"}, {"max_weight", "1.5t"}}),
        has(R"("size": [609.6, 243.84, 259.08], "max_weight": 1500})"));
    CHECK_THAT(json_from("l (in),w (in),h (in)\n1,2,3", {{"container", "1x1x1m"}}), has("[0.0254, 0.0508, 0.0762]"));
    CHECK_THAT(draft_from("length,width,height,quantiy\nmm,mm,mm\n1,2,3,4").notes.at(0), has("not used: quantiy"));
    CHECK_THAT(draft_from("length,width,height\nmm,mm,mm\n1,2,3").notes.at(0), has("taken to be in mm"));
}

TEST_CASE("what is wrong or in doubt in a sheet is named with its line", "[model]") {
    for (const auto& [rows, message] :
         std::map<std::string, std::string>{{"a;1,200;5;6",
                                             "s.csv:3: length \"1,200\" is 1200 with a decimal point, but 1.200 with a "
                                             "decimal comma; say which with --decimal"},
                                            {"a;1.200;5;6", "s.csv:3: length \"1.200\" is 1.200 with"},
                                            {"a;4;5;6\n\nb;4;0;6", "s.csv:5: width is 0, but must be above zero"},
                                            {"a;4;-5;6", "s.csv:3: width is -5"},
                                            {"a;4;5", "s.csv:3: height is missing"},
                                            {"a;4;5;12,5,0", "s.csv:3: height \"12,5,0\" is not a number"},
                                            {"a;4;5;6;7", "s.csv:3: this row has 5 fields, but the header has 4"},
                                            {"a;4 cm;5 mm;6", "s.csv:3: height \"6\" has no unit"},
                                            {"", "s.csv:2: there is no row"}}) {
        CHECK_THAT(refusal_of_sheet("Title\nid;length;width;height\n" + rows), has(message));
    }
    CHECK_THAT(json_from("l;w;h\n1,200;5;6", {{"decimal", "comma"}}), has("[1.2, 5, 6]"));
    CHECK_THAT(json_from("l;w;h\n1,200;5;6", {{"decimal", "point"}}), has("[1200, 5, 6]"));
    CHECK_THAT(json_from("l,w,h\n1.125,5,6"), has("[1.125, 5, 6]"));
    CHECK_THAT(refusal_of_sheet("1,2,3\n4,5,6"), has("s.csv:1: no header"));
    CHECK_THAT(refusal_of_sheet("length (yd),width,height\n4,5,6"), has("s.csv:1: the unit \"yd\" is not known"));
    CHECK_THAT(refusal_of_sheet("width,height,Width\n4,5,6"), has("mean the same"));
    CHECK_THAT(refusal_of_sheet("id,w,h\néé,1,2\n\xFF,3,4"),
               has("s.csv:3: the file is in UTF-8, but this line is not"));
    CHECK_THAT(refusal_of_sheet("PK\3\4"), has("save the sheet as CSV"));
}

TEST_CASE("rotations and repeated names in a sheet", "[model]") {
    CHECK_THAT(json_from("sku,l,w,h,rotate,this side up\na,1,2,3,No,\na,1,2,3,yes,YES\n,1,2,3,\"LHW, wlh\","),
               has(R"("a", "size": [1, 2, 3], "quantity": 1, "rotation": "none")") &&
                   has(R"json("a (2)", "size": [1, 2, 3], "quantity": 1, "rotation": "upright")json") &&
                   has(R"("3", "size": [1, 2, 3], "quantity": 1, "rotation": ["wlh", "lhw"])"));
}

}  // namespace packlab::tests

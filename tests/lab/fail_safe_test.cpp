// What a reader cannot account for is asked about, and never dropped in silence.

#include <algorithm>

#include "lab/inputs/overrides.hpp"
#include "model/formats/files.hpp"
#include "model/formats/layouts.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

Finished read_as_file(const std::string& name, const std::string& text, std::vector<std::string> flags) {
    const Scratch scratch;
    scratch.write(name, text);
    flags.insert(flags.begin(), {"generate", name});
    return scratch.lab(flags);
}

Finished read_boxes(const std::string& text, std::vector<std::string> flags = {}) {
    flags.emplace_back("--container=600x230x220cm");
    return read_as_file("s.csv", text, std::move(flags));
}

std::string with_any_damage(std::string text) {
    static const std::vector<std::string> scraps{
        "\n", ",", ";", "\"", " ", "-1", "0", "1e9", "99999999999999999999", "#", "/", "x", "\t", "Total", "\xff"};
    for (std::int64_t edits = any_number(1, 4); edits > 0; --edits) {
        const auto place = static_cast<std::size_t>(any_number(0, std::ssize(text)));
        text.replace(place, static_cast<std::size_t>(any_number(0, 3)), scraps[any_number(0, std::ssize(scraps) - 1)]);
    }
    return text;
}

}  // namespace

TEST_CASE("a column with a strange title is judged by its cells", "[lab]") {
    const auto [first, second] =
        GENERATE(table<std::string, std::string>({{"4", "12"}, {"yes", "no"}, {"keep flat", ""}}));
    const Finished read = read_boxes("id,L,W,H,Zork\na,60,40,30," + first + "\nb,50,40,30," + second + "\n");
    CAPTURE(first, read.err);
    CHECK_THAT(read.err, has("--ignore-column \"Zork\"") || has("=\"Zork\""));
    CHECK((read.status == 2 || read.err.find("Warning") != std::string::npos));
}

TEST_CASE("cells that can mean only one thing give their column its role", "[lab]") {
    CHECK_THAT(read_boxes("id,L,W,H,Zork\na,60,40,30,stackable\nb,50,40,30,non stackable\n").out,
               has(R"([50, 40, 30], "quantity": 1, "rotation": "any", "max_load": 0})"));
    CHECK_THAT(read_boxes("id,L,W,H,Zork\na,600,400,300,mm\nb,50,40,30,cm\n").out,
               has("[600, 400, 300]") && has("[500, 400, 300]"));
}

TEST_CASE("a column that cannot matter raises no question", "[lab]") {
    const Finished read = read_boxes("id,L,W,H,Qty,Zork\na,60,40,30,2,red\nb,50,40,30,3,blue\n");
    CHECK(read.status == 0);
    CHECK_THAT(read.err, !has("Warning"));
}

TEST_CASE("all questions come in one run", "[lab]") {
    CHECK_THAT(read_boxes("id,L,W,H,Qty,Qty promised,Max stress\na,60,40,30,2,5,3\n").err,
               has("--ignore-column \"Qty promised\"") && has("--ignore-column \"Max stress\""));
}

TEST_CASE("the rows are held against the sheet's own totals", "[lab]") {
    const std::string rows = "id,L,W,H,Qty\na,60,40,30,20\nb,50,40,30,3\n";
    CHECK_THAT(read_boxes(rows + "Total,,,,24\n").err, has("Warning") && has("24") && has("23"));
    CHECK_THAT(read_boxes(rows + "Total,,,,23\n").err, !has("Warning"));
}

TEST_CASE("a failed formula is refused at its line, which can then be skipped", "[lab]") {
    const std::string rows = "id,L,W,H,Qty\na,60,40,30,2\nb,50,#N/A,30,3\n";
    CHECK_THAT(read_boxes(rows).err, has("s.csv:3") && has("#N/A"));
    CHECK_THAT(read_boxes(rows, {"--skip-lines=3"}).out, has(R"("id": "a")") && !has(R"("id": "b")"));
}

TEST_CASE("workbooks that LibreOffice saved read as their CSV does", "[lab]") {
    const Scratch scratch;
    const auto reading = [&](const std::string& ending) {
        return scratch.lab({"generate", project_root() / ("tests/fixtures/saved." + ending), "--container=20ft"}).out;
    };
    CHECK_THAT(reading("csv"), has(R"({"id": "Kühltruhe", "size": [905, 600, 850], "quantity": 3,)"));
    CHECK(reading("ods") == reading("csv"));
    CHECK(reading("xls") == reading("csv"));
}

TEST_CASE("a sheet beyond the limits is refused", "[lab]") {
    std::string header = "id,L,W,H";
    for (int column = 0; column < 3000; ++column) {
        header += ",c" + std::to_string(column);
    }
    const Finished read = read_boxes(header + "\na,1,2,3\n");
    CHECK(read.status == 2);
    CHECK_THAT(read.err, has("columns"));
}

TEST_CASE("a layout is named, asked about, or described", "[lab]") {
    const Finished values = read_as_file("g.txt", "2\n250 250\n167 184 30728\n114 118 13452\n", {});
    CHECK_THAT(values.out, has("container-loading") && has(R"("size": [167, 184])") && has(R"("value": 30728)"));
    CHECK_THAT(values.err, has("gcut"));

    const std::string open = "100 100\n2\n30 40 5 2\n20 20 7 3\n";
    CHECK_THAT(read_as_file("o.txt", open, {}).err, has("Warning") && has("--layout hadchr"));
    const Finished named = read_as_file("o.txt", open, {"--layout=hadchr"});
    CHECK_THAT(named.out, has(R"("size": [30, 40], "quantity": 5)"));
    CHECK_THAT(named.err, !has("Warning"));

    const std::string own = "stock 90 60\n7 4 30\n2 5 40\n";
    CHECK_THAT(read_as_file("m.txt", own, {"--layout='stock' W H; * copies h w"}).out,
               has(R"("size": [30, 4], "quantity": 7)") && has(R"("size": [90, 60])"));
    CHECK_THAT(read_as_file("m.txt", own, {"--layout=W H; * w height"}).err, has("no word \"height\""));
    CHECK_THAT(read_as_file("n.txt", "3 3 3 3 3\n1\n1 1 1 1 1 1 1 1 1\n", {}).err, has("none of the known layouts"));
}

TEST_CASE("a least number of copies is refused by name", "[lab]") {
    CHECK_THAT(read_as_file("n.txt", "1\n1\n10 10\n3 7 1 2 35\n", {"--layout=ngcut"}).err,
               has("a least number of copies"));
}

TEST_CASE("damaged files and layouts are read or refused, and fail in no other way", "[lab]") {
    std::vector<std::filesystem::path> paths;
    std::ranges::copy(std::filesystem::directory_iterator(project_root() / "tests/fuzz/seeds"),
                      std::back_inserter(paths));
    std::ranges::sort(paths);
    int accepted = 0;
    CHECK(counterexample_to(1500, [&] {
              const std::string seed = read_file(paths[any_number(0, std::ssize(paths) - 1)]).substr(1);
              sheets::Options options;
              if (one_in(5)) {
                  options.layout = with_any_damage(
                      std::string(file_layouts()[any_number(0, std::ssize(file_layouts()) - 1)].description));
              }
              try {
                  InstanceDraft draft = InstanceFile(options, with_any_damage(seed), "file").take(1, {});
                  const bool lacks_stock = draft.containers.empty();
                  build_with(std::move(draft),
                             lacks_stock ? std::vector<Override>{{"container", "5x2x2m"}} : std::vector<Override>{});
                  ++accepted;
              } catch (const InputError&) {
                  // A refusal is a right answer.
              }
          }) == "");
    CHECK(accepted > 0);
}

}  // namespace packlab::tests

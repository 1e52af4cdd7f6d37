#include "model/formats/utf8.hpp"
#include "reports/formats/latex_text.hpp"
#include "reports/formats/output.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

reports::Document document_full_of(const std::string& text) {
    const reports::Table table{text, {{text}, {text, true}}, {{{text}, {"-1.5", text}}}, {text}};
    reports::Table long_table = table;
    long_table.rows.resize(90, {{"[1]"}, {"*"}});
    const reports::Plot plot{.x_label = text,
                             .y_label = text,
                             .categories = {text, "b"},
                             .lines = {{text, {{0, 1e7}, {1, -3e9}}, {{0, 5}}}}};
    return {text,
            {reports::Heading{text}, reports::Paragraph{text + "`" + text + "`"}, table, long_table,
             reports::figure_of(text, plot, {text})}};
}

}  // namespace

TEST_CASE("a LaTeX report compiles, whatever its text", "[reports]") {
    CHECK(reports::latex_text("50% a_b & \\x{中}") ==
          R"(50\% a\_b \& \ensuremath{\backslash}x\ensuremath{\{}{[U+4E2D]}\ensuremath{\}})");
    if (!is_installed("pdflatex")) {
        return;
    }
    reports::Document document = document_full_of("[x] \\input{/none} $&#%_^~ }{ =, ]\n\n\xFF é");
    std::string characters;
    for (char32_t character = 1; character < 0x2300; character += character < 0x400 || character > 0x2000 ? 1 : 97) {
        append_character(characters, character);
        characters += ' ';
    }
    document.blocks.emplace_back(reports::Paragraph{characters});
    const Scratch scratch;
    scratch.write("r.tex", reports::latex_files(document, "r").front().text);
    const Finished finished = scratch.run({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", "r.tex"});
    INFO(finished.out);
    CHECK(finished.status == 0);
}

TEST_CASE("an HTML report is one page in which text stays text", "[reports]") {
    const std::vector<reports::OutputFile> files = reports::html_files(document_full_of("<script>\"&\xFF"), "r");
    REQUIRE(files.size() == 1);
    CHECK_THAT(files.front().text, has("<td>&#60;script&#62;&#34;&#38;\uFFFD</td>") && has("<svg") && !has("<script") &&
                                       !has("src=") && !has("href="));
}

TEST_CASE("CSV files keep a published figure apart, and no formula", "[reports]") {
    const std::vector<reports::OutputFile> files = reports::csv_files(document_full_of("=1+1"), "r", {{"a"}, {{0.1}}});
    CHECK(files.at(0).text == "a\n0.1\n");
    CHECK(files.at(1).text == "'=1+1,'=1+1,'=1+1 (published)\n'=1+1,-1.5,'=1+1\n");
    CHECK_THAT(files.at(3).text, has("\n'=1+1,b,-3000000000\n"));
}

TEST_CASE("bytes that are not UTF-8 become printable", "[reports]") {
    CHECK(printable("a\r\n\x1B[1m ż 中 😀") == "a\n\uFFFD[1m ż 中 😀");
    CHECK(printable("\xC0\xAF|\xED\xA0|\xE4\xB8") == "\uFFFD\uFFFD|\uFFFD\uFFFD|\uFFFD\uFFFD");
}

}  // namespace packlab::tests

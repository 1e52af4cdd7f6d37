#include "model/formats/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

std::vector<std::string> code_blocks(const std::string& page, const std::string& language) {
    const std::string text = read_text_file(project_root() / "docs" / page);
    const std::string opening = "```" + language + "\n";
    std::vector<std::string> blocks;
    for (std::size_t start = text.find(opening); start != std::string::npos; start = text.find(opening, start)) {
        start += opening.size();
        blocks.push_back(text.substr(start, text.find("```", start) - start));
    }
    return blocks;
}

}  // namespace

TEST_CASE("the reference pages are what lab list prints", "[lab]") {
    const std::string what = GENERATE("solvers", "generators");
    INFO("To update: scripts/lab list " + what + " --format md > docs/" + what + ".md");
    CHECK(Scratch().lab({"list", what, "--format", "md"}).out ==
          read_text_file(project_root() / "docs" / (what + ".md")));
}

TEST_CASE("the manual's experiments run", "[lab]") {
    int examples = 0;
    for (const char* const page : {"experiments.md", "reports.md"}) {
        for (const std::string& yaml : code_blocks(page, "yaml")) {
            const Scratch scratch;
            scratch.write("e.yaml", yaml);
            const Finished finished = scratch.lab({"run", "e.yaml"});
            CAPTURE(page, finished.err);
            CHECK(finished.status == 0);
            ++examples;
        }
    }
    CHECK(examples >= 3);
}

TEST_CASE("the manual takes a Python solver from nothing to a LaTeX table", "[lab]") {
    const Scratch scratch;
    const std::string solver = code_blocks("your-solver.md", "python").at(0);
    CHECK(std::ranges::count(solver, '\n') <= 30);
    scratch.write("shelves.py", solver);
    scratch.write("shelves.yaml", code_blocks("your-solver.md", "yaml").at(0));
    scratch.write("paper.tex", code_blocks("your-solver.md", "latex").at(0));
    std::filesystem::create_symlink(lab_program(), scratch / "lab");
    for (const std::string& commands : code_blocks("your-solver.md", "sh")) {
        if (!commands.starts_with("pdflatex") || is_installed("pdflatex")) {
            const Finished finished = scratch.run({"sh", "-ec", "PATH=$PWD:$PATH\n" + commands});
            CAPTURE(commands, finished.out, finished.err);
            REQUIRE(finished.status == 0);
        }
    }
    CHECK(scratch.query("SELECT DISTINCT status FROM results") == "ok");
    CHECK_THAT(scratch.read("results/shelves-table-1.tex"),
               has("\\toprule") && has("shelves order=height & 20 & 20 & "));
}

TEST_CASE("every bundled experiment is valid in both profiles", "[lab]") {
    const Scratch scratch;
    const std::string listed = scratch.lab({"list", "experiments"}).out;
    for (const auto& entry : std::filesystem::directory_iterator(project_root() / "experiments")) {
        if (entry.path().extension() == ".yaml") {
            CHECK_THAT(listed, has(entry.path().filename().string()));
            for (const char* const profile : {"quick", "full"}) {
                const Finished dry = scratch.lab({"run", entry.path().string(), "--dry-run", "--profile", profile});
                CHECK(dry.err == "");
                CHECK(dry.status == 0);
            }
        }
    }
}

}  // namespace packlab::tests

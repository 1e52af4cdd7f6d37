#include "model/formats/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {

TEST_CASE("the reference pages are what lab list prints", "[lab]") {
    const std::string what = GENERATE("solvers", "generators");
    INFO("To update: scripts/lab list " + what + " --format md > docs/" + what + ".md");
    CHECK(Scratch().lab({"list", what, "--format", "md"}).out ==
          read_text_file(project_root() / "docs" / (what + ".md")));
}

TEST_CASE("the manual's experiments run", "[lab]") {
    int examples = 0;
    for (const char* const page : {"experiments.md", "reports.md"}) {
        const std::string text = read_text_file(project_root() / "docs" / page);
        const std::string opening = "```yaml\n";
        for (std::size_t start = text.find(opening); start != std::string::npos;
             start = text.find(opening, start), ++examples) {
            start += opening.size();
            const Scratch scratch;
            scratch.write("e.yaml", text.substr(start, text.find("```", start) - start));
            const Finished finished = scratch.lab({"run", "e.yaml"});
            CAPTURE(page, finished.err);
            CHECK(finished.status == 0);
        }
    }
    CHECK(examples >= 3);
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

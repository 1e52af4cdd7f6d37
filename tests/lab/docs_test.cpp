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

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

void pass_tests_of_page(const std::string& script) {
    const Finished finished = Scratch().run({"python3", "-B", project_root() / "tests/page" / script, lab_program()});
    INFO(finished.err);
    CHECK(finished.status == 0);
}

}  // namespace

TEST_CASE("lab serve answers only its own page, within its limits", "[lab]") {
    pass_tests_of_page("server_test.py");
}

TEST_CASE("the page makes plans and explores results in a browser", "[lab]") {
    if (is_installed("chromium")) {
        pass_tests_of_page("page_test.py");
    }
}

}  // namespace packlab::tests

#include "model/formats/files.hpp"
#include "reports/plan/loading_order.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

const char* const odd_names = R"csv(id,length,width,height,quantity
</script><script>wasRun=1</script>,5,5,5,6
<img src=x onerror="wasRun=1"><b>,5,5,5,5
"=HYPERLINK(""x"")",5,5,5,5
)csv";

/// The page once it has run, and `script` after it.
std::string shown_page(const Scratch& scratch, const std::string& name, const std::string& script,
                       const std::string& link = "") {
    scratch.write("shown.html", scratch.read(name) + "<script>" + script + "</script>");
    return scratch
        .run({"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--user-data-dir=browser",
              "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--dump-dom",
              "file://" + (scratch / "shown.html").string() + link})
        .out;
}

}  // namespace

TEST_CASE("no box is loaded before one that is under it", "[pictures]") {
    const Instance instance = made("br", {{"set", "15"}});
    const Packing packing = solved(named("auto"), instance, {}, {20});
    const std::vector<Placement> boxes = reports::in_loading_order(packing).bins.front().placements;
    REQUIRE(std::ranges::is_permutation(boxes, packing.bins.front().placements));
    int early = 0;
    for (auto box = boxes.begin(); box != boxes.end(); ++box) {
        early += static_cast<int>(std::count_if(box, boxes.end(), [&](const Placement& later) {
            const auto overlaps = [&](int axis) {
                return later.position[axis] < box->position[axis] + box->size[axis] &&
                       box->position[axis] < later.position[axis] + later.size[axis];
            };
            return overlaps(0) && overlaps(1) && later.position[2] < box->position[2];
        }));
    }
    CHECK(early == 0);
    CHECK(boxes.front().position[0] < boxes.back().position[0]);
}

TEST_CASE("names stay text in a plan's files, and its page works in a browser", "[pictures]") {
    const Scratch scratch;
    scratch.write("o.csv", odd_names);
    REQUIRE(scratch.lab({"solve", "o.csv", "--container", "10x10x10", "-o", "p.html", "-o", "p.svg", "-o", "p.csv"})
                .status == 0);
    CHECK_THAT(scratch.read("p.csv"), has("bin,container,step,item,x,y,z,length,width,height,weight\n1,container,1,") &&
                                          has(R"csv(,"'=HYPERLINK(""x"")",)csv") && has("\n2,container,8,"));
    CHECK(scratch
              .run({"python3", "-c",
                    "import xml.dom.minidom as x; assert not x.parse('p.svg').getElementsByTagName('script')"})
              .status == 0);
    CHECK_THAT(scratch.read("p.svg"), has("6 × &#60;/script&#62;"));
    CHECK_THAT(scratch.read("p.html"), !has("http"));
    if (is_installed("chromium")) {
        CHECK_THAT(shown_page(scratch, "p.html", read_text_file(project_root() / "tests/fixtures/use_viewer.js")),
                   has("<title>tip true turns true zooms true steps true bins true printed 16 foreign 0</title>") &&
                       has("&lt;img src=x onerror=\"wasRun=1\"&gt;&lt;b&gt;</td>"));
    }
}

TEST_CASE("an HTML report links to a view of each instance's best packing", "[pictures]") {
    const Scratch scratch;
    scratch.write(
        "e.yaml",
        "instances: {generator: br, set: [1, 2]}\nsolvers: {solver: [cage-sa, auto]}\nbudget: {evaluations: 1}");
    REQUIRE(scratch.lab({"run", "e.yaml", "--format", "html"}).status == 0);
    CHECK_THAT(scratch.read("results/e.html"), has(R"(<a href="#plan-2">br:set=2,number=1,scale=1, by auto)"));
    if (is_installed("chromium")) {
        CHECK_THAT(shown_page(scratch, "results/e.html", "", "#plan-2"),
                   has(R"(<div id="plan" class="linked">)") && has(R"(<h1 id="plan-title">br:set=2,)"));
    }
}

}  // namespace packlab::tests

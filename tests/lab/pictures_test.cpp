#include "model/formats/files.hpp"
#include "reports/plan/loading_order.hpp"
#include "support/catalogue.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

const char* const odd_names = R"csv(id,length,width,height,quantity,weight
</script><script>wasRun=1</script>,5,5,5,6,1
<img src=x onerror="wasRun=1"><b>,5,5,5,5,1
"=HYPERLINK(""x"")",5,5,5,5,1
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
    const std::vector<Placement> boxes = reports::in_loading_order(instance, packing).bins.front().placements;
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

TEST_CASE("the steps load no box behind one for an earlier stop", "[pictures]") {
    const Instance instance = made("br-loads", {{"set", "7"}, {"stops", "5"}});
    const std::vector<Placement> boxes =
        reports::in_loading_order(instance, solved(named("auto"), instance, {}, {20})).bins.front().placements;
    int blocked = 0;
    for (auto box = boxes.begin(); box != boxes.end(); ++box) {
        blocked += static_cast<int>(std::count_if(boxes.begin(), box, [&](const Placement& earlier) {
            const auto overlaps = [&](int axis) {
                return earlier.position[axis] < box->position[axis] + box->size[axis] &&
                       box->position[axis] < earlier.position[axis] + earlier.size[axis];
            };
            return overlaps(1) && overlaps(2) && earlier.position[0] > box->position[0] &&
                   instance.items[earlier.item].stop < instance.items[box->item].stop;
        }));
    }
    CHECK(blocked == 0);
}

TEST_CASE("the example's plan is steady, and takes few steps", "[pictures]") {
    const Scratch scratch;
    const Finished solved = scratch.lab({"solve", project_root() / "examples/orders.csv", "--container", "20ft",
                                         "--evaluations", "50", "-o", "p.html"});
    CHECK_THAT(solved.out, has("in 1 bin") && !has("would tip") && has("Centre of gravity"));
    if (is_installed("chromium")) {
        CHECK_THAT(shown_page(scratch, "p.html", ""), has("<h3>Step 12</h3>") && !has("<h3>Step 24</h3>") &&
                                                          has("Fridge, upright, on the floor") &&
                                                          has("typical figures"));
    }
}

TEST_CASE("the summary warns of a box that would tip, gives axle loads, and names a constraint in the way",
          "[pictures]") {
    const Scratch scratch;
    scratch.write("o.csv", "id,l,w,h,weight,rotation,stackable\nplank,10,2,1,10,none,no\npost,2,2,5,10,none,yes\n");
    const auto summary = [&](std::vector<std::string> flags) {
        flags.insert(flags.begin(), {"solve", "o.csv", "--container", "10x2x6", "--evaluations", "200"});
        return scratch.lab(flags).err;
    };
    CHECK_THAT(summary({}), has("in 1 bin") && has("Warning: 1 box would tip, such as plank. With --support"));
    CHECK_THAT(summary({"--support", "0.75", "--problem", "container-loading"}),
               has(R"(the constraint "support" or "max_load" is in the way)"));
    CHECK_THAT(summary({"--support", "0.75", "--axles", "0:20,10:20"}),
               has("Axle loads: 5 of at most 20 at 0; 5 of at most 20 at 10"));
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
                   has("<title>tip true turns true zooms true steps true bins true colours true printed 16 foreign "
                       "0</title>") &&
                       has("&lt;img src=x onerror=\"wasRun=1\"&gt;&lt;b&gt;, upright"));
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

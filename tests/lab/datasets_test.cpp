#include "lab/inputs/datasets.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// An installed lab whose one data set, `tiny`, is on a server on loopback.
class TinySite : public Scratch {
public:
    TinySite() : server_(start({"python3", project_root() / "tests/fixtures/serve.py"})) {
        write("site/x/one.txt", "2\n10 4\n5 4\n5 4\n");
        REQUIRE(eventually([&] { return std::filesystem::exists(*this / "port"); }));
        std::filesystem::create_directory(*this / "bin");
        std::filesystem::copy(lab_program(), *this / "bin/lab");
        write("share/packlab/experiments/datasets/sets.csv",
              "dataset,folder,authors,address\ntiny,strips/tiny,nobody,http://127.0.0.1:" + read("port"));
        write("share/packlab/experiments/datasets/files.csv",
              "dataset,file,path,sha256\ntiny,one,x/one.txt," + run({"sha256sum", "site/x/one.txt"}).out.substr(0, 64));
        write("e.yaml", R"(solvers: {solver: ffdh}
parts:
  - {name: own, instances: {generator: j1}}
  - {name: public, instances: {dataset: tiny, guillotine: true}}
report:
  sections:
    - {table: Own., where: {part: own}, rows: instance, measure: objective}
    - {table: Public., where: {part: public}, rows: file, measure: objective}
)");
    }

    [[nodiscard]] Finished installed(std::vector<std::string> words, const std::string& data = "") const {
        words.insert(words.begin(), {"env", "no_proxy=*", "PACKLAB_DATA=" + data, "XDG_CACHE_HOME=cache", "bin/lab"});
        return run(words);
    }

private:
    Running server_;
};

}  // namespace

TEST_CASE("lab run names the command that fetches a missing set, and runs the rest", "[lab]") {
    const TinySite site;
    const Finished without = site.installed({"run", "e.yaml"});
    CHECK(without.status == 0);
    CHECK_THAT(without.err, has("e.yaml:4: the data set tiny is missing; get it with `lab fetch tiny`"));
    CHECK_THAT(site.read("results/e.md"),
               has("Not run, for want of their data: the data set tiny") && has("Public. Not measured"));
    CHECK_FALSE(std::filesystem::exists(site / "cache"));
    CHECK(site.query("SELECT instance FROM results") == "j1");

    CHECK_THAT(site.installed({"fetch", "tiny"}).out, has("1 file fetched"));
    CHECK_THAT(site.installed({"fetch"}).out, has("0 files fetched, 1 checked"));
    CHECK(site.installed({"run", "e.yaml"}).status == 0);
    CHECK(site.query("SELECT objective FROM results WHERE items = 2") == "4");
    CHECK_THAT(site.read("results/e.md"), !has("Not "));
}

TEST_CASE("lab fetch tries again after an empty answer and after half of one", "[lab]") {
    const TinySite site;
    site.write("drop", "");
    site.write("cut", "");
    CHECK_THAT(site.installed({"fetch", "tiny"}).out, has("1 file fetched"));
    CHECK_FALSE(std::filesystem::exists(site / "cut"));
}

TEST_CASE("lab fetch keeps no file with a wrong hash, and overwrites none", "[lab]") {
    const TinySite site;
    site.write("site/x/one.txt", "1\n10 4\n5 4\n");
    const Finished changed = site.installed({"fetch", "tiny"});
    CHECK(changed.status == 1);
    CHECK_THAT(changed.err, has("hash"));
    std::filesystem::remove(site / "site/x/one.txt");
    CHECK_THAT(site.installed({"fetch", "tiny"}).err, has("x/one.txt") && has("404"));
    CHECK_FALSE(std::filesystem::exists(site / "cache/packlab/data/strips/tiny/one"));
    CHECK_THAT(site.installed({"fetch", "tony"}).err, has("did you mean \"tiny\""));

    site.write("mine/strips/tiny/one", "1\n10 4\n5 3\n");
    CHECK_THAT(site.installed({"fetch", "tiny"}, "mine").err, has("not the published file"));
    CHECK(site.installed({"run", "e.yaml"}, "mine").status == 0);
    CHECK(site.query("SELECT objective FROM results WHERE items = 1") == "3");
}

TEST_CASE("the index of data sets has the hashes of the reference files, and every experiment plans with them",
          "[lab]") {
    const auto data = shared_file("data");
    if (!data) {
        return;
    }
    const Scratch scratch;
    std::string sums;
    for (const Dataset& dataset : datasets()) {
        for (const DatasetFile& file : dataset.files) {
            sums += file.sha256 + "  " + (*data / dataset.folder / file.name).string() + "\n";
        }
    }
    scratch.write("sums", sums);
    CHECK(scratch.run({"sha256sum", "--check", "sums"}).status == 0);
    for (const auto& entry : std::filesystem::directory_iterator(project_root() / "experiments")) {
        if (entry.path().extension() == ".yaml") {
            const Finished dry =
                scratch.run({"env", "PACKLAB_DATA=" + data->string(), lab_program(), "run", entry.path(), "--dry-run"});
            CAPTURE(entry.path(), dry.err);
            CHECK(dry.status == 0);
            CHECK_THAT(dry.err, !has("is missing"));
        }
    }
}

}  // namespace packlab::tests

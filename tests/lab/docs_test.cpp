#include "model/formats/files.hpp"
#include "model/text.hpp"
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
    const std::string what = GENERATE("solvers", "generators", "constraints");
    INFO("To update: scripts/lab list " + what + " --format md > docs/" + what + ".md");
    CHECK(Scratch().lab({"list", what, "--format", "md"}).out ==
          read_text_file(project_root() / "docs" / (what + ".md")));
    INFO("To update: scripts/lab list " + what + " --format schema > schemas/" + what + ".schema.json");
    CHECK(Scratch().lab({"list", what, "--format", "schema"}).out ==
          read_text_file(project_root() / "schemas" / (what + ".schema.json")));
}

TEST_CASE("the table of auto's methods and Python's keywords are what lab list prints", "[lab]") {
    const auto [what, format, file] = GENERATE(std::tuple("methods", "md", "docs/methods/auto-table.md"),
                                               std::tuple("constraints", "python", "python/packlab/_constraints.py"));
    INFO(std::string("To update: scripts/lab list ") + what + " --format " + format + " > " + file);
    CHECK(Scratch().lab({"list", what, "--format", format}).out == read_text_file(project_root() / file));
}

TEST_CASE("the page on the command line has every command and flag", "[lab]") {
    const std::string page = read_text_file(project_root() / "docs/commands.md");
    const Scratch scratch;
    const auto first_words = [](const std::string& help) {
        std::vector<std::string> words;
        for (const std::string_view line : split(help, "\n")) {
            if (line.size() > 2 && line.starts_with("  ") && line[2] != ' ') {
                words.emplace_back(line.substr(2, line.find_first_of(" =", 2) - 2));
            }
        }
        return words;
    };
    const std::string usage = scratch.lab({"--help"}).out;
    int flags = 0;
    for (const std::string& command : first_words(usage.substr(usage.find("Subcommands:")))) {
        CHECK(page.find("`lab " + command) != std::string::npos);
        for (const std::string& word : first_words(scratch.lab({command, "--help"}).out)) {
            if (word.starts_with('-')) {
                CAPTURE(command, word);
                CHECK(page.find(word.substr(word.find("--"))) != std::string::npos);
                ++flags;
            }
        }
    }
    CHECK(flags > 100);
}

TEST_CASE("the manual's experiments run", "[lab]") {
    int examples = 0;
    for (const char* const page : {"experiments.md", "reports.md", "claims.md"}) {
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

TEST_CASE("the manual takes a Python solver from nothing to a LaTeX table and a checked bundle", "[lab]") {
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
    CHECK(scratch.query("SELECT count(*) FROM results WHERE status = 'ok'", "rerun/rerun.db") == "80");
    CHECK_THAT(scratch.read("results/shelves-table-1.tex"),
               has("\\toprule") && has("shelves order=height & 20 & 20 & "));
}

TEST_CASE("the manual's commands for one's own boxes and cut lists run", "[lab]") {
    const Scratch scratch;
    std::filesystem::create_symlink(lab_program(), scratch / "lab");
    std::filesystem::create_directory_symlink(project_root() / "examples", scratch / "examples");
    for (const char* const page : {"your-boxes.md", "cut-lists.md"}) {
        const std::string commands = code_blocks(page, "sh").at(0);
        const Finished finished = scratch.run({"sh", "-ec", "PATH=$PWD:$PATH\n" + commands});
        CAPTURE(commands, finished.err);
        CHECK(finished.status == 0);
    }
}

TEST_CASE("the manual's MapReduce pipeline gives the solver's packing", "[cluster]") {
    const Scratch scratch;
    std::filesystem::create_symlink(lab_program(), scratch / "lab");
    CHECK(scratch.run({"sh", "-ec", "PATH=$PWD:$PATH\n" + code_blocks("mapreduce.md", "sh").at(0)}).status == 0);
    CHECK(scratch.read("streamed.json") == scratch.read("solved.json"));
    scratch.write("e.yaml", code_blocks("mapreduce.md", "yaml").at(0));
    CHECK_THAT(scratch.lab({"run", "e.yaml", "--dry-run"}).out, has("2 runs to do"));
}

TEST_CASE("the README's command for a spreadsheet writes a load plan", "[lab]") {
    const Scratch scratch;
    std::filesystem::create_directory(scratch / "scripts");
    std::filesystem::create_symlink(lab_program(), scratch / "scripts/lab");
    std::filesystem::create_directory_symlink(project_root() / "examples", scratch / "examples");
    const std::string commands = code_blocks("../README.md", "sh").at(0);
    REQUIRE(scratch.run({"sh", "-ec", commands.substr(commands.find("scripts/lab solve"))}).status == 0);
    CHECK_THAT(scratch.read("plan.html"), has("<canvas"));
}

TEST_CASE("lab init writes an experiment that runs, and overwrites none", "[lab]") {
    const Scratch scratch;
    CHECK(scratch.lab({"init", "mine"}).out == "Wrote mine.yaml. Next: lab run mine.yaml\n");
    CHECK_THAT(scratch.lab({"run", "mine", "--dry-run"}).out, has("18 runs to do"));
    CHECK(scratch.lab({"init", "mine.yaml"}).status == 2);
    CHECK_THAT(scratch.lab({"run", "speedupp"}).err, has("did you mean \"speedup\""));
}

TEST_CASE("the JSON Schemas take what the lab reads and writes, and no misspelt key", "[lab]") {
    const Scratch scratch;
    if (scratch.run({"/usr/bin/env", "/usr/bin/python3", "-c", "import jsonschema, yaml"}).status != 0) {
        skip("there is no python3-jsonschema or python3-yaml");
        return;
    }
    const auto is_valid = [&](const std::string& schema, const std::filesystem::path& file) {
        const Finished checked = scratch.run({"/usr/bin/python3", project_root() / "tests/fixtures/validate.py",
                                              project_root() / "schemas" / (schema + ".schema.json"), file});
        UNSCOPED_INFO(checked.err);
        return checked.status == 0;
    };
    for (const auto& entry : std::filesystem::directory_iterator(project_root() / "experiments")) {
        CHECK((entry.path().extension() != ".yaml" || is_valid("experiment", entry.path())));
    }
    std::ignore = scratch.lab({"generate", "mixed-bins", "-o", "i.json"});
    std::ignore = scratch.lab({"solve", "i.json", "--evaluations", "1", "-o", "p.json"});
    CHECK(is_valid("instance", "i.json"));
    CHECK(is_valid("packing", "p.json"));
    scratch.write("e.yaml", "instances: {generator: br}\nsolvers: {solver: auto}\nseed: 1");
    CHECK_FALSE(is_valid("experiment", "e.yaml"));
}

TEST_CASE("every bundled experiment is valid in both profiles", "[lab]") {
    const Scratch scratch;
    const std::string listed = scratch.lab({"list", "experiments"}).out;
    for (const auto& entry : std::filesystem::directory_iterator(project_root() / "experiments")) {
        if (entry.path().extension() == ".yaml") {
            CHECK_THAT(listed, has(entry.path().filename().string()));
            for (const char* const profile : {"quick", "full"}) {
                const Finished dry =
                    scratch.lab({"run", entry.path().stem().string(), "--dry-run", "--profile", profile});
                INFO(dry.err);
                CHECK((dry.status == 0 || dry.err.ends_with("there is nothing to run without that data\n")));
            }
        }
    }
}

}  // namespace packlab::tests

// The cases of ../shared/data/cases, whose README says what the keys of `expected.json` mean.

#include <algorithm>

#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

std::vector<std::string> words_for(const std::filesystem::path& folder, const Node& expected) {
    std::vector<std::string> words{"solve", folder / "instance.json", "-o", "p.json"};
    if (!std::filesystem::exists(words[1])) {
        words[1] = folder / (std::filesystem::exists(folder / "items.csv") ? "items.csv" : "items.xlsx");
        words.insert(words.end(), {"--problem", expected.text_or("problem", "bin-packing")});
    }
    if (std::filesystem::exists(folder / "containers.csv")) {
        words.insert(words.end(), {"--containers", folder / "containers.csv"});
    }
    for (const Node& flag : expected.find("flags") != nullptr ? expected.at("flags").elements() : std::vector<Node>{}) {
        words.push_back(flag.text());
    }
    if (std::ranges::count(words, "--evaluations") == 0) {
        const std::string problem = expected.text_or("problem", "");
        const bool has_bins = problem.empty() ? read_text_file(words[1]).find("bin-packing") != std::string::npos
                                              : problem == "bin-packing";
        words.emplace_back(has_bins ? "--evaluations=300"
                                    : (problem.empty() ? "--evaluations=30000" : "--evaluations=3000"));
    }
    return words;
}

void check_figures(const Node& packing, const Node& expected) {
    double packed = 0;
    for (const Node& bin : packing.at("bins").elements()) {
        packed += static_cast<double>(bin.at("placements").elements().size());
    }
    const auto figure = [&](const char* key, double otherwise) {
        return expected.find(key) != nullptr ? std::stod(expected.at(key).text()) : otherwise;
    };
    const double objective = std::stod(packing.at("objective").text());
    const auto bins = static_cast<double>(packing.at("bins").elements().size());
    CHECK(packed == figure("packed", packed));
    CHECK(packed >= figure("packed_at_least", 0));
    CHECK(bins == figure("bins", bins));
    CHECK(objective == figure("objective", objective));
    CHECK(objective >= figure("at_least", 0));
    CHECK(objective <= figure("objective_at_most", objective));
    CHECK(std::stod(packing.at("bound").text()) <= figure("bound_at_most", 1e300));
}

bool has_allowed_warning(const Finished& solved, const Node& expected) {
    const Node* const topic = expected.find("may_warn_of");
    const std::string said = lower_case(solved.out + solved.err);
    return topic != nullptr && std::ranges::any_of(split(said, "\n"), [&](std::string_view line) {
               return line.find("warning") != std::string_view::npos &&
                      line.find(lower_case(topic->text())) != std::string_view::npos;
           });
}

}  // namespace

TEST_CASE("the cases of loads, cuts, rules, searches and sheets get their known answers", "[lab]") {
    const auto folder = shared_file(std::string("data/cases/") + GENERATE("loads", "cuts", "repeats", "search",
                                                                          "sheets", "rules", "sense", "more-sheets"));
    const Scratch scratch;
    for (const auto& entry :
         folder ? std::filesystem::directory_iterator(*folder) : std::filesystem::directory_iterator()) {
        const Node expected = parse_json(read_text_file(entry.path() / "expected.json"), "expected");
        const Finished solved = scratch.lab(words_for(entry.path(), expected));
        CAPTURE(entry.path(), solved.err);
        CHECK_THAT(lower_case(solved.out + solved.err), has(lower_case(expected.text_or("must_mention", ""))));
        if (const Node* const wrong = expected.find("must_not_mention")) {
            CHECK_THAT(solved.out + solved.err, !has(wrong->text()));
        }
        if ((solved.status != 2 || expected.find("may_refuse") == nullptr) && !has_allowed_warning(solved, expected)) {
            REQUIRE(solved.status == 0);
            check_figures(parse_json(scratch.read("p.json"), "p.json"), expected);
        }
    }
}

}  // namespace packlab::tests

#include <algorithm>
#include <fstream>
#include <map>
#include <set>

#include "model/formats/files.hpp"
#include "model/text.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

/// The folders that docs/architecture.md gives for the layer, from the lowest.
std::vector<std::string> stated_order(const std::string& layer) {
    const std::string page = read_text_file(project_root() / "docs/architecture.md");
    const std::size_t row = page.find("| `" + layer + "/` |", page.find("## The order of folders"));
    REQUIRE(row != std::string::npos);
    const std::vector<std::string_view> words =
        split(std::string_view(page).substr(row, page.find('\n', row) - row), "`");
    std::vector<std::string> folders;
    for (std::size_t index = 3; index < words.size(); index += 2) {
        folders.push_back(words[index] == "./" ? layer + "/" : layer + "/" + std::string(words[index]));
    }
    return folders;
}

/// The place of the file's folder; -1 if the order leaves it out.
std::ptrdiff_t place_in(const std::vector<std::string>& order, const std::filesystem::path& file) {
    const auto found = std::ranges::find(order, file.parent_path().string() + "/");
    return found != order.end() ? found - order.begin() : -1;
}

/// The full names of the types that the file defines directly in a named namespace.
std::set<std::string> types_defined_in(const std::filesystem::path& file) {
    std::set<std::string> types;
    std::vector<std::string> namespaces;
    std::ifstream lines(file);
    for (std::string line; std::getline(lines, line);) {
        const std::vector<std::string_view> words = split(line, " ");
        if (line.starts_with("namespace ") && line.ends_with('{')) {
            namespaces.push_back((namespaces.empty() ? "" : namespaces.back()) + std::string(words[1]) + "::");
        } else if (line.starts_with("}  // namespace") && !namespaces.empty()) {
            namespaces.pop_back();
        } else if ((line.starts_with("struct ") || line.starts_with("class ") || line.starts_with("enum class ")) &&
                   line.find('{') != std::string::npos && !namespaces.empty() &&
                   namespaces.back().find('{') == std::string::npos) {
            types.insert(namespaces.back() + std::string(words[line.starts_with("enum") ? 2 : 1]));
        }
    }
    return types;
}

}  // namespace

// The linker would silently keep one type's constructors for both.
TEST_CASE("no two files define a type of the same name", "[layers]") {
    std::map<std::string, std::filesystem::path> homes;
    for (const char* layer : {"model", "generators", "solvers", "gpu", "reports", "lab"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(project_root() / layer)) {
            if (entry.path().extension() != ".cpp" && entry.path().extension() != ".hpp") {
                continue;
            }
            for (const std::string& type : types_defined_in(entry.path())) {
                CAPTURE(type);
                CHECK(homes.try_emplace(type, entry.path()).first->second == entry.path());
            }
        }
    }
    CHECK(homes.at("packlab::Instance").filename() == "instance.hpp");
}

TEST_CASE("the folders of each layer include only those before them in the manual's order", "[layers]") {
    const std::string layer = GENERATE("model", "solvers", "reports", "lab");
    const std::vector<std::string> order = stated_order(layer);
    int includes = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_root() / layer)) {
        if (entry.path().extension() != ".cpp" && entry.path().extension() != ".hpp") {
            continue;
        }
        const std::filesystem::path file = entry.path().lexically_relative(project_root());
        CAPTURE(file);
        REQUIRE(place_in(order, file) >= 0);
        std::ifstream lines(entry.path());
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with("#include \"" + layer + "/")) {
                CAPTURE(line);
                CHECK(place_in(order, split(line, "\"")[1]) <= place_in(order, file));
                ++includes;
            }
        }
    }
    CHECK(includes > 20);
}

TEST_CASE("no solver includes the verifier, which could then not check it", "[layers]") {
    int files = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_root() / "solvers")) {
        if (entry.is_regular_file()) {
            CAPTURE(entry.path());
            CHECK(read_text_file(entry.path()).find("#include \"model/verifier/") == std::string::npos);
            ++files;
        }
    }
    CHECK(files > 100);
}

TEST_CASE("the supported headers that the manual lists are there", "[layers]") {
    const std::string page = read_text_file(project_root() / "docs/install.md");
    int headers = 0;
    for (const std::string_view word : split(page, "`")) {
        if (word.ends_with(".hpp")) {
            CAPTURE(word);
            CHECK(std::filesystem::exists(project_root() / word));
            ++headers;
        }
    }
    CHECK(headers > 20);
}

}  // namespace packlab::tests

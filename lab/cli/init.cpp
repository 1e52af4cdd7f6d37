#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/system/bundle.hpp"
#include "lab/system/shell.hpp"
#include "model/formats/files.hpp"

namespace packlab::cli {
namespace {

constexpr std::string_view starter = R"yaml(
instances:                 # a list or a range is an axis; all axes are crossed
  - generator: br          # `lab list generators`
    set: [1, 7, 15]
    number: 1..3
  # - files: orders/*.csv  # relative to this file
  #   container: 587x233x220
  #   problem: container-loading

solvers:                   # `lab list solvers`
  - solver: auto
  - solver: cage-sa
  # - solver: mine
  #   command: [python3, mine.py, "{instance}", "{packing}", "{time_limit}"]

seeds: [1]
budget: {seconds: 0.2}
)yaml";

}  // namespace

ExitStatus init(const std::string& name) {
    std::error_code ignored;
    std::filesystem::path path = name;
    if (std::filesystem::is_directory(path, ignored) || !path.has_filename()) {
        path /= "experiment.yaml";
    } else if (path.extension() != ".yaml" && path.extension() != ".yml") {
        path += ".yaml";
    }
    if (exists(std::filesystem::symlink_status(path, ignored))) {
        throw InputError({path.string()}, "this file is there already; give another name");
    }
    write_text_file(path, fmt::format("# yaml-language-server: $schema={}{}",
                                      (bundle_folder() / "schemas/experiment.schema.json").string(), starter));
    std::cout << fmt::format("Wrote {}. Next: {}\n", path.string(), shell_text({"lab", "run", path.string()}));
    return done;
}

}  // namespace packlab::cli

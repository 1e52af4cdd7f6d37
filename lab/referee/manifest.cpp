#include "lab/referee/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lab/referee/zip_file.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"

namespace packlab::referee {
namespace {

constexpr int bundle_format = 1;

std::string path_in(const Node& node) {
    if (!stays_inside(node.text()) || (node.key() != "experiment" && node.text().find(':') != std::string::npos)) {
        node.refuse(fmt::format("\"{}\" lies outside the bundle's folder", on_one_line(node.text())));
    }
    return node.text();
}

}  // namespace

std::string manifest_json(const Manifest& manifest) {
    std::vector<std::string> variables;
    for (auto [name, folders] : manifest.variables) {
        std::ranges::transform(folders, folders.begin(), json_string);
        variables.push_back(fmt::format("{}: [{}]", json_string(name), fmt::join(folders, ", ")));
    }
    std::vector<std::string> hashes;
    for (const auto& [name, hash] : manifest.hashes) {
        hashes.push_back(fmt::format("\n  {}: {}", json_string(name), json_string(hash)));
    }
    return fmt::format(
        "{{\"format\": {}, \"name\": {}, \"profile\": {}, \"digest\": {},\n \"experiment\": {}, \"variables\": "
        "{{{}}},\n \"hashes\": {{{}}}}}\n",
        bundle_format, json_string(manifest.name), json_string(manifest.profile), json_string(manifest.digest),
        json_string(manifest.experiment), fmt::join(variables, ", "), fmt::join(hashes, ","));
}

Manifest checked_manifest(const std::filesystem::path& folder, const std::vector<std::string>& files) {
    const std::filesystem::path path = folder / manifest_name;
    const Node root = parse_json(read_text_file(path), path.string());
    if (root.at("format").whole() > bundle_format) {
        root.refuse("a newer PackLab wrote this bundle");
    }
    Manifest manifest{root.at("name").text(), root.at("profile").text(), root.at("digest").text(),
                      path_in(root.at("experiment"))};
    root.at("variables").allow_only({"PATH", "PYTHONPATH", "PACKLAB_DATA"});
    for (const Node& variable : root.at("variables").members()) {
        std::ranges::transform(variable.elements(), std::back_inserter(manifest.variables[variable.key()]), path_in);
    }
    for (const Node& file : root.at("hashes").members()) {
        if (!stays_inside(file.key()) || hash_of_file(folder / file.key()) != file.text()) {
            file.refuse(fmt::format("\"{}\" is missing, or has changed since it was bundled", on_one_line(file.key())));
        }
        manifest.hashes[file.key()] = file.text();
    }
    for (const std::string& name : files) {
        if (name != manifest_name && !manifest.hashes.contains(name)) {
            root.refuse(fmt::format("\"{}\" was added since it was bundled", on_one_line(name)));
        }
    }
    return manifest;
}

}  // namespace packlab::referee

#include "lab/cli/report_files.hpp"

#include <map>

#include "lab/system/hash.hpp"
#include "model/formats/files.hpp"
#include "model/text.hpp"

namespace packlab::cli {

void write_report_files(const std::filesystem::path& folder, const std::string& stem,
                        const std::vector<reports::OutputFile>& files, const std::set<std::string>& endings) {
    const std::filesystem::path list = folder / ("." + stem + ".files");
    std::error_code ignored;
    const std::string before = std::filesystem::is_regular_file(list, ignored) ? read_text_file(list) : "";
    std::map<std::string, std::string> hashes;
    for (const reports::OutputFile& file : files) {
        write_text_file(folder / file.name, file.text);
        if (file.name.starts_with(stem + "-")) {
            hashes[file.name] = hash_of(file.text);
        }
    }
    for (const std::string_view line : split(before, "\n")) {
        const std::vector<std::string_view> words = split(line, " ");
        const std::string name(words.size() == 2 ? words.back() : "");
        const std::filesystem::path path = folder / name;
        if (!name.starts_with(stem + "-") || name.find('/') != std::string::npos || hashes.contains(name) ||
            !std::filesystem::is_regular_file(path, ignored)) {
            continue;
        }
        if (!endings.contains(path.extension())) {
            hashes[name] = words.front();
        } else if (hash_of_file(path) == words.front()) {
            std::filesystem::remove(path, ignored);
        }
    }
    std::string text;
    for (const auto& [name, hash] : hashes) {
        text.append(hash).append(" ").append(name).append("\n");
    }
    if (text.empty()) {
        std::filesystem::remove(list, ignored);
    } else {
        write_text_file(list, text);
    }
}

}  // namespace packlab::cli

#include "model/formats/instance_file.hpp"

#include <fmt/format.h>

#include "model/formats/benchmark_files.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"

namespace packlab {

InstanceFile::InstanceFile(const std::filesystem::path& path) : source_(path.string()) {
    const std::string text = read_text_file(path);
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string::npos) {
        throw InputError({source_}, "the file is empty");
    }
    if (text[first] == '{' || path.extension() == ".json") {
        entries_.emplace_back(read_instance_json(text, source_));
    } else if (text[first] >= '0' && text[first] <= '9') {
        entries_ = read_benchmark_file(text, source_);
    } else {
        throw InputError({source_, 1}, "this is neither a JSON instance nor a benchmark file of numbers");
    }
}

const InstanceDraft& InstanceFile::at(std::int64_t number, const Location& where) const {
    if (number < 1 || number > size()) {
        throw InputError(where,
                         fmt::format("{} has no instance {}; give a number from 1 to {}", source_, number, size()));
    }
    const FileEntry& entry = entries_[number - 1];
    if (const auto* const error = std::get_if<InputError>(&entry)) {
        throw InputError(*error);
    }
    return std::get<InstanceDraft>(entry);
}

}  // namespace packlab

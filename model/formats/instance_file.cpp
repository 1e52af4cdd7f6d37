#include "model/formats/instance_file.hpp"

#include <fmt/format.h>

#include <tuple>

#include "model/formats/carton_orders.hpp"
#include "model/formats/encoding.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/layouts.hpp"
#include "model/formats/or_datasets.hpp"
#include "model/sheets/table.hpp"
#include "model/text.hpp"

namespace packlab {

InstanceFile::InstanceFile(const std::filesystem::path& path, std::optional<char> decimal_mark)
    : InstanceFile(read_file(path), path, decimal_mark) {}

InstanceFile::InstanceFile(std::string bytes, const std::filesystem::path& path, std::optional<char> decimal_mark)
    : InstanceFile(sheets::Options{decimal_mark}, std::move(bytes), path) {}

InstanceFile::InstanceFile(const sheets::Options& options, std::string bytes, const std::filesystem::path& path)
    : source_(path.string()) {
    std::vector<std::string> notes;
    const std::string text = decoded_text(std::move(bytes), {source_}, &notes);
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string::npos) {
        throw InputError({source_}, "the file is empty");
    }
    const std::string extension = lower_case(path.extension().string());
    const std::string start = text.substr(first, 2000);
    const bool is_sheet = extension == ".csv" || extension == ".tsv" || (start.front() < '0' || start.front() > '9') ||
                          lower_case(start).find("width") != std::string::npos;
    if (!options.layout.empty()) {
        entries_ = in_given_layout(options.layout, options.place_of_layout, text, source_);
    } else if (start.front() == '{' || extension == ".json") {
        entries_.emplace_back(is_or_datasets_json(text) ? read_or_datasets_json(text, source_)
                                                        : read_instance_json(text, source_));
    } else if (is_carton_orders(start)) {
        if (options.stands_alone) {
            throw InputError({source_}, "these orders need the file boxes.csv beside them; use lab solve");
        }
        entries_ = read_carton_orders(text, path);
    } else {
        // A layout that agreed with more lines than these was meant, though the file starts with a word.
        constexpr int lines_of_chance = 3;
        LayoutChoice choice =
            extension != ".csv" && extension != ".tsv" ? in_any_layout(text, source_) : LayoutChoice{};
        entries_ = std::move(choice.entries);
        if (choice.why &&
            (!is_sheet || (choice.line_reached > lines_of_chance && !sheets::has_header(text, options)))) {
            throw InputError(*choice.why);
        }
        if (entries_.empty()) {
            entries_.emplace_back(sheets::read_item_sheet(text, source_, options));
        }
    }
    if (InstanceDraft* const draft = entries_.empty() ? nullptr : std::get_if<InstanceDraft>(entries_.data())) {
        draft->notes.insert(draft->notes.begin(), notes.begin(), notes.end());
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

InstanceDraft InstanceFile::take(std::int64_t number, const Location& where) {
    std::ignore = at(number, where);
    return std::move(std::get<InstanceDraft>(entries_[number - 1]));
}

}  // namespace packlab

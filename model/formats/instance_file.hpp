#pragma once

#include <filesystem>
#include <variant>
#include <vector>

#include "model/instance_draft.hpp"
#include "model/sheets/sheet.hpp"

namespace packlab {

/// One of a file's instances, or what is wrong with it. A bad row spoils its own instance and no other.
using FileEntry = std::variant<InstanceDraft, InputError>;

/// The instances of a file in any known format, which is told by its content.
class InstanceFile {
public:
    /// `decimal_mark` is for a spreadsheet, if the user has said.
    explicit InstanceFile(const std::filesystem::path& path, std::optional<char> decimal_mark = std::nullopt);

    /// From the bytes of a file with that path.
    InstanceFile(std::string bytes, const std::filesystem::path& path, std::optional<char> decimal_mark);

    /// Likewise, with all that the user has said of a spreadsheet.
    InstanceFile(const sheets::Options& options, std::string bytes, const std::filesystem::path& path);

    [[nodiscard]] std::int64_t size() const { return std::ssize(entries_); }

    /// Counts from 1. `where` is the place that asks for this number.
    [[nodiscard]] const InstanceDraft& at(std::int64_t number, const Location& where) const;

    /// Likewise, without a copy. The file no longer has it.
    [[nodiscard]] InstanceDraft take(std::int64_t number, const Location& where);

    /// Of the instance with that number, if it has one.
    [[nodiscard]] const InputError* error_at(std::int64_t number) const {
        return std::get_if<InputError>(&entries_[number - 1]);
    }

private:
    std::string source_;
    std::vector<FileEntry> entries_;
};

}  // namespace packlab

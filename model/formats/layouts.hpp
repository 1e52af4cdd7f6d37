#pragma once

// The layouts of public benchmark files, and which of them a file is in.

#include <span>

#include "model/formats/instance_file.hpp"

namespace packlab {

struct FileLayout {
    std::string_view name;
    std::string_view files;
    std::string_view description;
};

/// Of several that fit, the first is taken.
std::span<const FileLayout> file_layouts();

struct LayoutChoice {
    std::vector<FileEntry> entries;  ///< With a note of the layout, or a warning if others fit too.
    std::optional<InputError> why;   ///< If none fits: where the nearest one fails.
    int line_reached = 0;            ///< By that one.
};

LayoutChoice in_any_layout(std::string_view text, const std::string& source);

/// `layout` is a description, or names between commas. Throws InputError.
std::vector<FileEntry> in_given_layout(std::string_view layout, const Location& where, std::string_view text,
                                       const std::string& source);

}  // namespace packlab

#pragma once

// The one reader of benchmark files. It follows a description, whose notation is in docs/formats.md.

#include "model/formats/instance_file.hpp"

namespace packlab {

/// What came of following a description.
struct LayoutReading {
    std::vector<FileEntry> entries;
    std::optional<InputError> misfit;    ///< The first place where the file does not agree.
    std::optional<InputError> oversize;  ///< The first piece that fits no container, however it is turned.
};

/// Throws InputError, at `where`, if the description itself is wrong.
LayoutReading read_in_layout(std::string_view description, const Location& where, std::string_view text,
                             const std::string& source);

}  // namespace packlab

#pragma once

#include "model/formats/instance_file.hpp"

namespace packlab {

using FileReader = std::vector<FileEntry> (*)(std::string_view text, const std::string& source);

/// For the public files of sheets, bars and knapsacks that docs/formats.md lists. Null if the text starts like none.
FileReader reader_of_cutting_file(std::string_view text);

}  // namespace packlab

#pragma once

#include "reports/pictures/layout.hpp"

namespace packlab::cli {

/// For the notes on an input.
void print_note(const std::string& note);

/// Writes the packing to the outputs, or else prints it; and then its summary, and the lines on its `methods`.
void present(const reports::Layout& layout, const std::vector<std::string>& outputs, std::string_view found,
             const std::vector<std::string>& methods = {});

}  // namespace packlab::cli

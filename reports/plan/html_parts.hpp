#pragma once

#include <string>
#include <vector>

namespace packlab::reports {

std::string table_row(std::string_view tag, const std::vector<std::string>& cells);

/// Warnings, and what is left out, stand out.
std::string bullet_list(const std::vector<std::string>& lines);

}  // namespace packlab::reports

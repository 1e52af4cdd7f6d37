#pragma once

#include <filesystem>
#include <set>

#include "reports/formats/output.hpp"

namespace packlab::cli {

/// Writes them, and removes the files with these endings that this report wrote before and has no more. A list in the
/// folder tells which those are; a file that has been edited since then stays.
void write_report_files(const std::filesystem::path& folder, const std::string& stem,
                        const std::vector<reports::OutputFile>& files, const std::set<std::string>& endings);

}  // namespace packlab::cli

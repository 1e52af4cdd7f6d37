#pragma once

#include <string>
#include <vector>

#include "reports/pictures/layout.hpp"

namespace packlab::planning {

enum class Content { instance, packing };

/// Before the work, so that none is lost to a wrong name. No output may be one of the `inputs`.
void check_outputs(const std::vector<std::string>& outputs, Content content, const std::vector<std::string>& inputs);

/// To each of the files, in the format that its name says. The packing is in the order of loading.
void write_packing(const std::vector<std::string>& outputs, const reports::Layout& layout);

/// A name for each file that a plan of the instance can give: plan.html and so on, and offcuts.csv.
std::vector<std::string> files_of(const Instance& instance);

/// Of one of those. Throws InputError for any other name.
std::string file_text(const reports::Layout& layout, const std::string& name);

/// Before the search, so that none is wasted.
void check_outputs_suit(const std::vector<std::string>& outputs, const Instance& instance);

/// Likewise. `others` are the inputs and the outputs.
void check_offcuts_file(const std::string& path, const std::vector<std::string>& others, const Instance& instance);

}  // namespace packlab::planning

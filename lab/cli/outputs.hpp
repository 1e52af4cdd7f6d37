#pragma once

#include <string>
#include <vector>

#include "model/packing.hpp"

namespace packlab::cli {

/// Before the work, so that none is lost to a wrong name. No output may be the `input` file.
void check_outputs(const std::vector<std::string>& outputs, const std::string& input);

/// To each of the files, with the instance's bound.
void write_packing(const std::vector<std::string>& outputs, const Instance& instance, const Packing& packing);

}  // namespace packlab::cli

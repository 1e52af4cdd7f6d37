#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/formats/node.hpp"
#include "model/packing.hpp"

namespace packlab {

std::string packing_json(const Instance& instance, const Packing& packing, std::optional<double> bound = std::nullopt);

/// A packing as a file states it, not yet verified.
struct StatedPacking {
    Instance instance;  ///< In finer units than before, if the packing has more decimal places than the instance.
    Packing packing;
    std::optional<double> objective;
    std::optional<std::string> fault;  ///< Something that `packing` cannot even express, such as an unknown item.
};

/// Throws InputError if the text is not in the packing format. Keys that the format lacks are passed over.
StatedPacking read_packing_json(std::string_view text, const std::string& source, const Instance& instance);

/// From the same form, already parsed.
StatedPacking packing_in(const Node& root, const Instance& instance);

/// The first thing wrong with the packing or with the objective that it states.
std::optional<std::string> find_fault(const StatedPacking& stated);

}  // namespace packlab

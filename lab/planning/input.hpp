#pragma once

// The instance that the arguments name. Each function throws InputError.

#include "lab/planning/arguments.hpp"
#include "reports/pictures/layout.hpp"

namespace packlab::planning {

struct Input {
    reports::Layout layout;             ///< The instance, its units and how its files were read; no packing yet.
    std::string_view usual_preference;  ///< What its user gets unasked.
    std::optional<std::array<double, 2>> dropped_door;  ///< A named container's, which the solver cannot honour.
};

/// Gets the notes on the input before the instance is checked, so that they also come before an error.
using NoteSink = std::function<void(const std::string&)>;

/// As its source states it: only the overrides that say how to read it have had an effect.
InstanceDraft stated_draft(const InstanceArguments& arguments);

/// From a file, a generator or what is held.
Input read_input(const InstanceArguments& arguments, const NoteSink& on_note = {});

/// Likewise, if the solver takes the instance.
Input read_input_for(const Solver& solver, const InstanceArguments& arguments, const NoteSink& on_note = {});

/// The cutting of the generator that made the instance, as a packing.
std::string optimum_json(const InstanceArguments& arguments, const Instance& instance);

}  // namespace packlab::planning

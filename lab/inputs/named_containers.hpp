#pragma once

#include "model/instance_draft.hpp"

namespace packlab {

/// Of experiments/containers.csv, with typical inner sizes and payloads.
struct NamedContainers {
    InstanceDraft draft;
    std::vector<std::string> sources;  ///< Of each.
};

const NamedContainers& named_containers();

/// For "40hc", or with another height "epal:1.2m". Nothing if the text does not start with such a name.
/// Throws InputError for a height that is not a length.
std::optional<ContainerDraft> container_named(std::string_view text, const Location& where);

/// Of an instance's JSON. That a named pallet is one does not count, so its stored runs stay done.
std::string hash_of_instance(std::string json);

}  // namespace packlab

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

/// Whether the only container has a name from the table and that name's door, in whatever unit. Such a door is a
/// typical figure, so a solver that cannot honour it goes without.
bool has_named_door(const InstanceDraft& draft);
void drop_named_door(InstanceDraft& draft);

/// A warning if some box of the packing would not pass that door. The lengths are in the instance's units.
std::optional<std::string> door_warning(const Instance& instance, const Packing& packing,
                                        const std::array<double, 2>& door);

/// The width and the height of the draft's named door.
std::array<double, 2> named_door_of(const InstanceDraft& draft);

/// Of an instance's JSON. That a named pallet is one does not count, so its stored runs stay done.
std::string hash_of_instance(std::string json);

}  // namespace packlab

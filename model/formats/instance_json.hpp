#pragma once

#include <string>
#include <string_view>

#include "model/formats/node.hpp"
#include "model/instance_draft.hpp"

namespace packlab {

/// An unknown key is refused: a misspelt constraint must not be dropped in silence.
InstanceDraft read_instance_json(std::string_view text, const std::string& source);

std::string instance_json(const Instance& instance);

/// From the same form, already parsed.
InstanceDraft instance_in(const Node& root);
std::vector<ContainerDraft> containers_in(const Node& list);

}  // namespace packlab

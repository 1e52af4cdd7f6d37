#pragma once

// The files that a user names, in any format, workbooks too. Everything throws InputError.

#include "model/formats/instance_file.hpp"
#include "model/formats/node.hpp"

namespace packlab {

/// What the user has said of how to read them.
struct Reading {
    sheets::Options sheet;
    std::optional<std::string> worksheet;
    std::optional<std::string> containers_worksheet;
};

/// What a program hands over in place of a file: the JSON form, or a sheet as CSV.
using HeldInput = std::shared_ptr<const std::variant<Node, std::string>>;

/// The instances of a file, with what was noted while it was unpacked.
struct Source {
    InstanceFile file;
    std::vector<std::string> notes;
    bool has_containers_worksheet = false;
};

Source read_source(const std::filesystem::path& path, const Reading& reading);

/// A draft with only its containers, and how they were read.
InstanceDraft read_container_source(const std::filesystem::path& path, const Reading& reading);

/// The items, or only the containers. Messages call a sheet `name`.
InstanceDraft read_held(const HeldInput& input, const std::string& name, sheets::Listing listing,
                        const Reading& reading);

}  // namespace packlab

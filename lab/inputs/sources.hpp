#pragma once

// The files that a user names, in any format, workbooks too. Everything throws InputError.

#include "model/formats/instance_file.hpp"

namespace packlab {

/// What the user has said of how to read them.
struct Reading {
    sheets::Options sheet;
    std::optional<std::string> worksheet;
    std::optional<std::string> containers_worksheet;
};

/// The instances of a file, with what was noted while it was unpacked.
struct Source {
    InstanceFile file;
    std::vector<std::string> notes;
    bool has_containers_worksheet = false;
};

Source read_source(const std::filesystem::path& path, const Reading& reading);

/// A draft with only its containers, and how they were read.
InstanceDraft read_container_source(const std::filesystem::path& path, const Reading& reading);

}  // namespace packlab

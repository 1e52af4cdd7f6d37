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

/// Of a file that was handed over.
using FileBytes = std::shared_ptr<const std::string>;

/// The instances of a file, with what was noted while it was unpacked.
struct Source {
    InstanceFile file;
    std::vector<std::string> notes;
    bool has_containers_worksheet = false;
    FileBytes workbook;  ///< If it has one.
};

Source read_source(const std::filesystem::path& path, const Reading& reading);

/// A draft with only its containers, and how they were read.
InstanceDraft read_container_source(const std::filesystem::path& path, const Reading& reading);

// Likewise from a file's bytes. No file is opened.
Source source_in(const std::string& bytes, const std::string& name, Reading reading);
InstanceDraft container_source_in(const std::string& bytes, const std::string& name, const Reading& reading);

/// A CSV file or a worksheet, as the sheets' reader gets it.
struct SheetText {
    std::string csv;
    sheets::Options options;
    std::vector<std::string> notes;
};

SheetText sheet_text_in(const std::string& bytes, const std::string& name, sheets::Listing listing,
                        const Reading& reading);

bool has_containers_worksheet(const std::string& bytes, const std::string& name, const Reading& reading);

/// The items, or only the containers. Messages call a sheet `name`.
InstanceDraft read_held(const HeldInput& input, const std::string& name, sheets::Listing listing,
                        const Reading& reading);

}  // namespace packlab

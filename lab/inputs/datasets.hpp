#pragma once

// Public benchmark files. PackLab ships only their addresses and hashes, in experiments/datasets.

#include <filesystem>
#include <string>
#include <vector>

#include "model/errors.hpp"

namespace packlab {

struct DatasetFile {
    std::string name;
    std::string path;  ///< After the set's address.
    std::string sha256;
};

struct Dataset {
    std::string name;
    std::filesystem::path folder;  ///< Within the data folder.
    std::string authors;
    std::string address;             ///< Empty if it has no pinned one.
    std::vector<DatasetFile> files;  ///< Likewise.
    std::string layout;              ///< Of its files, as for --layout. Empty if their content tells.
};

const std::vector<Dataset>& datasets();

/// Throws InputError, with a suggestion.
const Dataset& dataset_named(std::string_view name, const Location& where);

/// PACKLAB_DATA, or else the user's cache.
std::filesystem::path data_folder();

/// Whether all of its files are in the data folder.
bool is_present(const Dataset& dataset);

/// Whether the file holds instances of the set. Two sets may share a folder.
bool is_part_of(const Dataset& dataset, const std::filesystem::path& file);

/// Says that it is missing, and how to get it.
std::string absence_text(const Dataset& dataset);

}  // namespace packlab

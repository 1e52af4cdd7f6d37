#pragma once

#include <filesystem>

#include "lab/system/descriptor.hpp"

namespace packlab {

/// Names that one program at a time can hold. Each is a lock on a byte far beyond the end of the database's file, so
/// it needs no file of its own and ends with its program, however that ends. Where the file system has no locks, every
/// claim succeeds.
///
/// It must outlive the database's connections: closing any descriptor of a file drops SQLite's locks on it.
class Claims {
public:
    void open(const std::filesystem::path& database);

    /// False if another program has it, and `waits` is false.
    [[nodiscard]] bool take(std::string_view name, bool waits) const;
    void give_up(std::string_view name) const;

private:
    Descriptor file_;
};

}  // namespace packlab

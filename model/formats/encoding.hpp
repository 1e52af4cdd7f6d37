#pragma once

#include <string>

#include "model/errors.hpp"

namespace packlab {

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or else Windows-1252. Lines that end in a bare carriage
/// return end in a line feed. Throws InputError if the bytes are no text.
/// Windows-1252 is a guess, which is added to the `notes` if there are any.
std::string decoded_text(std::string bytes, const Location& where, std::vector<std::string>* notes = nullptr);

}  // namespace packlab

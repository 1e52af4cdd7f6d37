#include "model/formats/utf8.hpp"

#include <array>
#include <bit>

namespace packlab {
namespace {

/// By the number of bytes.
constexpr std::array<char32_t, 5> least_character{0, 0, 0x80, 0x800, 0x10000};

}  // namespace

char32_t take_character(std::string_view& text) {
    const std::string_view bytes = text;
    text.remove_prefix(1);
    const auto lead = static_cast<unsigned char>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0) {
        return lead;
    }
    if (length == 1 || length > 4 || length > bytes.size()) {
        return replacement_character;
    }
    char32_t character = lead & (0x7FU >> length);
    for (const unsigned char byte : bytes.substr(1, length - 1)) {
        if (std::countl_one(byte) != 1) {
            return replacement_character;
        }
        character = character << 6U | (byte & 0x3FU);
    }
    const bool is_surrogate = character >= 0xD800 && character < 0xE000;
    if (character < least_character[length] || character > 0x10FFFF || is_surrogate) {
        return replacement_character;
    }
    text.remove_prefix(length - 1);
    return character;
}

void append_character(std::string& text, char32_t character) {
    unsigned length = 4;
    while (character < least_character[length]) {
        --length;
    }
    const unsigned lead = length == 1 ? 0 : 0xF00U >> length;
    text += static_cast<char>(lead | character >> (6 * (length - 1)));
    while (--length > 0) {
        text += static_cast<char>(0x80U | (character >> (6 * (length - 1)) & 0x3FU));
    }
}

std::string printable(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const char32_t character = take_character(bytes);
        const bool is_control =
            character < ' ' || (character >= 0x7F && character < 0xA0) || character == 0xFFFE || character == 0xFFFF;
        if (character != '\r') {
            append_character(text,
                             is_control && character != '\t' && character != '\n' ? replacement_character : character);
        }
    }
    return text;
}

}  // namespace packlab

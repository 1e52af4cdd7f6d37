#include "model/formats/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>

#include "model/formats/utf8.hpp"

namespace packlab {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

int line_after(std::string_view text) {
    return 1 + static_cast<int>(std::ranges::count(text, '\n'));
}

std::string transcoded(std::string bytes, const char* encoding, const Location& where) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw InputError(where, fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
    }
    std::string text(3 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t bytes_left = bytes.size();
    std::size_t room_left = text.size();
    iconv(converter, &from, &bytes_left, &to, &room_left);
    iconv_close(converter);
    text.resize(text.size() - room_left);
    if (bytes_left > 0) {
        throw InputError({where.source, line_after(text)},
                         fmt::format("this is neither UTF-8 nor {}; save the file as UTF-8", encoding));
    }
    return text;
}

struct Utf8Check {
    std::size_t first_fault = 0;
    std::size_t faults = 0;
    std::size_t long_characters = 0;
};

Utf8Check check_utf8(std::string_view bytes) {
    Utf8Check check;
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::size_t before = rest.size();
        if (static_cast<unsigned char>(rest.front()) < 0x80) {
            rest.remove_prefix(1);
        } else if (take_character(rest) != replacement_character || before - rest.size() > 1) {
            ++check.long_characters;
        } else if (check.faults++ == 0) {
            check.first_fault = bytes.size() - before;
        }
    }
    return check;
}

/// Null for an encoding of single bytes. Without a mark, the zeros beside Latin letters tell.
const char* wide_encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return bytes.front() == '\0' ? "UTF-32BE" : "UTF-32LE";
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return bytes.front() == '\xFF' ? "UTF-16LE" : "UTF-16BE";
    }
    // A stray zero, or those with which some programs end a file, are no such sign.
    constexpr std::size_t sample_bytes = 200;
    constexpr std::ptrdiff_t most_bytes_to_a_zero = 8;
    const std::string_view sample = bytes.substr(0, std::min(sample_bytes, bytes.find_last_not_of('\0') + 1));
    if (sample.empty() || std::ranges::count(sample, '\0') * most_bytes_to_a_zero < std::ssize(sample)) {
        return nullptr;
    }
    return sample.find('\0') % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

std::string decoded_text(std::string bytes, const Location& where, std::vector<std::string>* notes) {
    if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError(where, "this is a workbook or an archive; save the sheet as CSV or .xlsx");
    }
    if (const char* const wide = wide_encoding_of(bytes)) {
        bytes = transcoded(std::move(bytes), wide, where);
    } else if (const Utf8Check check = check_utf8(bytes); check.faults > 0) {
        const int line = line_after(bytes.substr(0, check.first_fault));
        if (bytes.starts_with(byte_order_mark) || check.long_characters > check.faults) {
            throw InputError({where.source, line}, "the file is in UTF-8, but this line is not");
        }
        if (notes != nullptr) {
            notes->push_back(fmt::format(
                "{}:{}: this is not UTF-8, and is read as Windows-1252; if names look wrong, save the file as UTF-8",
                where.source, line));
        }
        bytes = transcoded(std::move(bytes), "WINDOWS-1252", where);
    }
    while (bytes.starts_with(byte_order_mark)) {
        bytes.erase(0, byte_order_mark.size());
    }
    // Some programs end a file with zeros, or with the mark that DOS used.
    bytes.erase(bytes.find_last_not_of("\0\x1A"sv) + 1);
    if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
        throw InputError({where.source, line_after(bytes.substr(0, zero))},
                         "this line has a NUL byte, so this is not a text file, or it is damaged");
    }
    if (bytes.find('\n') == std::string::npos) {
        std::ranges::replace(bytes, '\r', '\n');
    }
    return bytes;
}

}  // namespace packlab

#include "model/formats/number_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "model/text.hpp"

namespace packlab {

void NumberRow::expect(std::size_t least, std::size_t most, std::string_view what) const {
    if (fields.size() < least || fields.size() > most) {
        throw InputError(where,
                         fmt::format("expected {}, but the line has {}", what, counted(std::ssize(fields), "field")));
    }
}

std::int64_t NumberRow::count(std::size_t field, std::string_view what) const {
    const std::int64_t number = parse_whole(fields[field], what, where);
    if (number < 1) {
        throw InputError(where, fmt::format("{} must be at least 1", what));
    }
    return number;
}

std::vector<Decimal> NumberRow::sides(std::size_t first) const {
    std::vector<Decimal> read;
    for (std::size_t field = first; field < fields.size(); ++field) {
        read.push_back(parse_decimal(fields[field], "side", where));
    }
    return read;
}

std::optional<NumberRow> NumberRows::next() {
    while (!rest_.empty()) {
        const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
        ++where_.line;
        NumberRow row{where_, split(rest_.substr(0, end), " \t\x1A")};
        rest_.remove_prefix(std::min(rest_.size(), end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1)));
        std::erase(row.fields, "");
        if (!row.fields.empty()) {
            return row;
        }
    }
    return std::nullopt;
}

NumberRow NumberRows::take(std::string_view what) {
    std::optional<NumberRow> row = next();
    if (!row) {
        throw InputError(where_, fmt::format("the file ends where {} should follow", what));
    }
    return std::move(*row);
}

NumberRow NumberRows::take(std::size_t least, std::size_t most, std::string_view what) {
    NumberRow row = take(what);
    row.expect(least, most, what);
    return row;
}

void NumberRows::expect_end(std::int64_t count, std::string_view noun) {
    if (const std::optional<NumberRow> extra = next()) {
        throw InputError(extra->where,
                         fmt::format("the file goes on after the {} that it announces", counted(count, noun)));
    }
}

std::string NumberRows::stem() const {
    return std::filesystem::path(where_.source).stem().string();
}

}  // namespace packlab

#include "model/formats/br_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "model/formats/text.hpp"

namespace packlab {
namespace {

struct Row {
    Location where;
    std::vector<std::string_view> fields;

    void expect(std::size_t least, std::size_t most, std::string_view what) const {
        if (fields.size() < least || fields.size() > most) {
            throw InputError(
                where, fmt::format("expected {}, but the line has {}", what, counted(std::ssize(fields), "field")));
        }
    }
};

/// The lines that are not blank, one at a time.
class Rows {
public:
    Rows(std::string_view text, const std::string& source) : rest_(text), where_{source} {}

    std::optional<Row> next() {
        while (!rest_.empty()) {
            const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
            ++where_.line;
            Row row{where_, split(rest_.substr(0, end), " \t\x1A")};
            rest_.remove_prefix(std::min(rest_.size(), end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1)));
            std::erase(row.fields, "");
            if (!row.fields.empty()) {
                return row;
            }
        }
        return std::nullopt;
    }

    Row take(std::string_view what) {
        std::optional<Row> row = next();
        if (!row) {
            throw InputError(where_, fmt::format("the file ends where {} should follow", what));
        }
        return std::move(*row);
    }

    Row take(std::size_t least, std::size_t most, std::string_view what) {
        Row row = take(what);
        row.expect(least, most, what);
        return row;
    }

    std::int64_t take_count(std::string_view what) {
        const Row row = take(1, 1, what);
        const std::int64_t count = parse_whole(row.fields[0], what, row.where);
        if (count < 1) {
            throw InputError(row.where, fmt::format("{} must be at least 1", what));
        }
        return count;
    }

private:
    std::string_view rest_;
    Location where_;
};

ItemDraft read_item(const Row& row) {
    row.expect(8, 8, "a box type: number, three sides each with a flag, and quantity");
    ItemDraft item{.where = row.where, .id = std::string(row.fields[0])};
    std::array<bool, 3> may_be_vertical{};
    for (std::size_t side = 0; side < 3; ++side) {
        item.size.push_back(parse_decimal(row.fields[1 + 2 * side], "side", row.where));
        const std::string_view flag = row.fields[2 + 2 * side];
        if (flag != "0" && flag != "1") {
            throw InputError(row.where, fmt::format("flag \"{}\" must be 0 or 1", flag));
        }
        may_be_vertical[side] = flag == "1";
    }
    item.quantity = parse_whole(row.fields[7], "quantity", row.where);
    item.rotation = rotation_list(rotations_with_vertical(may_be_vertical), 3);
    if (item.rotation.empty()) {
        throw InputError(row.where, "no side of this box may stand vertical");
    }
    return item;
}

FileEntry read_entry(Rows& rows, std::string name) {
    InstanceDraft draft{.where = rows.take(1, 2, "an instance's number and seed").where,
                        .name = std::move(name),
                        .problem = Problem::container_loading};
    const Row sides = rows.take(3, 3, "the container's three sides");
    ContainerDraft& container = draft.containers.emplace_back(ContainerDraft{sides.where, "container"});
    for (const std::string_view side : sides.fields) {
        container.size.emplace_back(parse_decimal(side, "side", sides.where));
    }
    std::optional<InputError> first_error;
    for (std::int64_t left = rows.take_count("the number of box types"); left > 0; --left) {
        const Row row = rows.take("a box type");
        try {
            draft.items.push_back(read_item(row));
        } catch (const InputError& error) {
            first_error = first_error.value_or(error);
        }
    }
    return first_error ? FileEntry(*first_error) : FileEntry(std::move(draft));
}

}  // namespace

std::vector<FileEntry> read_br_file(std::string_view text, const std::string& source) {
    Rows rows(text, source);
    const std::string stem = std::filesystem::path(source).stem().string();
    const std::int64_t count = rows.take_count("the number of instances");
    std::vector<FileEntry> entries;
    for (std::int64_t number = 1; number <= count; ++number) {
        entries.push_back(read_entry(rows, fmt::format("{}-{}", stem, number)));
    }
    if (const std::optional<Row> extra = rows.next()) {
        throw InputError(extra->where, fmt::format("the file goes on after the {} that its first line announces",
                                                   counted(count, "instance")));
    }
    return entries;
}

}  // namespace packlab

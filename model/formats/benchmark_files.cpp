#include "model/formats/benchmark_files.hpp"

#include <fmt/format.h>

#include "model/formats/number_rows.hpp"

namespace packlab {
namespace {

ContainerDraft container_from(const NumberRow& row, std::size_t first_side, std::string id) {
    const std::vector<Decimal> sides = row.sides(first_side);
    return {row.where, std::move(id), {sides.begin(), sides.end()}};
}

ItemDraft read_box_type(const NumberRow& row) {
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

/// Reads `count` rows. The first bad one is the entry's error, and the others are passed over.
template <class ReadItem>
FileEntry with_items(InstanceDraft draft, NumberRows& rows, std::int64_t count, const ReadItem& read_item) {
    std::optional<InputError> first_error;
    for (std::int64_t number = 1; number <= count; ++number) {
        const NumberRow row = rows.take("an item");
        try {
            draft.items.push_back(read_item(row, number));
        } catch (const InputError& error) {
            first_error = first_error.value_or(error);
        }
    }
    return first_error ? FileEntry(*first_error) : FileEntry(std::move(draft));
}

FileEntry read_or_library_entry(NumberRows& rows, std::string name) {
    InstanceDraft draft{rows.take(1, 2, "an instance's number and seed").where, std::move(name),
                        Problem::container_loading};
    draft.containers = {container_from(rows.take(3, 3, "the container's three sides"), 0, "container")};
    const std::int64_t types = rows.take_count("the number of box types");
    return with_items(std::move(draft), rows, types,
                      [](const NumberRow& row, std::int64_t /*number*/) { return read_box_type(row); });
}

FileEntry read_mpv_entry(NumberRows& rows, std::string name) {
    const NumberRow head = rows.take(5, 5, "an instance's number, its number of boxes and the bin's three sides");
    InstanceDraft draft{head.where, std::move(name), Problem::bin_packing};
    draft.containers = {container_from(head, 2, "bin")};
    return with_items(std::move(draft), rows, head.count(1, "the number of boxes"),
                      [](const NumberRow& row, std::int64_t number) {
                          row.expect(3, 3, "a box's three sides");
                          return ItemDraft{row.where, std::to_string(number), row.sides(), 1, {"none"}};
                      });
}

std::vector<FileEntry> read_entries(NumberRows rows, FileEntry (*read_entry)(NumberRows&, std::string)) {
    const std::int64_t count = rows.take_count("the number of instances");
    std::vector<FileEntry> entries;
    for (std::int64_t number = 1; number <= count; ++number) {
        entries.push_back(read_entry(rows, fmt::format("{}-{}", rows.stem(), number)));
    }
    rows.expect_end(count, "instance");
    return entries;
}

template <class Side>
double rough_volume_of(const std::vector<Side>& sides) {
    double volume = 1;
    for (const std::optional<Decimal> side : sides) {
        volume *= to_double(side.value_or(Decimal{}));
    }
    return volume;
}

/// OR-Library has one layout for both problems. Cargo for one container is about its volume; for bins, several times.
void tell_bin_packing(std::vector<FileEntry>& entries) {
    double excess = 0;
    for (const FileEntry& entry : entries) {
        if (const auto* const draft = std::get_if<InstanceDraft>(&entry)) {
            excess -= 2;
            for (const ItemDraft& item : draft->items) {
                excess += static_cast<double>(item.quantity) * rough_volume_of(item.size) /
                          rough_volume_of(draft->containers.front().size);
            }
        }
    }
    for (FileEntry& entry : entries) {
        if (auto* const draft = std::get_if<InstanceDraft>(&entry); draft != nullptr && excess > 0) {
            draft->problem = Problem::bin_packing;
        }
    }
}

/// Two rows give the number of pieces and the strip's width, in either order. The height beside the width is a
/// best-known value, and is not read.
FileEntry read_strip(NumberRows rows, bool is_width_first, std::size_t piece_fields) {
    const std::string_view width_row = "the strip's width and its best height";
    NumberRow count_row = rows.take(1, 2, is_width_first ? width_row : "the number of pieces");
    NumberRow sizes = rows.take(1, 2, is_width_first ? "the number of pieces" : width_row);
    if (is_width_first) {
        std::swap(count_row, sizes);
    }
    InstanceDraft draft{count_row.where, rows.stem(), Problem::strip_packing};
    draft.containers = {{sizes.where, "strip", {sizes.sides().front(), std::nullopt}}};
    const std::int64_t count = count_row.count(count_row.fields.size() - 1, "the number of pieces");
    FileEntry entry = with_items(std::move(draft), rows, count, [&](const NumberRow& row, std::int64_t number) {
        row.expect(piece_fields, piece_fields,
                   piece_fields == 2 ? "a piece's width and height" : "a piece's number, width and height");
        return ItemDraft{row.where, std::to_string(number), row.sides(piece_fields - 2), 1, {"none"}};
    });
    rows.expect_end(count, "piece");
    return entry;
}

}  // namespace

std::vector<FileEntry> read_benchmark_file(std::string_view text, const std::string& source) {
    const NumberRows rows(text, source);
    std::array<std::size_t, 5> widths{};
    NumberRows ahead = rows;
    for (std::size_t& width : widths) {
        width = ahead.next().value_or(NumberRow{}).fields.size();
    }
    if (widths[0] == 1 && widths[1] == 5) {
        return read_entries(rows, read_mpv_entry);
    }
    if (widths[0] == 1 && (widths[1] == 1 || widths[3] == 1 || widths[4] > 3)) {
        std::vector<FileEntry> entries = read_entries(rows, read_or_library_entry);
        // The files with seeds are all for one container.
        if (widths[1] == 1) {
            tell_bin_packing(entries);
        }
        return entries;
    }
    if (widths[0] > 2 || widths[1] > 2) {
        throw InputError({source, 1}, "these rows of numbers are in none of the known layouts of benchmark files");
    }
    return {read_strip(rows, widths[0] == 2 && widths[1] == 1, widths[2] == 3 ? 3 : 2)};
}

}  // namespace packlab

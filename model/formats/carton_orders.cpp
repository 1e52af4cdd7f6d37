#include "model/formats/carton_orders.hpp"

#include <algorithm>
#include <map>

#include "model/formats/files.hpp"
#include "model/formats/number_rows.hpp"
#include "model/sheets/csv.hpp"

namespace packlab {
namespace {

/// Its sides are the width, the length and the height.
std::vector<Decimal> size_at(const NumberRow& row, std::size_t first) {
    const auto side = [&](std::size_t offset) { return parse_decimal(row.fields[first + offset], "side", row.where); };
    return {side(1), side(0), side(2)};
}

NumberRow row_of(const CsvRow& row, const std::filesystem::path& path, std::size_t fields, std::string_view what) {
    NumberRow numbers{{path.string(), row.line}, {row.fields.begin(), row.fields.end()}};
    numbers.expect(fields, fields, what);
    return numbers;
}

std::vector<ContainerDraft> cartons_in(const std::filesystem::path& path) {
    std::vector<ContainerDraft> cartons;
    for (const CsvRow& line : parse_csv(read_text_file(path), path.string())) {
        const NumberRow row =
            row_of(line, path, 9, "a name, three outer sides, the tare, three inner sides and the gross limit");
        const std::vector<Decimal> size = size_at(row, 5);
        const Decimal payload{parse_whole(row.fields[8], "limit", row.where) -
                              parse_whole(row.fields[4], "tare", row.where)};
        cartons.push_back(
            {row.where, line.fields.front(), {size.begin(), size.end()}, std::nullopt, payload, Decimal{1}});
    }
    return cartons;
}

}  // namespace

bool is_carton_orders(std::string_view start) {
    constexpr std::size_t digits_of_an_order = 32;
    const std::string_view line = start.substr(0, start.find('\n'));
    return line.find_first_not_of("0123456789abcdef") == digits_of_an_order && std::ranges::count(line, ',') == 6 &&
           line.size() > 2 * digits_of_an_order + 10;
}

std::vector<FileEntry> read_carton_orders(std::string_view text, const std::filesystem::path& path) {
    const std::vector<ContainerDraft> cartons = cartons_in(path.parent_path() / "boxes.csv");
    std::vector<FileEntry> entries;
    std::map<std::string, std::size_t> places;
    for (const CsvRow& line : parse_csv(text, path.string())) {
        const NumberRow row = row_of(line, path, 7, "an order, a quantity, a name, three sides and a weight");
        const auto [place, is_new] = places.try_emplace(line.fields.front(), entries.size());
        if (is_new) {
            entries.emplace_back(InstanceDraft{.where = row.where,
                                               .name = line.fields.front(),
                                               .problem = Problem::bin_packing,
                                               .containers = cartons});
        }
        std::vector<ItemDraft>& items = std::get<InstanceDraft>(entries[place->second]).items;
        items.push_back({row.where,
                         std::to_string(items.size() + 1),
                         size_at(row, 3),
                         row.count(1, "the quantity"),
                         {"any"},
                         parse_decimal(row.fields[6], "weight", row.where)});
    }
    return entries;
}

}  // namespace packlab

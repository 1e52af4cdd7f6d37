#include "model/sheets/banding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <cctype>
#include "model/sheets/spelling.hpp"
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

/// In mm. A larger number in a kind is its width, or a colour's code.
constexpr double thickest_banding = 5;

/// The smallest number in the text that could be a thickness.
std::optional<Decimal> thickness_named_in(const std::string& kind, const Location& where) {
    std::optional<Decimal> least;
    for (std::size_t start = 0, end = 0; (start = kind.find_first_of("0123456789", end)) != std::string::npos;) {
        end = std::min(kind.size(), kind.find_first_not_of("0123456789.,", start));
        const std::string number = replaced(kind.substr(start, end - start), ",", ".");
        const std::optional<double> value = parse_real(number);
        // The U in a code such as U1 makes it none.
        const bool is_code = start > 0 && std::isupper(static_cast<unsigned char>(kind[start - 1])) != 0 &&
                             (start == 1 || kind[start - 2] == ' ');
        if (value > 0 && value <= thickest_banding && !is_code && (!least || value < to_double(*least))) {
            least = parse_decimal(number, "the banding", where);
        }
    }
    return least;
}

Decimal thickness_of(const std::string& kind, std::string_view otherwise, const Unit& unit, const Location& where) {
    const Unit& millimetre = *unit_named("mm", Quantity::length);
    const Unit* own = &millimetre;
    std::optional<Decimal> size = kind.find('/') == std::string::npos ? thickness_named_in(kind, where) : std::nullopt;
    if (!size && otherwise.empty()) {
        throw InputError(
            where,
            fmt::format(R"(the banding "{}" names no thickness; write it as "ABS 2 mm", or give --banding-thickness)",
                        kind));
    }
    if (!size) {
        const auto [number, typed] = typed_measure(otherwise, Quantity::length);
        size = Spelling(std::nullopt, ',').number_in(number, "the banding's thickness", where);
        own = typed != nullptr ? typed : &unit;
    }
    // A part that is a hair too large can be sanded.
    const std::optional<Decimal> result = rounded(*size, *own, unit, places_after_rounding, Rounding::down);
    if (!result || result->digits < 0) {
        throw InputError(where, "the banding's thickness cannot be used");
    }
    return converted(*result, unit, unit).value_or(*result);
}

Decimal less(Decimal side, Decimal thickness, const Location& where) {
    const int places = std::max(side.places, thickness.places);
    const std::int64_t rest =
        scaled(side, places, max_side).value_or(0) - scaled(thickness, places, max_side).value_or(0);
    if (rest <= 0) {
        throw InputError(where, "the banding is as thick as the part is wide");
    }
    return {rest, places};
}

}  // namespace

void subtract_banding(InstanceDraft& draft, std::string_view otherwise, const Location& where) {
    const Unit* const stated = draft.item_units.length.unit;
    const Unit& unit = stated != nullptr ? *stated : *unit_named("mm", Quantity::length);
    std::map<std::string, Decimal> known;
    for (ItemDraft& item : draft.items) {
        item.finished_size = item.edges.empty() ? item.finished_size : item.size;
        for (std::size_t edge = 0; edge < item.edges.size() && item.size.size() == 2; ++edge) {
            const std::string& kind = item.edges[edge];
            if (kind.empty()) {
                continue;
            }
            if (!known.contains(kind)) {
                known[kind] = thickness_of(kind, otherwise, unit, item.where);
                draft.notes.push_back(
                    fmt::format(R"(The banding "{}" takes {} {} off the size to cut{}.)", kind, to_text(known[kind]),
                                unit.name, stated != nullptr ? "" : ", if the sizes are in mm; --unit says otherwise"));
            }
            // Banding along the length makes the part wider.
            Decimal& side = item.size[edge < 2 ? 1 : 0];
            side = less(side, known[kind], item.where);
        }
    }
    if (known.empty()) {
        throw InputError(
            where, R"(no part has banding; its columns are titled as "Edge L1", "Edge L2", "Edge W1" and "Edge W2")");
    }
}

}  // namespace packlab::sheets

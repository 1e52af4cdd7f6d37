#include "reports/pictures/layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <limits>
#include <numeric>
#include "model/bounds.hpp"
#include "model/text.hpp"

namespace packlab::reports {

std::optional<double> known_bound(const Layout& layout) {
    return bound_beside(layout.instance, layout.packing, best_bound_of(layout.instance), layout.proven_bound);
}

double bound_of(const Layout& layout) {
    const bool maximises = layout.instance.problem == Problem::container_loading;
    return known_bound(layout).value_or(maximises ? std::numeric_limits<double>::max() : 0);
}

std::string shown_length(const Layout& layout, Decimal length) {
    constexpr std::int64_t finest = 64;
    const std::int64_t unit = power_of_ten(length.places);
    const std::int64_t rest = length.digits % unit;
    if (!layout.has_fractions || rest <= 0 || rest * finest % unit != 0) {
        return to_text(length);
    }
    const std::int64_t common = std::gcd(rest, unit);
    return fmt::format("{}{}/{}", length.digits > rest ? fmt::format("{} ", length.digits / unit) : "", rest / common,
                       unit / common);
}

std::string shown_length(const Layout& layout, Length length) {
    return shown_length(layout, Decimal{length, layout.instance.length_places});
}

std::string shown_size(const Layout& layout, const Size& size) {
    std::string text;
    for (int axis = 0; axis < layout.instance.dimensions; ++axis) {
        text += (axis > 0 ? " × " : "") + (size[axis] == open_side ? "null" : shown_length(layout, size[axis]));
    }
    return text;
}

const std::string& shown_name(const Layout& layout, std::size_t item) {
    const std::string& id = layout.instance.items[item].id;
    const auto found = layout.own_names.find(id);
    return found != layout.own_names.end() ? found->second : id;
}

std::string order_of(const Layout& layout, const Bin& bin) {
    const std::int32_t order = bin.placements.empty() ? 0 : layout.instance.items[bin.placements.front().item].order;
    return order != 0 ? layout.instance.orders.name_of(order) : "";
}

std::string length_with_unit(const Layout& layout, Length length) {
    return std::string(trimmed(shown_length(layout, length) + " " + layout.length_unit));
}

std::string size_with_unit(const Layout& layout, const Size& size) {
    return std::string(trimmed(shown_size(layout, size) + " " + layout.length_unit));
}

std::string weight_with_unit(const Layout& layout, Weight weight) {
    return std::string(trimmed(to_text({weight, layout.instance.weight_places}) + " " + layout.weight_unit));
}

std::string material_of(const Layout& layout, const Bin& bin) {
    std::int32_t material = layout.instance.containers[bin.container].material;
    for (const Placement& piece : bin.placements) {
        material = material != 0 ? material : layout.instance.items[piece.item].material;
    }
    return material != 0 ? layout.instance.materials[material - 1] : layout.sole_material;
}

std::string Repeat::numbers_text() const {
    const bool is_run = numbers.size() > 2 && numbers.back() - numbers.front() + 1 == numbers.size();
    return is_run ? fmt::format("{} to {}", numbers.front(), numbers.back())
                  : fmt::format("{}", fmt::join(numbers, ", "));
}

std::vector<Repeat> repeats_in(const Packing& packing) {
    std::vector<Repeat> repeats;
    std::multimap<std::uint64_t, std::size_t> by_hash;
    for (std::size_t index = 0; index < packing.bins.size(); ++index) {
        const Bin& bin = packing.bins[index];
        std::uint64_t hash = bin.container;
        for (const Placement& box : bin.placements) {
            hash =
                (hash * 1'000'003 + box.item) * 1'000'003 + static_cast<std::uint64_t>(box.position[0] + box.size[1]);
        }
        auto [same, end] = by_hash.equal_range(hash);
        while (same != end && *repeats[same->second].bin != bin) {
            ++same;
        }
        if (same == end) {
            same = by_hash.emplace(hash, repeats.size());
            repeats.push_back({&bin});
        }
        repeats[same->second].numbers.push_back(index + 1);
    }
    return repeats;
}

std::vector<std::string> left_out_lines(const Layout& layout) {
    constexpr std::size_t most_named = 20;
    std::vector<std::string> lines;
    std::int64_t others = 0;
    for (const Unpacked& left : layout.packing.unpacked) {
        if (lines.size() < most_named) {
            const std::string order = order_of(layout, {0, {{left.item}}});
            lines.push_back(fmt::format("Left out: {} × {}{}: {}", left.quantity, shown_name(layout, left.item),
                                        order.empty() ? "" : " of order " + order, left.reason));
        } else {
            others += left.quantity;
        }
    }
    if (others > 0) {
        lines.push_back(fmt::format("Left out: {} more; the packing as .json lists each, with its reason", others));
    }
    return lines;
}

}  // namespace packlab::reports

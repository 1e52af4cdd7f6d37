#include "reports/pictures/layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <limits>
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

std::string length_with_unit(const Layout& layout, Length length) {
    return std::string(trimmed(length_text(layout.instance, length) + " " + layout.length_unit));
}

std::string size_with_unit(const Layout& layout, const Size& size) {
    return std::string(trimmed(lengths_text(layout.instance, size, " × ") + " " + layout.length_unit));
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
            lines.push_back(
                fmt::format("Left out: {} × {}: {}", left.quantity, layout.instance.items[left.item].id, left.reason));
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

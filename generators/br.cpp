#include "generators/br.hpp"

#include <algorithm>
#include <cmath>

#include "generators/drafts.hpp"

namespace packlab {
namespace {

constexpr Size container_size{587, 233, 220};
constexpr std::array<int, 16> types_in_set{1, 3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100};

/// Park and Miller's minimal standard generator, seeded as the published files were.
class Draws {
public:
    explicit Draws(std::int64_t number) : state_(2'502'505 + 100 * (number - 1)) {
        for (int discarded = 0; discarded < 10; ++discarded) {
            below(1);
        }
    }

    std::int64_t below(std::int64_t bound) {
        constexpr std::int64_t modulus = 2'147'483'647;
        state_ = state_ * 16'807 % modulus;
        return state_ * bound / modulus;
    }

private:
    std::int64_t state_;
};

std::vector<ItemType> draw_cargo(int type_count, Draws& draws) {
    std::vector<ItemType> types(type_count);
    Volume volume = 0;
    for (ItemType& type : types) {
        Size& size = type.size = {30 + draws.below(91), 25 + draws.below(76), 20 + draws.below(61)};
        std::ranges::sort(size, std::greater{});
        type.rotations = rotations_with_vertical({size[0] < 2 * size[2], size[1] < 2 * size[2], true});
        volume += volume_of(size);
    }
    while (true) {
        ItemType& picked = types[draws.below(type_count)];
        volume += volume_of(picked.size);
        if (volume > volume_of(container_size)) {
            return types;
        }
        ++picked.quantity;
    }
}

/// Halves round up.
std::int64_t nearest_positive(Volume dividend, Volume divisor) {
    return std::max<std::int64_t>(1, static_cast<std::int64_t>((2 * dividend + divisor) / (2 * divisor)));
}

InstanceDraft make_br(const Parameters& parameters) {
    // In exact billionths: 0.7 as a double would round 45 x 0.7 down.
    constexpr Length one = 1'000'000'000;
    const Length scale = std::llround(parameters.real("scale") * one);

    Drafting drafting(Problem::container_loading, 3);
    drafting.add_container("container", container_size);
    InstanceDraft draft = std::move(drafting.draft);
    Draws draws(parameters.whole("number"));
    for (const ItemType& type : draw_cargo(types_in_set.at(parameters.whole("set")), draws)) {
        ItemDraft& item = draft.items.emplace_back();
        item.id = std::to_string(draft.items.size());
        item.quantity = nearest_positive(volume_of({one, one, one}) * type.quantity, volume_of({scale, scale, scale}));
        item.rotation = rotation_list(type.rotations, 3);
        for (const Length side : type.size) {
            item.size.push_back({nearest_positive(Volume{side} * scale, one)});
        }
    }
    return draft;
}

}  // namespace

Generator br_generator() {
    return {
        "br",
        "Container loading after Bischoff and Ratcliff (1995) and Davies and Bischoff (1999)",
        {Parameter::whole("set", 1, 0, 15, "BR0 to BR15, with 1 to 100 types of box"),
         Parameter::whole("number", 1, 1, 1e6, "1 to 100 are the published instances; higher numbers give fresh ones"),
         Parameter::real("scale", 1, 0.05, 5, "multiplies each box's sides, and divides each count by its cube")},
        make_br};
}

}  // namespace packlab

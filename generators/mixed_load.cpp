#include "generators/mixed_load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/random.hpp"

namespace packlab {
namespace {

/// In millimetres and kilograms.
struct Carrier {
    std::string_view name;
    std::array<std::int64_t, 3> room;
    std::size_t articles;
    std::array<std::array<std::uint32_t, 2>, 3> sides;  ///< The least and the most of a box's.
    double most_density;
};

constexpr std::array<Carrier, 3> carriers{
    {{"pallet", {1200, 800, 1800}, 12, {{{250, 600}, {150, 400}, {100, 320}}}, 700},
     {"van", {3700, 1780, 1930}, 17, {{{400, 800}, {200, 550}, {250, 600}}}, 450},
     {"container", {12032, 2350, 2697}, 20, {{{500, 900}, {300, 700}, {300, 650}}}, 450}}};

InstanceDraft make_mixed_load(const Parameters& parameters) {
    constexpr double least_density = 50;
    constexpr std::uint32_t step = 5;
    const auto* const carrier = std::ranges::find(carriers, parameters.choice("carrier"), &Carrier::name);
    Random random(parameters.whole("number"), carrier - carriers.begin(), 0);
    InstanceDraft draft;
    ContainerDraft& container = draft.containers.emplace_back();
    container.id = carrier->name;
    double left = parameters.real("volume");
    for (const std::int64_t side : carrier->room) {
        container.size.emplace_back(Decimal{side});
        left *= static_cast<double>(side);
    }
    if (carrier == carriers.begin()) {
        container.fields = {{Constraint::pallet, {{{1}}}}};
    }
    std::vector<double> volumes;
    while (draft.items.size() < carrier->articles) {
        ItemDraft& item = draft.items.emplace_back();
        item.id = fmt::format("article {}", draft.items.size());
        item.rotation = {"upright"};
        double volume = 1;
        for (const auto& [least, most] : carrier->sides) {
            item.size.push_back({least + step * random.below((most - least) / step + 1)});
            volume *= to_double(item.size.back());
        }
        const double density = least_density * std::pow(carrier->most_density / least_density, random.unit());
        item.weight = {std::max(1LL, std::llround(1e-8 * volume * density)), 1};
        left -= volumes.emplace_back(volume);
    }
    while (left > 0) {
        const std::size_t item = random.below(static_cast<std::uint32_t>(volumes.size()));
        ++draft.items[item].quantity;
        left -= volumes[item];
    }
    return draft;
}

}  // namespace

Generator mixed_load_generator() {
    return {"mixed-load",
            "An everyday order of upright boxes with weights, in millimetres and kilograms, which leaves room to spare",
            {Parameter::choice("carrier", "pallet", {"pallet", "van", "container"},
                               "with 12, 17 or 20 articles of sizes that suit it"),
             Parameter::real("volume", 0.55, 0.05, 20, "the boxes' volume, in carriers"),
             Parameter::whole("number", 1, 1, 1e9, "each gives another order")},
            make_mixed_load};
}

}  // namespace packlab

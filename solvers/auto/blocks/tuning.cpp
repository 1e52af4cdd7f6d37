// The numbers were fitted by stochastic approximation on instances of Bischoff and Ratcliff numbered above 100,
// and for guillotine cuts on random rectangles.

#include "solvers/auto/blocks/tuning.hpp"

#include <cmath>

#include "model/random.hpp"

namespace packlab::blocks {
namespace {

constexpr double least_worth_per_volume = 1e-4;
constexpr double most_worth_per_volume = 1e4;

/// Picks a number between that for many copies of each box and that for boxes that all differ.
struct ByVariety {
    double variety = 0;

    template <class Number>
    Number operator()(Number alike, std::type_identity_t<Number> different) const {
        return static_cast<Number>(alike + variety * (different - alike));
    }
};

Tuning without_support(ByVariety by_variety) {
    return {{.least_fill = 0.985},
            {.count_exponent = 0.4,
             .fill_exponent = 18,
             .squatness_exponent = -0.21,
             .side_chance = 0.12,
             .size_exponent = 0.072,
             .turn_exponent = -0.27,
             .side_exponents = {-0.072, 0.048, 0.056}},
            {.distance_weights = {3.18F, 1, by_variety(2.22F, 3.35F)},
             .size_weight = -0.21F,
             .nearness = 0.049F,
             .slack = 0.019F,
             .far_weight = 0.59F,
             .bare_cover = 0.17F,
             .top_weight = 1.15F,
             .step_penalties = {by_variety(0.28F, 0.15F), 0.31F, by_variety(0.14F, 0.29F)},
             .step_tolerance = 0.15F,
             .waste_weight = 3.12F,
             .gap_weights = {1.78F, 1, 0.86F},
             .waste_fade = 0.94F,
             .fit_weight = by_variety(0.32F, 0.82F)}};
}

Tuning with_support(ByVariety by_variety) {
    return {{.least_fill = 0.981},
            {.count_exponent = 0.35,
             .fill_exponent = by_variety(52.0, 16),
             .squatness_exponent = -0.45,
             .side_chance = by_variety(0.099, 0.19),
             .size_exponent = 0.14,
             .turn_exponent = -0.18,
             .top_exponent = 0.6,
             .side_exponents = {0.049, 0.074, by_variety(0.48, 0.28)}},
            {.footing = Footing::whole,
             .from_both_ends = {true, true, false},
             .distance_weights = {by_variety(1.15F, 3.42F), 1, by_variety(8.22F, 12.0F)},
             .size_weight = -0.18F,
             .nearness = 0.047F,
             .slack = 0.014F,
             .far_weight = 1.25F,
             .bare_cover = 0.56F,
             .top_weight = 1.66F,
             .step_penalties = {0.11F, 0.21F, 0.073F},
             .step_tolerance = 0.11F,
             .waste_weight = 3.55F,
             .gap_weights = {1.61F, 1, 0.93F},
             .waste_fade = 1.18F,
             .tower_weight = 0.72F,
             .fit_weight = 0.48F}};
}

Tuning with_stops() {
    return {{.least_fill = 0.985},
            {.count_exponent = 0.46, .fill_exponent = 30, .squatness_exponent = -0.42, .side_chance = 0.13},
            {.footing = Footing::whole,
             .from_both_ends = {true, true, false},
             .distance_weights = {6, 1, 2},
             .size_weight = -0.09F,
             .nearness = 0.084F,
             .slack = 0.007F,
             .far_weight = 1.4F,
             .bare_cover = 0.34F,
             .top_weight = 2.05F,
             .step_penalties = {0.04F, 0.11F, 0.12F},
             .step_tolerance = 0.11F,
             .waste_weight = 3.35F}};
}

Tuning with_guillotine() {
    return {{.least_fill = 0.995},
            {.count_exponent = 0.4, .fill_exponent = 30, .squatness_exponent = -0.53, .side_chance = 0.068},
            {.from_both_ends = {false, false, false},
             .distance_weights = {3.3F, 1, 1},
             .size_weight = 0.26F,
             .nearness = 0.0059F,
             .slack = 0.016F,
             .far_weight = 0.67F,
             .bare_cover = 0.32F,
             .step_penalties = {0.38F, 0.26F, 0},
             .step_tolerance = 0.045F,
             .waste_weight = 1.9F}};
}

/// Where weight runs out before room does, boxes that are heavy for their volume lose appeal.
std::vector<double> appeal_by_weight(const Cargo& cargo, double exponent) {
    std::vector<const BoxType*> by_density;
    double weight = 0;
    for (const BoxType& type : cargo.types) {
        by_density.push_back(&type);
        weight += static_cast<double>(type.weight) * type.count;
    }
    const auto allowance = static_cast<double>(cargo.allowance);
    if (weight <= allowance) {
        return {};
    }
    const auto density_of = [](const BoxType* type) { return static_cast<double>(type->weight) / type->worth; };
    std::ranges::sort(by_density, {}, density_of);
    double bearable = allowance / volume_in(cargo.room);
    double weight_left = allowance;
    double room_left = volume_in(cargo.room);
    for (auto type = by_density.begin(); type != by_density.end() && weight_left >= 0 && room_left > 0; ++type) {
        bearable = std::max(bearable, density_of(*type));
        weight_left -= static_cast<double>((*type)->weight) * (*type)->count;
        room_left -= (*type)->volume * (*type)->count;
    }
    std::vector<double> appeal;
    for (const BoxType& type : cargo.types) {
        appeal.push_back(density_of(&type) > bearable ? std::pow(bearable / density_of(&type), exponent) : 1);
    }
    return appeal;
}

/// Boxes that are worth more for their volume gain appeal.
void appeal_by_value(const Cargo& cargo, double exponent, std::vector<double>& appeal) {
    appeal.resize(cargo.types.size(), 1);
    for (std::size_t index = 0; index < appeal.size(); ++index) {
        appeal[index] *= std::pow(std::clamp(cargo.types[index].worth / cargo.types[index].volume,
                                             least_worth_per_volume, most_worth_per_volume),
                                  exponent);
    }
}

/// Boxes that need the floor come while there is some. Where the number of boxes is limited, the large ones do.
void appeal_by_cargo_rules(const Cargo& cargo, std::uint64_t variant, std::vector<double>& appeal) {
    const double for_floor = cargo.has_floor_boxes && cargo.must_all_go ? std::array{30.0, 6.0, 2.0}[variant % 3] : 1;
    const double exponent = cargo.most_boxes < cargo.count ? std::array{0.0, 1.0, 3.0}[variant % 3] : 0;
    if (for_floor == 1 && exponent == 0) {
        return;
    }
    appeal.resize(cargo.types.size(), 1);
    const double largest = std::ranges::max_element(cargo.types, {}, &BoxType::worth)->worth;
    for (std::size_t index = 0; index < appeal.size(); ++index) {
        appeal[index] *=
            (cargo.types[index].floor_only ? for_floor : 1) * std::pow(cargo.types[index].worth / largest, exponent);
    }
}

Tuning usual_tuning(const Cargo& cargo) {
    if (cargo.support.digits == 0) {
        return cargo.is_guillotine ? with_guillotine() : without_support({variety_of(cargo)});
    }
    if (cargo.has_stops) {
        return with_stops();
    }
    return with_support({variety_of(cargo)});
}

void stray(Tuning& tuning, Random& random, double spread) {
    const auto vary = [&]<class Number>(Number& number, double share) {
        number *= static_cast<Number>(std::exp(spread * share * (2 * random.unit() - 1)));
    };
    Style& style = tuning.style;
    vary(tuning.ranking.count_exponent, 0.4);
    vary(tuning.ranking.fill_exponent, 0.5);
    vary(tuning.ranking.squatness_exponent, 0.7);
    vary(style.nearness, 0.4);
    vary(style.far_weight, 0.4);
    vary(style.waste_weight, 0.7);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        vary(style.distance_weights[axis], 0.7);
    }
}

}  // namespace

double variety_of(const Cargo& cargo) {
    constexpr double many_copies = 36;
    const double copies =
        static_cast<double>(cargo.count) / static_cast<double>(std::max<std::size_t>(1, cargo.types.size()));
    return 1 - std::log(std::clamp(copies, 1.0, many_copies)) / std::log(many_copies);
}

Tuning tuning_for(const Cargo& cargo, std::optional<std::size_t> open_axis, std::uint64_t seed, std::uint64_t variant,
                  double spread) {
    Tuning tuning = usual_tuning(cargo);
    Style& style = tuning.style;
    if (cargo.support.digits > 0 &&
        (cargo.has_stops || (cargo.support.places > 0 && variant % 4 != (to_double(cargo.support) > 0.9 ? 0 : 3)))) {
        style.footing = Footing::overhanging;
    }
    // Whole footing takes each space up to the roof.
    if (cargo.support.digits > 0 &&
        std::ranges::any_of(cargo.obstacles, [](const Span& each) { return each.low[2] > 0; })) {
        style.footing = Footing::overhanging;
    }
    // The numbers are for a container that is longest along x.
    const Extent& room = cargo.room;
    const auto length_along = [&](std::size_t axis) { return room[axis] * cargo.unit[axis]; };
    std::size_t longest = length_along(1) > length_along(0) ? 1 : 0;
    longest = cargo.support.digits == 0 && length_along(2) > length_along(longest) ? 2 : longest;
    longest = open_axis.value_or(cargo.has_stops ? 0 : longest);
    if (longest < 2 || cargo.support.digits == 0) {
        std::swap(style.distance_weights[0], style.distance_weights[longest]);
        std::swap(style.step_penalties[0], style.step_penalties[longest]);
        std::swap(style.gap_weights[0], style.gap_weights[longest]);
        std::swap(tuning.ranking.side_exponents[0], tuning.ranking.side_exponents[longest]);
    }
    if (longest == 2 && cargo.support.digits > 0) {
        // Tall blocks suit a ceiling, and not a strip that is to stay low.
        tuning.ranking.side_exponents = {};
    }
    // A load with room to spare stays in one piece, which can be moved to the middle and needs no bracing.
    const bool is_light = cargo.volume < 0.85 * volume_in(room);
    style.from_both_ends[longest] = cargo.support.digits > 0 && !open_axis && !is_light;
    style.from_both_ends[0] = style.from_both_ends[0] && !cargo.has_stops;
    if (cargo.balancing.is_needed() && is_light && variant % 2 == 1) {
        style.from_both_ends = {};
    }
    // Among very many kinds, a good block comes early and the best is not worth the search.
    style.most_judged = cargo.types.size() > 300 ? 128 << 2 * std::min<std::uint64_t>(variant / 3, 10) : INT32_MAX;
    Random random(seed, variant, 0);
    if (variant > 0) {
        stray(tuning, random, spread);
    }
    std::vector<double>& appeal = tuning.ranking.appeal = appeal_by_weight(cargo, std::array{6, 2, 16}[variant % 3]);
    if (cargo.has_values) {
        appeal_by_value(cargo, std::array{1.5, 1.0, 3.0, 2.0}[variant % 4], appeal);
    }
    appeal_by_cargo_rules(cargo, variant, appeal);
    if (Random choice(seed, variant, 1); !cargo.bays.empty() && choice.below(2) == 0) {
        style.bay = cargo.bays[choice.below(static_cast<std::uint32_t>(cargo.bays.size()))];
    }
    if (spread > 1) {
        appeal.resize(cargo.types.size(), 1);
        for (double& each : appeal) {
            each *= std::exp((1 - spread) * random.unit());
        }
    }
    return tuning;
}

}  // namespace packlab::blocks

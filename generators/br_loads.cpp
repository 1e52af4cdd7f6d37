#include "generators/br_loads.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "generators/br.hpp"
#include "model/random.hpp"

namespace packlab {
namespace {

InstanceDraft make_br_load(const Parameters& parameters) {
    const Generator plain = br_generator();
    Parameters own(plain.parameters);
    for (const Parameter& parameter : plain.parameters) {
        own.set(parameter, to_text(parameters.at(parameter.name)), {});
    }
    InstanceDraft draft = generate(plain, own);
    Random random(parameters.whole("number"), parameters.whole("set"), 0);
    const auto stops = static_cast<std::uint32_t>(parameters.whole("stops"));
    for (ItemDraft& item : std::exchange(draft.items, {})) {
        const double cubic_metres = 1e-6 * to_double(item.size[0]) * to_double(item.size[1]) * to_double(item.size[2]);
        item.weight = {
            std::max(1LL, std::llround(cubic_metres * parameters.real("density") * (0.2 + 1.6 * random.unit())))};
        if (const std::int64_t limit = parameters.whole("max_load"); limit >= 0) {
            set_field(item.fields, {Constraint::max_load, {{{limit}}}});
        }
        if (stops == 1) {
            draft.items.push_back(item);
            continue;
        }
        Random deals(parameters.whole("number"), parameters.whole("set"),
                     1 + static_cast<std::uint32_t>(draft.items.size()));
        std::vector<std::int64_t> counts(stops);
        for (std::int64_t box = 0; box < item.quantity; ++box) {
            ++counts[deals.below(stops)];
        }
        for (std::int64_t stop = 1; stop <= stops; ++stop) {
            if (counts[stop - 1] > 0) {
                ItemDraft& part = draft.items.emplace_back(item);
                part.id += fmt::format(" to {}", stop);
                part.quantity = counts[stop - 1];
                set_field(part.fields, {Constraint::stop, {{{stop}}}});
            }
        }
    }
    return draft;
}

}  // namespace

Generator br_loads_generator() {
    Generator generator = br_generator();
    generator.parameters.insert(
        generator.parameters.end(),
        {Parameter::real("density", 300, 1, 1e4, "in kg a cubic metre; each kind has from 0.2 to 1.8 times as much"),
         Parameter::whole("stops", 1, 1, 1000, "each box goes to one of them"),
         Parameter::whole("max_load", -1, -1, 1e9, "of every box, in kg; -1 is no limit")});
    return {"br-loads", "The boxes of br, in centimetres, with random weights and stops", generator.parameters,
            make_br_load};
}

}  // namespace packlab

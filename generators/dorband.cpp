#include "generators/dorband.hpp"

#include <fmt/format.h>

#include "generators/drafts.hpp"

namespace packlab {
namespace {

Generator printed_set(std::string name, int table, Length width,
                      const std::vector<std::pair<Length, Length>>& rectangles) {
    Drafting drafting(Problem::strip_packing, 2);
    drafting.draft.guillotine = true;
    drafting.add_container("strip", {width, open_side, 1});
    for (const auto& [across, along] : rectangles) {
        drafting.add_item({across, along, 1}, "none", 0);
    }
    return {std::move(name),
            fmt::format("A guillotine strip of width {} with {} pieces, from Table {} of Dorband, Mumford and Wang",
                        width, rectangles.size(), table),
            {},
            [draft = drafting.draft](const Parameters& /*parameters*/) { return draft; }};
}

}  // namespace

std::vector<Generator> dorband_generators() {
    // clang-format off
    return {
        printed_set("bk", 1, 80, {{24, 16}, {28, 16}, {28, 16}, {60, 14}, {60, 14}, {20, 28}, {22, 26}, {22, 26},
            {42, 44}, {18, 70}, {62, 26}, {18, 48}, {18, 48}}),
        printed_set("dagli", 2, 60, {{12, 12}, {12, 12}, {12, 12}, {12, 12}, {12, 10}, {12, 10}, {12, 10}, {12, 10},
            {12, 10}, {12, 9}, {12, 9}, {12, 9}, {12, 9}, {12, 9}, {12, 9}, {12, 8}, {12, 8}, {12, 8}, {12, 8},
            {12, 8}, {12, 8}}),
        printed_set("j1", 3, 40, {{12, 6}, {4, 7}, {6, 7}, {10, 2}, {2, 5}, {6, 4}, {4, 2}, {4, 6}, {7, 9}, {4, 5},
            {6, 4}, {4, 6}, {6, 3}, {4, 5}, {2, 4}, {8, 4}, {8, 6}, {8, 3}, {6, 3}, {2, 6}, {8, 2}, {3, 5}, {2, 5},
            {3, 4}, {2, 4}}),
        printed_set("test1", 4, 400, {{200, 100}, {100, 50}, {100, 50}, {100, 100}, {100, 120}, {100, 60}, {60, 60},
            {40, 100}, {160, 40}, {200, 40}}),
        printed_set("test2", 5, 400, {{100, 50}, {100, 50}, {100, 30}, {100, 70}, {100, 100}, {100, 50}, {100, 50},
            {200, 40}, {200, 40}, {100, 70}, {100, 50}, {50, 60}, {50, 60}, {50, 60}, {50, 60}}),
    };
    // clang-format on
}

}  // namespace packlab

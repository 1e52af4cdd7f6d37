#include "solvers/rules/stages.hpp"

#include <span>

#include "solvers/rules/contacts.hpp"

namespace packlab::rules {
namespace {

bool falls_apart(std::span<Placement> pieces, std::size_t axis, int stages) {
    if (pieces.size() <= 1 || stages == 0) {
        return pieces.size() <= 1;
    }
    std::ranges::sort(pieces, {}, [axis](const Placement& piece) { return piece.position[axis]; });
    while (!pieces.empty()) {
        std::size_t count = 1;
        for (Length reach = end_of(pieces.front(), axis); count < pieces.size() && pieces[count].position[axis] < reach;
             ++count) {
            reach = std::max(reach, end_of(pieces[count], axis));
        }
        if (!falls_apart(pieces.first(count), 1 - axis, stages - 1)) {
            return false;
        }
        pieces = pieces.subspan(count);
    }
    return true;
}

}  // namespace

bool is_cut_in(std::vector<Placement> pieces, std::size_t axis, int stages) {
    return falls_apart(pieces, axis, stages);
}

bool keeps_stages(const Bin& bin, int stages, std::optional<std::size_t> first_cut) {
    // Each round but the first must part something.
    const int most = stages > 0 ? stages : static_cast<int>(bin.placements.size());
    return (first_cut != 1 && is_cut_in(bin.placements, 0, most)) ||
           (first_cut != 0 && is_cut_in(bin.placements, 1, most));
}

}  // namespace packlab::rules

#include "model/verifier/guillotine.hpp"

#include <algorithm>
#include <span>

namespace packlab::verifier {
namespace {

using Group = std::span<Extent>;

/// Makes every clean cut across `axis` and queues the parts. A clean cut never spoils a later one, so any will do.
bool cut(Group group, std::size_t axis, std::vector<Group>& pending) {
    std::ranges::sort(group, {}, [axis](const Extent& box) { return box.low[axis]; });
    std::size_t start = 0;
    Length reach = group.front().high[axis];
    for (std::size_t i = 1; i < group.size(); ++i) {
        if (group[i].low[axis] >= reach) {
            pending.push_back(group.subspan(start, i - start));
            start = i;
        }
        reach = std::max(reach, group[i].high[axis]);
    }
    if (start > 0) {
        pending.push_back(group.subspan(start));
    }
    return start > 0;
}

}  // namespace

bool is_guillotine(std::vector<Extent> boxes) {
    std::vector<Group> pending{Group(boxes)};
    while (!pending.empty()) {
        const Group group = pending.back();
        pending.pop_back();
        if (group.size() > 1 && !cut(group, 0, pending) && !cut(group, 1, pending) && !cut(group, 2, pending)) {
            return false;
        }
    }
    return true;
}

}  // namespace packlab::verifier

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

bool fits_stages(std::vector<Extent> boxes, std::size_t axis, int stages) {
    std::vector<Group> parts{Group(boxes)};
    const auto is_done = [](Group group) { return group.size() <= 1; };
    for (std::erase_if(parts, is_done); stages > 0 && !parts.empty(); --stages, axis = 1 - axis) {
        std::vector<Group> next;
        for (const Group part : parts) {
            if (!cut(part, axis, next)) {
                next.push_back(part);
            }
        }
        std::erase_if(next, is_done);
        parts = std::move(next);
    }
    return parts.empty();
}

}  // namespace packlab::verifier

#include "solvers/rules/contacts.hpp"

#include <bit>

namespace packlab::rules {

Tops::Tops(const Bin& bin) : boxes_(bin.placements), axis_(length_used(bin, 1) > length_used(bin, 0) ? 1 : 0) {
    tops_.reserve(boxes_.size());
    for (const Placement& box : boxes_) {
        const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(box.size[axis_])));
        tops_.push_back({end_of(box, 2), bits, box.position[axis_], tops_.size()});
    }
    std::ranges::sort(tops_);
}

Volume Tops::find_under(const Placement& box, std::vector<Contact>& contacts) const {
    const Length height = box.position[2];
    const auto first_from = [&](int bits, Length start) {
        return std::ranges::lower_bound(tops_, Top{height, bits, start});
    };
    contacts.clear();
    Volume area = 0;
    for (auto group = first_from(0, 0); group != tops_.end() && group->height == height;
         group = first_from(group->length_bits + 1, 0)) {
        const int bits = group->length_bits;
        const auto end = first_from(bits, end_of(box, axis_));
        for (auto top = first_from(bits, box.position[axis_] - (Length{1} << bits)); top != end; ++top) {
            if (const Volume shared = contact_area(boxes_[top->box], box); shared > 0) {
                contacts.push_back({top->box, shared});
                area += shared;
            }
        }
    }
    return area;
}

}  // namespace packlab::rules

#pragma once

#include <memory>

#include "model/packing.hpp"

namespace packlab::glue {

/// A box without a gap: an item, or some lumps side by side.
struct Lump {
    struct Part {
        std::shared_ptr<const Lump> lump;
        Position offset{};
    };

    Size size{};
    std::size_t item = 0;
    std::vector<Part> parts;
};

using LumpPointer = std::shared_ptr<const Lump>;
using Lumps = std::vector<LumpPointer>;

/// Whether they can be glued along the axis, within the room.
inline bool have_equal_faces(const Size& a, const Size& b, std::size_t axis, const Size& room) {
    return a[(axis + 1) % 3] == b[(axis + 1) % 3] && a[(axis + 2) % 3] == b[(axis + 2) % 3] &&
           a[axis] + b[axis] <= room[axis];
}

LumpPointer glued(LumpPointer a, LumpPointer b, std::size_t axis);

/// If the last lump and four others make a pinwheel within the room, takes the five away and returns it.
LumpPointer take_pinwheel(Lumps& lumps, const Size& room);

}  // namespace packlab::glue

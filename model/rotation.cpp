#include "model/rotation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace packlab {
namespace {

constexpr std::size_t side_named(char letter) {
    return letter == 'l' ? 0 : (letter == 'w' ? 1 : 2);
}

using Vocabulary = std::map<std::string, Rotations>;

Vocabulary box_vocabulary() {
    Vocabulary words{{"any", any_rotation}, {"upright", upright_rotations}, {"none", no_rotation}};
    for (std::size_t i = 0; i < rotation_names.size(); ++i) {
        words[std::string(rotation_names[i])].set(i);
    }
    return words;
}

/// A flat piece's two sides go by "l" and "w", as a box's first two, or by "w" and "h", as width and height.
Vocabulary flat_vocabulary() {
    constexpr Rotations turned{0b10};
    return {{"any", upright_rotations},
            {"upright", upright_rotations},
            {"none", no_rotation},
            {"lw", no_rotation},
            {"wh", no_rotation},
            {"wl", turned},
            {"hw", turned}};
}

}  // namespace

std::vector<Size> orientations(const Size& size, Rotations allowed) {
    std::vector<Size> sizes;
    sizes.reserve(rotation_names.size());
    for (std::size_t i = 0; i < rotation_names.size(); ++i) {
        const std::string_view name = rotation_names[i];
        const Size turned{size[side_named(name[0])], size[side_named(name[1])], size[side_named(name[2])]};
        // Two equal sides settle the third.
        const auto is_turned = [&](const Size& known) { return known[0] == turned[0] && known[1] == turned[1]; };
        if (allowed[i] && std::ranges::none_of(sizes, is_turned)) {
            sizes.push_back(turned);
        }
    }
    return sizes;
}

Rotations parse_rotations(const std::vector<std::string>& words, int dimensions, const Location& where) {
    static const Vocabulary for_boxes = box_vocabulary();
    static const Vocabulary for_pieces = flat_vocabulary();
    static const Vocabulary for_bars{
        {"any", no_rotation}, {"upright", no_rotation}, {"none", no_rotation}, {"l", no_rotation}};
    const Vocabulary& vocabulary = dimensions == 3 ? for_boxes : (dimensions == 2 ? for_pieces : for_bars);
    Rotations allowed;
    for (const std::string& word : words) {
        const auto entry = vocabulary.find(word);
        if (entry == vocabulary.end()) {
            throw InputError(where,
                             fmt::format("unknown rotation \"{}\"{}", word, suggestion(word, keys_of(vocabulary))));
        }
        allowed |= entry->second;
    }
    if (allowed.none()) {
        throw InputError(where, "the rotation list is empty; \"none\" keeps an item as it is given");
    }
    return allowed;
}

std::string_view rotation_keyword(Rotations allowed, int dimensions) {
    if (allowed == (dimensions == 3 ? any_rotation : upright_rotations)) {
        return "any";
    }
    if (allowed == upright_rotations) {
        return "upright";
    }
    return allowed == no_rotation ? "none" : "";
}

std::vector<std::string> rotation_list(Rotations allowed, int dimensions) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < rotation_names.size(); ++i) {
        if (allowed[i]) {
            names.emplace_back(rotation_names[i].substr(0, dimensions));
        }
    }
    return names;
}

Rotations rotations_with_vertical(const std::array<bool, 3>& may_be_vertical) {
    Rotations allowed;
    for (std::size_t i = 0; i < rotation_names.size(); ++i) {
        allowed[i] = may_be_vertical[side_named(rotation_names[i][2])];
    }
    return allowed;
}

}  // namespace packlab

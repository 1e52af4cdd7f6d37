#include "model/formats/packing_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/formats/json.hpp"
#include "model/instance_draft.hpp"
#include "model/verifier/verifier.hpp"

namespace packlab {
namespace {

int places_used(const Node& bins) {
    int places = 0;
    for (const Node& bin : bins.elements()) {
        for (const Node& placement : bin.at("placements").elements()) {
            for (const char* const key : {"position", "size"}) {
                for (const Node& length : placement.at(key).elements()) {
                    places = std::max(places, length.decimal().places);
                }
            }
        }
    }
    return places;
}

class PackingReader {
public:
    explicit PackingReader(StatedPacking& stated)
        : stated_(stated), items_(index_of(stated.instance.items)), containers_(index_of(stated.instance.containers)) {}

    Bin bin(const Node& node) {
        Bin read{look_up(containers_, node.at("container")), {}};
        for (const Node& placement : node.at("placements").elements()) {
            read.placements.push_back({look_up(items_, placement.at("item")), lengths(placement.at("position"), 0),
                                       lengths(placement.at("size"), 1)});
        }
        return read;
    }

    Unpacked unpacked(const Node& node) {
        return {look_up(items_, node.at("item")), node.at("quantity").whole(), node.text_or("reason", "")};
    }

private:
    using Index = std::unordered_map<std::string_view, std::size_t>;

    template <class Type>
    static Index index_of(const std::vector<Type>& types) {
        Index index;
        for (std::size_t i = 0; i < types.size(); ++i) {
            index.emplace(types[i].id, i);
        }
        return index;
    }

    void note_fault(const Node& node, std::string_view cause) {
        if (!stated_.fault) {
            const Location where = node.where();
            stated_.fault =
                fmt::format("{}: {}", where.line > 0 ? fmt::format("line {}", where.line) : where.source, cause);
        }
    }

    std::size_t look_up(const Index& index, const Node& id) {
        const auto found = index.find(id.text());
        if (found == index.end()) {
            note_fault(id, fmt::format("the instance has no {} \"{}\"", id.key(), id.text()));
            return 0;
        }
        return found->second;
    }

    Size lengths(const Node& list, Length when_flat) {
        Size read{0, when_flat, when_flat};
        if (std::ssize(list.elements()) != stated_.instance.dimensions) {
            note_fault(list,
                       fmt::format("a {} in this instance has {} numbers", list.key(), stated_.instance.dimensions));
            return read;
        }
        for (int axis = 0; axis < stated_.instance.dimensions; ++axis) {
            const auto length = scaled(list.elements()[axis].decimal(), stated_.instance.length_places, open_side);
            if (!length) {
                note_fault(list, fmt::format("the {} is beyond any container", list.key()));
            }
            read[axis] = length.value_or(0);
        }
        return read;
    }

    StatedPacking& stated_;
    Index items_;
    Index containers_;
};

}  // namespace

std::string packing_json(const Instance& instance, const Packing& packing, std::optional<double> bound) {
    std::string text = fmt::format(R"({{"instance": {}, "objective": {},)", json_string(instance.name),
                                   objective_of(instance, packing));
    text += bound ? fmt::format(R"( "bound": {},)", *bound) : "";
    text += "\n \"bins\": [";
    const auto out = std::back_inserter(text);
    const auto separator = [&text] { return text.back() == '[' ? "\n" : ",\n"; };
    for (const Bin& bin : packing.bins) {
        fmt::format_to(out, R"({}  {{"container": {}, "placements": [)", separator(),
                       json_string(instance.containers[bin.container].id));
        for (const Placement& placement : bin.placements) {
            // By hand, since this is much of what storing a run costs.
            text.append(separator()).append(R"(   {"item": )").append(json_string(instance.items[placement.item].id));
            append_lengths(text.append(R"(, "position": [)"), instance, placement.position, ", ");
            append_lengths(text.append(R"(], "size": [)"), instance, placement.size, ", ");
            text += "]}";
        }
        text += "]}";
    }
    text += "],\n \"unpacked\": [";
    for (const Unpacked& left : packing.unpacked) {
        fmt::format_to(out, R"({}  {{"item": {}, "quantity": {}, "reason": {}}})", separator(),
                       json_string(instance.items[left.item].id), left.quantity, json_string(left.reason));
    }
    return text + "]}\n";
}

StatedPacking read_packing_json(std::string_view text, const std::string& source, const Instance& instance) {
    return packing_in(parse_json(text, source), instance);
}

StatedPacking packing_in(const Node& root, const Instance& instance) {
    const int places = places_used(root.at("bins"));
    StatedPacking stated{places > instance.length_places ? build_instance(draft_of(instance), places) : instance};
    PackingReader reader(stated);
    for (const Node& bin : root.at("bins").elements()) {
        stated.packing.bins.push_back(reader.bin(bin));
    }
    if (const Node* const unpacked = root.find("unpacked")) {
        for (const Node& left : unpacked->elements()) {
            stated.packing.unpacked.push_back(reader.unpacked(left));
        }
    }
    if (const Node* const objective = root.find("objective")) {
        stated.objective = parse_real(objective->text());
        if (!stated.objective) {
            objective->refuse(fmt::format("objective \"{}\" is not a number", objective->text()));
        }
    }
    return stated;
}

std::optional<std::string> find_fault(const StatedPacking& stated) {
    if (auto fault = stated.fault ? stated.fault : find_fault(stated.instance, stated.packing)) {
        return fault;
    }
    constexpr double tolerance = 1e-6;
    const double objective = objective_of(stated.instance, stated.packing);
    if (stated.objective && std::abs(*stated.objective - objective) > tolerance * std::max(1.0, objective)) {
        return fmt::format("the stated objective is {}, but the packing's is {}", *stated.objective, objective);
    }
    return std::nullopt;
}

}  // namespace packlab

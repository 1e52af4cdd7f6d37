#include "bindings/values.hpp"

#include <fmt/format.h>
#include <nanobind/stl/string.h>

#include <cmath>

namespace packlab::python {
namespace {

class NodeBuilder {
public:
    /// `source` is the place of the dict around the value.
    Node build(nb::handle value, const std::string& path, const Node::Source& source, int depth) {
        if (depth > max_nesting) {
            throw InputError({*source}, fmt::format("nested more than {} deep", max_nesting));
        }
        if (value.is_none()) {
            return {Node::Kind::null, source, 0};
        }
        if (nb::isinstance<nb::dict>(value)) {
            return map(nb::borrow<nb::dict>(value), path, depth);
        }
        if (nb::isinstance<nb::list>(value) || nb::isinstance<nb::tuple>(value)) {
            return list(value, path, source, depth);
        }
        if (nb::isinstance<nb::float_>(value)) {
            const auto number = nb::cast<double>(value);
            // An open side. Elsewhere a null would mean the default.
            return number == INFINITY && path.ends_with("size") ? Node(Node::Kind::null, source, 0)
                                                                : scalar(number_text(number), source);
        }
        if (nb::isinstance<nb::bool_>(value)) {
            return scalar(value.is(Py_True) ? "true" : "false", source);
        }
        if (std::int64_t whole = 0; nb::isinstance<nb::int_>(value) && nb::try_cast(value, whole)) {
            return scalar(std::to_string(whole), source);
        }
        if (nb::isinstance<nb::str>(value)) {
            return scalar(nb::cast<std::string>(value), source);
        }
        return build(nb::module_::import_("packlab._inputs").attr("plain")(value, path), path, source, depth + 1);
    }

private:
    static Node scalar(std::string text, const Node::Source& source) {
        return {Node::Kind::scalar, source, 0, std::move(text)};
    }

    Node map(const nb::dict& members, const std::string& path, int depth) {
        const auto source = std::make_shared<const std::string>(path);
        Node node(Node::Kind::map, source, 0);
        for (const auto [key, member] : members) {
            auto name = nb::cast<std::string>(nb::str(key));
            Node child = build(member, depth == 0 ? name : fmt::format("{}.{}", path, name), source, depth + 1);
            node.add(std::move(child), std::move(name));
        }
        return node;
    }

    Node list(nb::handle elements, const std::string& path, const Node::Source& source, int depth) {
        Node node(Node::Kind::list, source, 0);
        std::size_t index = 0;
        for (const nb::handle element : elements) {
            const bool is_side = path.ends_with("size");
            node.add(build(element, is_side ? path : fmt::format("{}[{}]", path, index++), source, depth + 1));
        }
        return node;
    }
};

nb::tuple lengths_of(const Instance& instance, const Size& lengths) {
    nb::list values;
    for (int axis = 0; axis < instance.dimensions; ++axis) {
        if (instance.length_places == 0) {
            values.append(lengths[axis]);
        } else {
            values.append(to_double({lengths[axis], instance.length_places}));
        }
    }
    return nb::tuple(values);
}

}  // namespace

std::string number_text(double number) {
    // What a few sums and products lose, and a hundredth of the finest step that the lab keeps.
    const double tolerance = 1e-11 + 2e-15 * std::abs(number);
    double scale = 1;
    for (int places = 0; places <= max_decimal_places && std::isfinite(number); ++places, scale *= 10) {
        const double rounded = std::round(number * scale) / scale;
        if (std::abs(rounded - number) <= tolerance) {
            return fmt::format("{:.{}f}", rounded + 0.0, places);
        }
    }
    return fmt::format("{}", number);
}

Node node_of(nb::handle value, const std::string& name) {
    return NodeBuilder().build(value, name, std::make_shared<const std::string>(name), 0);
}

nb::list placements_of(const Instance& instance, const Packing& packing) {
    nb::list placements;
    for (std::size_t number = 0; number < packing.bins.size(); ++number) {
        const Bin& bin = packing.bins[number];
        const nb::object container = nb::cast(instance.containers[bin.container].id);
        for (const Placement& box : bin.placements) {
            placements.append(nb::make_tuple(instance.items[box.item].id, lengths_of(instance, box.position),
                                             lengths_of(instance, box.size), number, container));
        }
    }
    return placements;
}

}  // namespace packlab::python

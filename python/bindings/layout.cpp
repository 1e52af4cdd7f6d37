#include "bindings/layout.hpp"

#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/values.hpp"
#include "lab/planning/outputs.hpp"
#include "lab/planning/summary.hpp"
#include "model/formats/instance_json.hpp"
#include "reports/plan/loading_order.hpp"
#include "reports/plan/plan.hpp"

namespace packlab::python {
namespace {

using reports::Layout;

/// The members of a pickle, by name, so that a later release can add some.
template <class Visit>
void each_member(auto& layout, Visit visit) {
    visit("title", layout.title);
    visit("length_unit", layout.length_unit);
    visit("weight_unit", layout.weight_unit);
    visit("reading", layout.reading);
    visit("notes", layout.notes);
    visit("sole_material", layout.sole_material);
    visit("has_grain", layout.has_grain);
    visit("leaves_support_open", layout.is_for_handling);  // The key is released.
    visit("obstacle", layout.obstacle);
    visit("boards", layout.boards);
    visit("proven_bound", layout.proven_bound);
    visit("remarks", layout.remarks);
}

nb::dict state_of(const Layout& layout) {
    nb::dict state;
    state["instance"] = instance_json(layout.instance);
    state["packing"] = packing_json(layout.instance, layout.packing);
    each_member(layout, [&](const char* name, const auto& member) { state[name] = member; });
    return state;
}

void restore(Layout& place, const nb::dict& state) {
    const Instance instance = build_instance(read_instance_json(nb::cast<std::string>(state["instance"]), "pickle"));
    StatedPacking stated = read_packing_json(nb::cast<std::string>(state["packing"]), "pickle", instance);
    if (const std::optional<std::string> fault = find_fault(stated)) {
        throw InputError({"pickle"}, *fault);
    }
    Layout layout{.instance = std::move(stated.instance),
                  .packing = reports::in_loading_order(instance, std::move(stated.packing))};
    each_member(layout, [&]<class Member>(const char* name, Member& member) {
        if (state.contains(name)) {
            member = nb::cast<Member>(state[name]);
        }
    });
    new (&place) Layout(std::move(layout));
}

void save(const Layout& layout, const std::string& path, const std::vector<std::string>& inputs) {
    planning::check_outputs({path}, planning::Content::packing, inputs);
    planning::check_outputs_suit({path}, layout.instance);
    planning::write_packing({path}, layout);
}

auto unpacked_in(const Layout& layout) {
    std::vector<std::tuple<std::string, std::int64_t, std::string>> all;
    all.reserve(layout.packing.unpacked.size());
    for (const Unpacked& left : layout.packing.unpacked) {
        all.emplace_back(layout.instance.items[left.item].id, left.quantity, left.reason);
    }
    return all;
}

std::vector<std::string> containers_used(const Layout& layout) {
    std::vector<std::string> ids;
    ids.reserve(layout.packing.bins.size());
    for (const Bin& bin : layout.packing.bins) {
        ids.push_back(layout.instance.containers[bin.container].id);
    }
    return ids;
}

}  // namespace

void bind_layout(nb::module_& module) {
    using Unlocked = nb::call_guard<nb::gil_scoped_release>;
    nb::class_<Layout>(module, "Layout")
        .def_ro("notes", &Layout::notes)
        .def_ro("length_unit", &Layout::length_unit)
        .def("objective", [](const Layout& layout) { return objective_of(layout.instance, layout.packing); })
        .def("fill", [](const Layout& layout) { return fill_of(layout.instance, layout.packing); })
        .def("bound", &reports::bound_of, Unlocked())
        .def("placements", [](const Layout& layout) { return placements_of(layout.instance, layout.packing); })
        .def("unpacked", &unpacked_in)
        .def("containers", &containers_used)
        .def("instance_json", [](const Layout& layout) { return instance_json(layout.instance); })
        .def("packing_json",
             [](const Layout& layout) { return packing_json(layout.instance, layout.packing, bound_of(layout)); })
        .def("html", &reports::plan_html, Unlocked())
        .def("headline",
             [](const Layout& layout) {
                 return planning::summary_of(layout.instance, layout.packing, layout.proven_bound);
             })
        .def("summary",
             [](const Layout& layout, const std::string& solver, double seconds, std::int64_t evaluations) {
                 return planning::summary_text(layout, planning::work_text(solver, seconds, evaluations));
             })
        .def("tipping", &reports::tipping_warning, Unlocked())
        .def("save", &save, Unlocked())
        .def("__getstate__", &state_of)
        .def("__setstate__", &restore);
}

}  // namespace packlab::python

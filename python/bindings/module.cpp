// packlab._core: the commands that take one instance. python/packlab/_core.pyi has the signatures.

#include <fmt/format.h>
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <nanobind/stl/string_view.h>
#include "bindings/layout.hpp"
#include "bindings/search.hpp"
#include "bindings/values.hpp"
#include "lab/experiment/plan.hpp"
#include "lab/planning/outputs.hpp"
#include "lab/planning/summary.hpp"
#include "lab/system/build_info.hpp"
#include "model/formats/files.hpp"
#include "model/formats/instance_json.hpp"

namespace packlab::python {
namespace {

using Text = std::optional<std::string>;

/// A string is a sheet as CSV, and None is nothing.
HeldInput held_input(nb::handle value, const std::string& name) {
    using Content = HeldInput::element_type;
    if (value.is_none()) {
        return nullptr;
    }
    return nb::isinstance<nb::str>(value) ? std::make_shared<Content>(nb::cast<std::string>(value))
                                          : std::make_shared<Content>(node_of(value, name));
}

/// From a packlab._inputs.Source.
planning::InstanceArguments instance_arguments(const nb::tuple& source) {
    planning::InstanceArguments arguments{.source = nb::cast<std::string>(source[0]),
                                          .number = nb::cast<Text>(source[2])};
    arguments.held = held_input(source[1], arguments.source);
    for (const nb::handle flag : source[3]) {
        const auto key = nb::cast<std::string>(flag[0]);
        arguments.overrides.push_back({key, nb::cast<std::string>(flag[1]), {key}, {}, held_input(flag[2], key)});
    }
    return arguments;
}

void warn_of(const reports::Layout& layout) {
    constexpr std::string_view mark = "Warning: ";
    for (const std::string& note : layout.notes) {
        if (note.starts_with(mark) && PyErr_WarnEx(PyExc_UserWarning, note.c_str() + mark.size(), 2) != 0) {
            throw nb::python_error();
        }
    }
}

Instance read_instance(const nb::tuple& source) {
    const planning::InstanceArguments arguments = instance_arguments(source);
    reports::Layout layout = [&] {
        const nb::gil_scoped_release unlocked;
        return planning::read_input(arguments).layout;
    }();
    warn_of(layout);
    return std::move(layout.instance);
}

nb::tuple solve(const nb::tuple& source, std::string solver, std::vector<std::string> settings, Text time_limit,
                Text evaluations, Text threads, std::string seed, std::vector<std::string> outputs, Text offcuts,
                Text preference, bool explains, const std::optional<nb::callable>& on_improvement,
                bool is_main_thread) {
    const planning::SolveArguments arguments{.instance = instance_arguments(source),
                                             .solver = std::move(solver),
                                             .settings = std::move(settings),
                                             .time_limit = std::move(time_limit),
                                             .evaluations = std::move(evaluations),
                                             .threads = std::move(threads),
                                             .seed = std::move(seed),
                                             .outputs = std::move(outputs),
                                             .offcuts = std::move(offcuts),
                                             .preference = std::move(preference),
                                             .explains = explains};
    planning::SolveJob job = [&] {
        const nb::gil_scoped_release unlocked;
        return planning::SolveJob(arguments);
    }();
    warn_of(job.layout());
    const planning::Plan plan =
        search_interruptibly(job, on_improvement ? nb::handle(*on_improvement) : nb::none(), is_main_thread);
    if (plan.status == Status::memory) {
        throw std::bad_alloc();
    }
    if (plan.status != Status::ok) {
        throw std::runtime_error(fmt::format("{}: {}", name_of(plan.status), plan.reason));
    }
    planning::write_packing(arguments.outputs, job.layout());
    return nb::make_tuple(std::move(job.layout()), plan.timing.wall_s, plan.evaluations, plan.methods);
}

/// A string is a path.
std::string verify(const nb::tuple& source, nb::handle packing) {
    const Instance instance = read_instance(source);
    if (Text path; nb::isinstance<nb::str>(packing) && nb::try_cast(packing, path) && path) {
        const nb::gil_scoped_release unlocked;
        return planning::verdict_on(read_packing_json(read_text_file(*path), *path, instance));
    }
    const Node root = node_of(packing, "packing");
    const nb::gil_scoped_release unlocked;
    return planning::verdict_on(packing_in(root, instance));
}

void translate(const std::exception_ptr& raised, void* /*payload*/) {
    try {
        std::rethrow_exception(raised);
    } catch (const InputError& error) {
        // A message may quote a file whose name or text is not UTF-8.
        const std::string_view message = error.what();
        PyErr_SetObject(PyExc_ValueError,
                        nb::steal(PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "replace")).ptr());
    }
}

}  // namespace
}  // namespace packlab::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): nanobind's signature.
    using namespace packlab;
    using namespace packlab::python;
    make_fork_safe();
    nb::register_exception_translator(translate);
    bind_layout(module);
    module.attr("version") = std::string(build_info().version);
    module.attr("flags") = nb::tuple(nb::cast(override_keys()));
    std::vector<std::string_view> lists;
    for (const ConstraintRule& rule : constraint_rules()) {
        if (has_flag(rule) && rule.fields.front().form() != Form::plain) {
            lists.push_back(rule.key);
        }
    }
    module.attr("list_flags") = nb::tuple(nb::cast(lists));
    module.def("number_text", &number_text);
    module.def("suggestion",
               [](const std::string& word, const std::vector<std::string>& known) { return suggestion(word, known); });
    module.def("experiment_name", [](const std::string& path) { return title_of_experiment(path).name; });
    module.def("generate", [](const nb::tuple& source) { return instance_json(read_instance(source)); });
    module.def("verify", &python::verify);
    module.def("solve", &python::solve);
}

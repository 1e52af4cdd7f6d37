#include "lab/engines/engine.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace packlab {
namespace {

/// Whether any number of items that fit alone can go in.
bool is_endless(const Instance& instance, const ContainerType& container) {
    if (instance.problem == Problem::bin_packing) {
        return !container.quantity;
    }
    const bool must_stack =
        open_axis(instance) == 2 && (applies(Constraint::support, instance) || applies(Constraint::max_load, instance));
    return instance.problem != Problem::container_loading && open_axis(instance) < 3 && !payload_of(container) &&
           !must_stack && !instance.balance && !applies(Constraint::material, instance);
}

/// Leaving an item out would lower the cost or the length, so it is allowed only where room can run out.
Refusal needless_omission(const Instance& instance, const Packing& packing) {
    for (const ContainerType& container : instance.containers) {
        if (packing.unpacked.empty() || !is_endless(instance, container)) {
            continue;
        }
        for (const Unpacked& left : packing.unpacked) {
            if (const ItemType& item = instance.items[left.item]; fits_alone(instance, item, container)) {
                return fmt::format("item \"{}\" is left out, though there is room for it", item.id);
            }
        }
    }
    return std::nullopt;
}

}  // namespace

const std::vector<std::string>& status_names() {
    static const std::vector<std::string> names{"ok",      "invalid",     "timeout", "memory",
                                                "crashed", "unsupported", "skipped"};
    return names;
}

std::string_view name_of(Status status) {
    return status_names()[static_cast<std::size_t>(status)];
}

bool is_failure(Status status) {
    return status != Status::ok && status != Status::unsupported && status != Status::skipped;
}

std::optional<Outcome> refused_outcome(const Solver& solver, const Task& task) {
    if (const Refusal reason = unavailability_of(solver, task.parameters)) {
        return Outcome{Status::skipped, *reason, task.threads};
    }
    // An outside solver declares no problems, and refuses by its exit status.
    if (const Refusal reason = solver.problems.empty() ? Refusal{} : refusal_of(solver, task.instance)) {
        return Outcome{Status::unsupported, *reason, task.threads};
    }
    return std::nullopt;
}

Outcome Engine::run(Task task, const Budget& budget, const std::filesystem::path& checkpoint) const {
    task.threads = threads(task.parameters, task.threads);
    if (std::optional<Outcome> refused = refused_outcome(solver(), task)) {
        return std::move(*refused);
    }
    Outcome outcome = carry_out(task, budget, checkpoint);
    outcome.threads = task.threads;
    if (const Refusal fault = needless_omission(task.instance, outcome.packing)) {
        outcome.status = Status::invalid;
        outcome.reason = *fault;
        outcome.packing = {};
        outcome.improvements.clear();
    }
    return outcome;
}

}  // namespace packlab

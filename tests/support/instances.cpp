#include "support/instances.hpp"

#include <algorithm>

#include "model/formats/instance_json.hpp"
#include "model/verifier/verifier.hpp"
#include "support/property.hpp"

namespace packlab::tests {
namespace {

ContainerDraft any_container(const Shapes& shapes, int dimensions, Length stretch) {
    ContainerDraft container;
    for (int axis = 0; axis < dimensions; ++axis) {
        container.size.emplace_back(Decimal{any_number(1, shapes.longest_container_side) * (axis == 0 ? stretch : 1)});
    }
    if (shapes.problem == Problem::strip_packing) {
        container.size[any_number(0, dimensions - 1)].reset();
    }
    if (shapes.has_weights && one_in(4)) {
        container.max_weight = Decimal{any_number(0, 150)};
    }
    if (shapes.problem == Problem::bin_packing && one_in(2)) {
        container.quantity = any_number(0, 4);
    }
    return container;
}

}  // namespace

Instance instance_from(const std::string& json) {
    return build_instance(read_instance_json(json, "test.json"));
}

Parameters parameters_from(const std::vector<Parameter>& declared, const Settings& settings) {
    Parameters parameters(declared);
    for (const auto& [name, text] : settings) {
        parameters.set(find_parameter(declared, "it", name, {}), text, {});
    }
    return parameters;
}

Instance generated(const Generator& generator, const Settings& settings) {
    return build_instance(generate(generator, parameters_from(generator.parameters, settings)));
}

Instance any_instance(const Shapes& shapes) {
    const int dimensions = shapes.is_flat || one_in(6) ? 2 : 3;
    const Length stretch = one_in(8) ? (one_in(2) ? 1'000'000'000 : 1'048'575) / shapes.longest_container_side : 1;
    InstanceDraft draft{.name = "random", .problem = shapes.problem};
    draft.support = shapes.has_support && one_in(3) ? Decimal{any_number(1, 10), 1} : Decimal{};
    for (std::int64_t type = shapes.problem == Problem::bin_packing ? any_number(1, 3) : 1; type > 0; --type) {
        draft.containers.push_back(any_container(shapes, dimensions, stretch));
        draft.containers.back().id = std::to_string(type);
    }
    const Length longest = std::max<Length>(2, shapes.longest_container_side / any_number(2, 6));
    const std::vector<std::string> rotations =
        rotation_list(dimensions == 3 ? any_rotation : upright_rotations, dimensions);
    for (std::int64_t type = any_number(1, shapes.most_types); type > 0; --type) {
        ItemDraft& item = draft.items.emplace_back(ItemDraft{.id = std::to_string(type), .rotation = {}});
        for (int axis = 0; axis < dimensions; ++axis) {
            item.size.push_back({any_number(1, longest) * (axis == 0 ? stretch : 1)});
        }
        const std::int64_t allowed = any_number(1, (1 << rotations.size()) - 1);
        for (std::size_t rotation = 0; rotation < rotations.size(); ++rotation) {
            if ((allowed >> rotation) % 2 == 1) {
                item.rotation.push_back(rotations[rotation]);
            }
        }
        item.quantity = any_number(1, shapes.most_copies);
        item.weight = {shapes.has_weights ? any_number(0, 9) : 0};
    }
    return build_instance(draft);
}

Instance any_guillotine_strip() {
    Instance instance =
        any_instance({.problem = Problem::strip_packing, .most_copies = 5, .has_weights = false, .is_flat = true});
    instance.guillotine = true;
    return instance;
}

Packing solved(const Solver& solver, const Instance& instance, const Settings& settings, const Budget& budget,
               std::uint64_t seed, int threads) {
    const Refusal refusal = refusal_of(solver, instance);
    expect(!refusal, refusal.value_or(""));
    Effort effort(budget);
    Packing packing = solver.solve({instance, parameters_from(solver.parameters, settings), seed, threads}, effort);
    if (const auto fault = find_fault(instance, packing)) {
        expect(false, *fault + " in " + instance_json(instance));
    }
    return packing;
}

}  // namespace packlab::tests

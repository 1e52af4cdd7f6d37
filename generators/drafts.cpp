#include "generators/drafts.hpp"

namespace packlab {

ContainerDraft& Drafting::add_container(std::string id, const Size& size) {
    ContainerDraft& container = draft.containers.emplace_back();
    container.id = std::move(id);
    for (int axis = 0; axis < dimensions_; ++axis) {
        container.size.push_back(size[axis] == open_side ? std::nullopt : std::optional(Decimal{size[axis], places_}));
    }
    return container;
}

void Drafting::add_item(const Size& size, const char* rotation, int first_number) {
    ItemDraft item;
    item.id = std::to_string(first_number + draft.items.size());
    item.rotation = {rotation};
    for (int axis = 0; axis < dimensions_; ++axis) {
        item.size.push_back({size[axis], places_});
    }
    draft.items.push_back(std::move(item));
}

Generator cutting_generator(std::string name, std::string summary, std::vector<Parameter> parameters,
                            const std::function<Cutting(const Parameters&)>& cut) {
    const auto make = [cut](const Parameters& values) {
        const Cutting cutting = cut(values);
        Drafting drafting(Problem::strip_packing, cutting.dimensions, cutting.places);
        drafting.draft.guillotine = cutting.dimensions == 2;
        drafting.add_container("strip", cutting.strip);
        for (const Placement& piece : cutting.pieces) {
            drafting.add_item(piece.size, "none");
        }
        return std::move(drafting.draft);
    };
    const auto optimum = [cut](const Parameters& values, const Instance& instance) {
        Bin strip{0, cut(values).pieces};
        for (std::size_t index = 0; index < strip.placements.size(); ++index) {
            strip.placements[index].item = index;
        }
        return packing_of(instance, {std::move(strip)});
    };
    return {std::move(name), std::move(summary), std::move(parameters), make, optimum};
}

}  // namespace packlab

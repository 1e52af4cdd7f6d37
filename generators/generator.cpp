#include "generators/generator.hpp"

namespace packlab {

InstanceDraft generate(const Generator& generator, const Parameters& parameters, const Location& where) {
    InstanceDraft draft;
    try {
        draft = generator.make(parameters);
    } catch (const InputError& error) {
        throw InputError(where, error.what());
    }
    draft.name = generator.name;
    for (const Parameter& parameter : generator.parameters) {
        draft.name += &parameter == &generator.parameters.front() ? ':' : ',';
        draft.name += parameter.name + "=" + to_text(parameters.at(parameter.name));
    }
    draft.where = where;
    for (ContainerDraft& container : draft.containers) {
        container.where = where;
    }
    for (ItemDraft& item : draft.items) {
        item.where = where;
    }
    return draft;
}

}  // namespace packlab

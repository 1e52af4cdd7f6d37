#pragma once

#include "generators/generator.hpp"

namespace packlab {

/// Puts together the draft of a generated instance, whose items are one of each and numbered as they come.
class Drafting {
public:
    /// Sizes count units of 10^-places.
    Drafting(Problem problem, int dimensions, int places = 0)
        : draft{.problem = problem}, dimensions_(dimensions), places_(places) {}

    ContainerDraft& add_container(std::string id, const Size& size);
    void add_item(const Size& size, const char* rotation, int first_number = 1);

    InstanceDraft draft;

private:
    int dimensions_;
    int places_;
};

/// The sides of a strip in which the pieces lie as they were cut, and the pieces in a shuffled order: the order of
/// cutting would give the optimum away.
struct Cutting {
    Size strip{};
    int dimensions = 3;
    int places = 0;
    std::vector<Placement> pieces;  ///< Their `item` is not used.
};

/// Its instances are the pieces, which may not turn, and their optimum is the cutting.
Generator cutting_generator(std::string name, std::string summary, std::vector<Parameter> parameters,
                            const std::function<Cutting(const Parameters&)>& cut);

}  // namespace packlab

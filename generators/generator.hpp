#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/instance_draft.hpp"
#include "model/packing.hpp"
#include "model/parameters.hpp"

namespace packlab {

/// A family of instances. The same parameters always give the same instance.
struct Generator {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    std::function<InstanceDraft(const Parameters&)> make;

    /// Optional: a packing of that instance that is optimal by construction.
    std::function<Packing(const Parameters&, const Instance&)> optimum;
};

/// The instance, named as the command line would ask for it: "br:set=7,number=1,scale=0.5".
/// Faults that are found in it later are reported at `where`.
InstanceDraft generate(const Generator& generator, const Parameters& parameters, const Location& where = {});

}  // namespace packlab

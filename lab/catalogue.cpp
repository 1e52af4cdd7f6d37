#include "lab/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generators/br.hpp"
#include "gpu/gpu.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/cage_sa/cage_sa.hpp"

namespace packlab {
namespace {

template <class Entry>
const Entry& find_named(const std::vector<Entry>& entries, std::string_view noun, std::string_view name,
                        const Location& where) {
    const auto found = std::ranges::find(entries, name, &Entry::name);
    if (found == entries.end()) {
        throw InputError(where,
                         fmt::format("there is no {} \"{}\"{}", noun, name, suggestion(name, names_of(entries))));
    }
    return *found;
}

}  // namespace

const Solver& Catalogue::solver(std::string_view name, const Location& where) const {
    return find_named(solvers, "solver", name, where);
}

const Generator& Catalogue::generator(std::string_view name, const Location& where) const {
    return find_named(generators, "generator", name, where);
}

const Catalogue& built_in_catalogue() {
    static const Catalogue catalogue{.solvers =
                                         {
                                             auto_solver(),
                                             cage_sa_solver({gpu::unavailable, gpu::cage_decoder}),
                                         },
                                     .generators = {
                                         br_generator(),
                                     }};
    return catalogue;
}

}  // namespace packlab

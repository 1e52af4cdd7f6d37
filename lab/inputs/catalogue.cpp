#include "lab/inputs/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generators/br.hpp"
#include "generators/br_loads.hpp"
#include "generators/cube_cut.hpp"
#include "generators/dorband.hpp"
#include "generators/mixed_load.hpp"
#include "generators/mpv.hpp"
#include "generators/nice_path.hpp"
#include "gpu/gpu.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/best_match/best_match_ga.hpp"
#include "solvers/brkga/brkga.hpp"
#include "solvers/cage_sa/cage_sa.hpp"
#include "solvers/dblf/dblf.hpp"
#include "solvers/ffdh/ffdh.hpp"
#include "solvers/gsa/gsa.hpp"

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

std::vector<Solver> built_in_solvers() {
    return {
        auto_solver(), best_match_ga_solver(), brkga_solver(), cage_sa_solver({gpu::unavailable, gpu::cage_decoder}),
        dblf_solver(), dblf_ga_solver(),       ffdh_solver(),  gsa_solver({gpu::unavailable, gpu::gsa_grid}),
    };
}

std::vector<Generator> built_in_generators() {
    std::vector<Generator> generators{
        br_generator(),         br_loads_generator(), mixed_load_generator(), mpv_generator(),
        mixed_bins_generator(), cube_cut_generator(), nice_generator(),       path_generator(),
    };
    std::ranges::move(dorband_generators(), std::back_inserter(generators));
    return generators;
}

}  // namespace

const Solver& Catalogue::solver(std::string_view name, const Location& where) const {
    return find_named(solvers, "solver", name, where);
}

const Generator& Catalogue::generator(std::string_view name, const Location& where) const {
    return find_named(generators, "generator", name, where);
}

const Catalogue& built_in_catalogue() {
    static const Catalogue catalogue{built_in_solvers(), built_in_generators()};
    return catalogue;
}

}  // namespace packlab

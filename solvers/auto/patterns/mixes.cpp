#include "solvers/auto/patterns/mixes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace packlab::patterns {

std::vector<std::int64_t> Mixes::next(double least, double to_beat, Random& random) {
    constexpr int samples = 200;
    std::vector<std::size_t> types(fleet_.costs.size());
    std::iota(types.begin(), types.end(), 0);
    std::vector<std::int64_t> best;
    std::pair<std::size_t, double> best_rank{SIZE_MAX, 0};
    std::vector<std::int64_t> mix(types.size());
    for (int sample = 0; sample < samples; ++sample) {
        random.shuffle(types);
        double left = to_beat * (1 - clear_margin);
        double room = 0;
        for (const std::size_t type : types) {
            const auto most = static_cast<std::uint32_t>(
                std::clamp(left / (fleet_.costs[type] + tiny), 0.0, static_cast<double>(fleet_.stock[type])));
            mix[type] = type == types.back() ? most : random.below(most + 1);
            left -= fleet_.costs[type] * static_cast<double>(mix[type]);
            room += fleet_.capacities[type] * static_cast<double>(mix[type]);
        }
        if (room >= fleet_.volume * (1 - sum_error) && to_beat - left >= least * (1 - 2 * clear_margin)) {
            if (const std::pair rank(tried_.count(mix), -room); rank < best_rank) {
                best_rank = rank;
                best = mix;
            }
        }
    }
    tried_.insert(best);
    return best;
}

}  // namespace packlab::patterns

#include <tuple>

#include "solvers/best_match/open_bins.hpp"

namespace packlab::best_match {
namespace {

class PlainOpenBins final : public OpenBins {
public:
    PlainOpenBins(const Boxes& boxes, std::size_t window) : boxes_(boxes), window_(window) {}

    void clear() override { bins_.clear(); }
    void open(const ContainerType& container) override {
        bins_.push_back({{Space{{}, container.size}}, container.max_weight.value_or(INT64_MAX)});
    }

    std::optional<Match> find(std::span<Candidate> candidates, std::uint32_t first_bin) override {
        for (std::uint32_t bin = first_bin; bin < bins_.size(); ++bin) {
            const std::span<const Space> all = bins_[bin].spaces;
            for (std::size_t start = 0; start < all.size(); start += window_) {
                if (auto match = match_in(all.subspan(start, std::min(window_, all.size() - start)), candidates, boxes_,
                                          bins_[bin].allowance, bin)) {
                    return match;
                }
            }
        }
        return std::nullopt;
    }

    void place(const Match& match, Weight weight, const spaces::Smallest& smallest) override {
        OpenBin& bin = bins_[match.bin];
        bin.allowance -= weight;
        spaces::subtract(bin.spaces, match.place, smallest);
        std::ranges::sort(bin.spaces, [](const Space& a, const Space& b) {
            const Volume first = precedence_of(a.low);
            const Volume second = precedence_of(b.low);
            return first != second ? first < second : a < b;
        });
    }

private:
    struct OpenBin {
        std::vector<Space> spaces;
        Weight allowance;
    };

    const Boxes& boxes_;
    std::size_t window_;
    std::vector<OpenBin> bins_;
};

}  // namespace

std::optional<Match> match_in(std::span<const Space> window, std::span<const Candidate> candidates, const Boxes& boxes,
                              Weight allowance, std::uint32_t bin) {
    const Space* best_space = nullptr;
    std::size_t best_candidate = 0;
    double best_ratio = 0;
    for (const Space& space : window) {
        for (std::size_t candidate = 0; candidate < candidates.size(); ++candidate) {
            const Boxes::Type& type = boxes[candidates[candidate].box];
            if (type.weight <= allowance && spaces::fits_in_some_turn(type, space)) {
                const double ratio =
                    spaces::Smallest::rough_volume(type.sorted_sides) / spaces::Smallest::rough_volume(space.size());
                if (ratio > best_ratio) {
                    std::tie(best_space, best_candidate, best_ratio) = std::tuple(&space, candidate, ratio);
                }
            }
        }
    }
    if (best_space == nullptr) {
        return std::nullopt;
    }
    const Size room = best_space->size();
    const auto margins = [&](const Size& turn) {
        const Size left{room[0] - turn[0], room[1] - turn[1], room[2] - turn[2]};
        return std::min({left[0], left[1], left[2]}) >= 0 ? precedence_of(left) : Volume{1} << 126U;
    };
    const Size* best_turn = nullptr;
    Volume least = 0;
    for (const Size& turn : boxes[candidates[best_candidate].box].turns) {
        if (const Volume margin = margins(turn); best_turn == nullptr || margin < least) {
            best_turn = &turn;
            least = margin;
        }
    }
    return Match{best_candidate, bin, Space::at(best_space->low, *best_turn)};
}

std::unique_ptr<OpenBins> plain_open_bins(const Boxes& boxes, std::size_t window) {
    return std::make_unique<PlainOpenBins>(boxes, window);
}

}  // namespace packlab::best_match

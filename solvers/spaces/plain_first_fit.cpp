#include "solvers/spaces/first_fit.hpp"

namespace packlab::spaces {
namespace {

class PlainFirstFit final : public FirstFit {
public:
    PlainFirstFit(const Boxes& boxes, const Bins& bins) : boxes_(boxes), bins_(bins) {}

    void pack(const Order& order, const PlacementRule& rule, std::vector<Stowed>& load) override {
        struct OpenBin {
            std::vector<Space> spaces;
            Weight weight = 0;
        };
        std::vector<OpenBin> open;
        std::vector<Space> fitting;
        std::vector<Smallest> smallest;
        find_smallest_from_each_step(boxes_, order, smallest);
        load.clear();
        for (const BoxIndex box : order) {
            const Boxes::Type& type = boxes_[box];
            Stowed& stowed = load.emplace_back(Stowed{box});
            for (std::uint32_t bin = 0; bin < bins_.stock && stowed.bin == Stowed::nowhere; ++bin) {
                if (bin == open.size()) {
                    open.push_back({{Space{{}, bins_.size}}});
                }
                fitting.clear();
                std::ranges::copy_if(open[bin].spaces, std::back_inserter(fitting),
                                     [&](const Space& space) { return fits_in_some_turn(type, space); });
                if (!fitting.empty() && open[bin].weight + type.weight <= bins_.max_weight) {
                    stowed = {box, bin, rule.place(box, fitting)};
                    subtract(open[bin].spaces, stowed.place, smallest[load.size()]);
                    open[bin].weight += type.weight;
                }
            }
        }
    }

private:
    const Boxes& boxes_;
    Bins bins_;
};

}  // namespace

std::unique_ptr<FirstFit> plain_first_fit(const Boxes& boxes, const Bins& bins) {
    return std::make_unique<PlainFirstFit>(boxes, bins);
}

Parameter backend_parameter() {
    return Parameter::choice("backend", "tuned", {"plain", "tuned"}, "the decoder; both give the same packing");
}

bool is_tuned(const Parameters& parameters) {
    return parameters.choice("backend") == "tuned";
}

}  // namespace packlab::spaces

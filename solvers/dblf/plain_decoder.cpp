#include "solvers/dblf/decoder.hpp"
#include "solvers/spaces/first_fit.hpp"

namespace packlab::dblf {
namespace {

class PlainDecoder final : public Decoder, private spaces::PlacementRule {
public:
    PlainDecoder(const Boxes& boxes, const Size& strip)
        : boxes_(boxes), first_fit_(spaces::plain_first_fit(boxes, {strip})) {}

    void pack(const Order& order, std::vector<spaces::Stowed>& load) override { first_fit_->pack(order, *this, load); }

private:
    [[nodiscard]] spaces::Space place(BoxIndex box, std::span<const spaces::Space> fitting) const override {
        return spaces::Space::at(std::ranges::min_element(fitting, {}, &spaces::Space::low)->low,
                                 boxes_[box].turns.front());
    }

    const Boxes& boxes_;
    std::unique_ptr<spaces::FirstFit> first_fit_;
};

}  // namespace

std::unique_ptr<Decoder> plain_decoder(const Boxes& boxes, const Size& strip) {
    return std::make_unique<PlainDecoder>(boxes, strip);
}

}  // namespace packlab::dblf

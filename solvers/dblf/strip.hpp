#pragma once

#include "solvers/common/solver.hpp"
#include "solvers/spaces/first_fit.hpp"

namespace packlab::dblf {

/// The paper's four heuristics, as the parameter `order` names them.
const std::vector<std::string>& order_names();

Refusal beyond_limits(std::string_view solver, const Instance& instance);

/// A strip-packing instance as the paper sees it. Its open side is the "height", along which a box goes deepest.
class Strip final : public spaces::PlacementRule {
public:
    explicit Strip(const Instance& instance);

    [[nodiscard]] const Boxes& boxes() const { return boxes_; }
    [[nodiscard]] Order sorted_by(std::string_view order_name) const;
    [[nodiscard]] std::unique_ptr<spaces::FirstFit> make_decoder(bool is_tuned) const;

    /// At the deepest corner of a fitting space; of those the lowest, and then the leftmost.
    [[nodiscard]] spaces::Space place(BoxIndex box, std::span<const spaces::Space> fitting) const override;

    [[nodiscard]] Length height_of(const std::vector<spaces::Stowed>& load) const;

    /// The empty volume that the boxes hide from the open end.
    [[nodiscard]] double waste_of(const std::vector<spaces::Stowed>& load) const;

    /// The most boxes at the start of the load that fill a slab of the strip without any waste.
    [[nodiscard]] std::size_t waste_free_prefix_of(const std::vector<spaces::Stowed>& load) const;

private:
    [[nodiscard]] Volume area_of(const Size& size) const { return Volume{size[bottom_]} * size[left_]; }

    Boxes boxes_;
    std::size_t deep_;
    std::size_t bottom_;
    std::size_t left_;
    Size size_;
};

}  // namespace packlab::dblf

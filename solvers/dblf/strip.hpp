#pragma once

#include "solvers/common/solver.hpp"
#include "solvers/dblf/decoder.hpp"

namespace packlab::dblf {

/// The paper's four heuristics, as the parameter `order` names them.
const std::vector<std::string>& order_names();

Refusal beyond_limits(std::string_view solver, const Instance& instance);

/// A strip-packing instance on the paper's axes. The first is the open side: its "height", along which a box goes
/// deepest. The second goes to the bottom and the third to the left.
class Strip {
public:
    explicit Strip(const Instance& instance);

    [[nodiscard]] const Boxes& boxes() const { return boxes_; }
    [[nodiscard]] Order sorted_by(std::string_view order_name) const;
    [[nodiscard]] std::unique_ptr<Decoder> make_decoder(bool is_tuned) const;

    /// On the instance's own axes.
    [[nodiscard]] Packing packing_of(std::vector<spaces::Stowed> load) const;

    [[nodiscard]] static Length height_of(const std::vector<spaces::Stowed>& load);

    /// The empty volume that the boxes hide from the open end.
    [[nodiscard]] double waste_of(const std::vector<spaces::Stowed>& load) const;

    /// The most boxes at the start of the load that fill a slab of the strip without any waste.
    [[nodiscard]] std::size_t waste_free_prefix_of(const std::vector<spaces::Stowed>& load) const;

private:
    const Instance& instance_;
    std::array<std::size_t, 3> axes_;  ///< The instance's axis for each of the paper's.
    Boxes boxes_;
    Size size_;
};

}  // namespace packlab::dblf

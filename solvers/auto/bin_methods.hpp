#pragma once

#include "solvers/auto/bins/race.hpp"
#include "solvers/auto/method.hpp"

namespace packlab {

/// Which methods suit an instance of bins.
class BinMethods {
public:
    explicit BinMethods(const bins::Fleet& fleet, AutoMethod without = AutoMethod::nothing);

    [[nodiscard]] std::unique_ptr<Filler> filler(int number) const;

    /// Where several suit, the racers take turns.
    [[nodiscard]] std::unique_ptr<bins::Racer> racer(int number) const;

private:
    [[nodiscard]] bool has_few_boxes() const { return boxes_in_a_bin_ <= 40; }
    [[nodiscard]] bool uses_blocks(int number) const;
    [[nodiscard]] bool uses_cuts(int number) const;
    [[nodiscard]] std::unique_ptr<Squeezer> squeezer(int number) const;
    [[nodiscard]] std::unique_ptr<bins::Racer> local_racer(int number) const;

    const bins::Fleet& fleet_;
    AutoMethod without_;
    bool has_rules_;
    double boxes_in_a_bin_ = 0;
    bool has_many_copies_;
};

}  // namespace packlab

#pragma once

// The constraint `group`, for methods that fill one container and do not know it: they are asked again and again, for
// other groups, until each is in as a whole or not at all.

#include <functional>
#include <map>

#include "solvers/common/packers.hpp"

namespace packlab::bins {

class GroupPicker {
public:
    /// Loads what it can of the demands, which are by rising kind. The flag asks it to try harder.
    using Packer = std::function<std::vector<Placement>(const std::vector<Demand>&, bool)>;

    explicit GroupPicker(const std::vector<Kind>& kinds);

    /// Takes one group after another for as long as all go in, and then the boxes without one.
    [[nodiscard]] std::vector<Placement> add_in_turn(const ContainerType& container, std::span<const Demand> demands,
                                                     const Packer& pack, double noise, Random& random) const;

    /// Offers everything, and withdraws the groups that went in only in part.
    [[nodiscard]] std::vector<Placement> drop_broken(std::span<const Demand> demands, const Packer& pack) const;

    /// Those that are in only in part, the least complete first.
    [[nodiscard]] std::vector<std::int32_t> broken_in(const std::vector<Placement>& load) const;

private:
    struct Lot;

    /// The groups that the demands have whole; the boxes without a group are appended to `loose`.
    [[nodiscard]] std::vector<Lot> lots_in(std::span<const Demand> demands, std::vector<Demand>& loose) const;
    void add_loose(const Lot& taken, const std::vector<Demand>& loose, double room, const Packer& pack,
                   std::vector<Placement>& best) const;

    const std::vector<Kind>& kinds_;
    std::map<std::int32_t, std::int64_t> sizes_;
};

std::unique_ptr<Filler> with_whole_groups(std::unique_ptr<Filler> plain, const std::vector<Kind>& kinds);

}  // namespace packlab::bins

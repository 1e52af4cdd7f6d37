#pragma once

#include "model/random.hpp"
#include "solvers/auto/stowing/stow.hpp"

namespace packlab::stowing {

/// What makes one place better than another, in heights of a usual box.
struct Taste {
    double contact = 0;  ///< For the share of its sides that touch something.
    double flush = 0;    ///< For the share of its outline that borders on a top as high as its own.
    double bond = 0;
    double overhang = 0;
    double excess = 0;  ///< For how far its top is above the stow's least height.
    double front = 0;   ///< For its distance from the front wall.
    double across = 0;  ///< For lying with its longer side along y.
    double noise = 0;
    double straying = 0;  ///< For its distance from its stop's zone.
};

/// Along x.
using Stretch = std::array<Length, 2>;

/// Lowers boxes into a stow from above. For each height at which tops lie, it keeps the largest free rectangles.
class Placer {
public:
    explicit Placer(const Job& job) : job_(job) {}

    /// The articles are those that it will be asked for. Their boxes go only into the stretches, which are apart.
    void start(Stow& stow, const std::vector<Stretch>& stretches, std::span<const std::uint32_t> articles);

    /// False if the box has no place.
    bool place(std::uint32_t article, const Taste& taste, Random& random);

    /// The boxes in and beside the stretches.
    [[nodiscard]] const std::vector<std::uint32_t>& near() const { return near_; }

    /// Pairs of rectangles that were compared, in all.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Rectangle {
        std::array<Length, 2> low;
        std::array<Length, 2> high;
    };

    struct Level {
        Length height = 0;
        std::vector<std::uint32_t> tops;
        std::vector<std::uint32_t> standing;  ///< The boxes that reach above it.
        std::vector<Rectangle> free;
        std::size_t seen = 0;  ///< Of the near boxes.
        bool is_stale = true;
    };

    struct Choice {
        Box box;
        const Level* level = nullptr;
        double cost = INFINITY;
    };

    Level& level_at(Length height);
    void update(Level& level);
    void carve(Level& level, const Box& box);
    [[nodiscard]] double resting_area(const Level& level, const Rectangle& rectangle) const;
    void try_rectangle(const Level& level, const Rectangle& free, const Size& size, const Taste& taste, Random& random,
                       Choice& best);
    void weigh(const Level& level, const Box& box, const Taste& taste, Random& random, Choice& best);
    [[nodiscard]] double company_of(const Box& box, const Taste& taste) const;
    [[nodiscard]] double harm_of(std::uint32_t below, double mass, double least) const;
    [[nodiscard]] bool keeps_stops(const Box& box) const;
    [[nodiscard]] bool keeps_own_rules(const Level& level, const Box& box) const;
    void press(const Box& box, double mass, double least);

    const Job& job_;
    Stow* stow_ = nullptr;
    std::vector<Stretch> stretches_;
    std::vector<std::uint32_t> near_;
    std::vector<Level> levels_;          ///< They keep their memory from one start to the next.
    std::vector<std::uint32_t> rising_;  ///< Those in use, by height.
    std::vector<Rectangle> pieces_;
    std::array<std::vector<Length>, 2> places_;
    std::vector<std::uint32_t> beside_;
    Length least_side_ = 0;
    double least_resting_ = 0;
    double support_ = 0;
    std::uint32_t article_ = 0;
    mutable std::int64_t work_ = 0;
};

}  // namespace packlab::stowing

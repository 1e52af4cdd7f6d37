#pragma once

#include "solvers/auto/blocks/shortening.hpp"
#include "solvers/auto/searches/gluing_turns.hpp"
#include "solvers/auto/searches/strip_racers.hpp"

namespace packlab::searches {

/// The methods of a guillotine strip take turns: a race, beams and gluing.
class StripCutting {
public:
    /// It starts from shelves, as its first evaluation. Some item must fit. The task and the effort must outlive it.
    StripCutting(const Subproblem& task, bins::Fleet fleet, Effort& effort);
    StripCutting(const StripCutting&) = delete;
    StripCutting& operator=(const StripCutting&) = delete;
    ~StripCutting() = default;

    [[nodiscard]] bool is_over() const { return perfect_ || race_.is_over(); }

    /// Returns roughly the microseconds that it took.
    double take_turns();

    /// Its placements name kinds. A packing without waste that gluing finds is only in `packing`.
    [[nodiscard]] const bins::Draft& best() const { return race_.best(); }
    [[nodiscard]] Length least_length() const { return lengths_.least; }
    [[nodiscard]] Packing packing() const;

private:
    [[nodiscard]] Length length() const { return length_used(race_.best().bins.front(), axis_); }
    [[nodiscard]] double share_of_race(bool leads) const;
    bins::Draft first_draft();
    double take_turns_with_beams();
    void glue(double work);

    const Subproblem& task_;
    Effort& effort_;
    bins::Fleet fleet_;
    choice::Choice choice_;
    StripLengths lengths_;
    bins::Race race_;
    std::size_t axis_;
    double count_;
    GluingTurns gluing_;
    std::optional<blocks::Cargo> cargo_;
    std::optional<blocks::Shortening> beams_;
    Length beams_length_ = open_side;
    std::optional<Packing> perfect_;
};

Packing cut_strip(const Subproblem& task, Effort& effort);

}  // namespace packlab::searches

#pragma once

#include <span>

#include "model/random.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::cuts {

using NodeIndex = std::int32_t;
using Sides = std::array<Length, 2>;

inline constexpr NodeIndex none = -1;

/// A piece; two nodes side by side; or a sheet, with at most one node on it.
struct Node {
    Sides size{};     ///< The least that holds what is in it. For a sheet, its own.
    double area = 0;  ///< Of its pieces.
    Weight weight = 0;
    NodeIndex parent = none;
    std::array<NodeIndex, 2> children{none, none};
    std::int32_t kind = -1;   ///< Of a piece.
    std::uint8_t axis = 0;    ///< Along which the children follow each other.
    std::int16_t stages = 0;  ///< The rounds of cuts that part it, from one across its axis.

    /// The further rounds that it needs after one across that axis.
    [[nodiscard]] int stages_after(std::size_t round_axis) const {
        return stages - (stages > 0 && axis == round_axis ? 1 : 0);
    }
};

/// Where something can go beside a node, once all the sheet's slack is pushed there.
struct Gap {
    NodeIndex node = none;
    NodeIndex sheet = none;
    std::size_t axis = 0;
    Length along = 0;  ///< Free, behind the node.
    Length across = 0;
    Length node_along = 0;
    Length node_across = 0;
    int stages_left = INT16_MAX;  ///< After the cut beside the node.
};

/// The slicing trees of some sheets. No piece has a position, so slack is not tied to any place.
/// Changes since the last `commit` can be undone.
class Forest {
public:
    Forest() = default;

    /// With `stages` 0, any number of them.
    explicit Forest(int stages, std::optional<std::size_t> first_cut = {})
        : stages_(stages > 0 ? stages : INT16_MAX), first_cut_(first_cut) {}

    void clear();

    /// Sheets come first, and are numbered from 0.
    void add_sheet(const ContainerType& container);
    NodeIndex add_piece(std::uint32_t kind, const Kind& what, const Size& turn);

    /// Lays a guillotine layout on an empty sheet.
    void load(NodeIndex sheet, std::vector<Placement> placements, const std::vector<Kind>& kinds);

    /// Any layout. Pieces that stand in the way of guillotine cuts are appended to `evicted`.
    void load(NodeIndex sheet, std::vector<Placement> placements, const std::vector<Kind>& kinds,
              std::vector<std::uint32_t>& evicted);

    [[nodiscard]] const Node& operator[](NodeIndex node) const { return nodes_[node]; }
    [[nodiscard]] NodeIndex sheets() const { return static_cast<NodeIndex>(allowances_.size()); }
    [[nodiscard]] NodeIndex size() const { return static_cast<NodeIndex>(nodes_.size()); }
    [[nodiscard]] NodeIndex sheet_of(NodeIndex node) const;
    [[nodiscard]] Weight allowance_of(NodeIndex sheet) const { return allowances_[sheet] - nodes_[sheet].weight; }

    /// Appends the gaps that are at least that large. Returns how many nodes it looked at.
    std::size_t list_gaps(NodeIndex sheet, double least_area, const Sides& least_sides, std::vector<Gap>& gaps) const;

    /// The node stays whole, on no sheet.
    void detach(NodeIndex node);
    void attach(NodeIndex loose, const Gap& gap);
    void turn(NodeIndex loose_piece);

    /// Parts a loose node that is no piece into its children.
    std::array<NodeIndex, 2> split(NodeIndex loose);

    /// If the node and its parent run along one axis, a child of the node changes places with its sibling.
    /// The layout's size stays, but other groups of pieces become nodes.
    void regroup(NodeIndex node, std::size_t child);

    void commit();
    void undo();

    [[nodiscard]] std::vector<Placement> placements_on(NodeIndex sheet) const;

private:
    Node& change(NodeIndex node);
    NodeIndex join(NodeIndex first, NodeIndex second, std::size_t axis);
    NodeIndex build(std::span<Placement> placements, std::size_t first_axis, const std::vector<Kind>& kinds,
                    std::vector<std::uint32_t>& evicted);
    void replace_child(NodeIndex parent, NodeIndex old_child, NodeIndex child);
    void measure(Node& node) const;
    void measure_upwards(NodeIndex node);
    void release(NodeIndex node);

    int stages_ = INT16_MAX;
    std::optional<std::size_t> first_cut_;
    std::vector<Node> nodes_;
    std::vector<Weight> allowances_;
    std::vector<NodeIndex> spare_;
    std::vector<std::pair<NodeIndex, Node>> journal_;
    std::vector<NodeIndex> spare_journal_;  ///< Each that was taken; `none` for each that was given back.
    struct Visit {
        NodeIndex node;
        Sides room;
        int stages_left;  ///< After its parent's cut,
        int axis;         ///< which is across this axis.
    };
    mutable std::vector<Visit> visits_;
};

}  // namespace packlab::cuts

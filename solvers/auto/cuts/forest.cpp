#include "solvers/auto/cuts/forest.hpp"

#include <algorithm>
#include <stdexcept>

#include "solvers/rules/stages.hpp"

namespace packlab::cuts {

void Forest::clear() {
    nodes_.clear();
    allowances_.clear();
    spare_.clear();
    commit();
}

void Forest::add_sheet(const ContainerType& container) {
    nodes_.push_back({.size = {container.size[0], container.size[1]}});
    allowances_.push_back(container.max_weight.value_or(INT64_MAX));
}

NodeIndex Forest::add_piece(std::uint32_t kind, const Kind& what, const Size& turn) {
    nodes_.push_back({.size = {turn[0], turn[1]},
                      .area = what.volume,
                      .weight = what.weight,
                      .kind = static_cast<std::int32_t>(kind)});
    // Each piece brings the joint that it may need.
    spare_.push_back(size());
    nodes_.emplace_back();
    return size() - 2;
}

Node& Forest::change(NodeIndex node) {
    journal_.emplace_back(node, nodes_[node]);
    return nodes_[node];
}

void Forest::commit() {
    journal_.clear();
    spare_journal_.clear();
}

void Forest::undo() {
    for (; !journal_.empty(); journal_.pop_back()) {
        nodes_[journal_.back().first] = journal_.back().second;
    }
    for (; !spare_journal_.empty(); spare_journal_.pop_back()) {
        spare_journal_.back() == none ? spare_.pop_back() : spare_.push_back(spare_journal_.back());
    }
}

void Forest::release(NodeIndex node) {
    change(node) = {};
    spare_.push_back(node);
    spare_journal_.push_back(none);
}

void Forest::measure(Node& node) const {
    const Node& first = nodes_[node.children[0]];
    const Node& second = nodes_[node.children[1]];
    node.size[node.axis] = first.size[node.axis] + second.size[node.axis];
    node.size[1 - node.axis] = std::max(first.size[1 - node.axis], second.size[1 - node.axis]);
    node.stages =
        static_cast<std::int16_t>(1 + std::max(first.stages_after(node.axis), second.stages_after(node.axis)));
    node.area = first.area + second.area;
    node.weight = first.weight + second.weight;
}

void Forest::measure_upwards(NodeIndex node) {
    for (; node >= sheets(); node = nodes_[node].parent) {
        measure(change(node));
    }
    Node& sheet = change(node);
    sheet.area = sheet.children[0] == none ? 0 : nodes_[sheet.children[0]].area;
    sheet.weight = sheet.children[0] == none ? 0 : nodes_[sheet.children[0]].weight;
}

NodeIndex Forest::join(NodeIndex first, NodeIndex second, std::size_t axis) {
    const NodeIndex joint = spare_.back();
    spare_.pop_back();
    spare_journal_.push_back(joint);
    measure(change(joint) = {.children = {first, second}, .axis = static_cast<std::uint8_t>(axis)});
    change(first).parent = joint;
    change(second).parent = joint;
    return joint;
}

void Forest::replace_child(NodeIndex parent, NodeIndex old_child, NodeIndex child) {
    std::array<NodeIndex, 2>& children = change(parent).children;
    children[children[0] == old_child ? 0 : 1] = child;
    if (child != none) {
        change(child).parent = parent;
    }
}

/// Cuts as near the middle as it can, so that the tree stays shallow.
NodeIndex Forest::build(std::span<Placement> placements, std::size_t first_axis, const std::vector<Kind>& kinds,
                        std::vector<std::uint32_t>& evicted) {
    if (placements.size() == 1) {
        return add_piece(static_cast<std::uint32_t>(placements[0].item), kinds[placements[0].item], placements[0].size);
    }
    for (const std::size_t axis : {first_axis, 1 - first_axis}) {
        std::ranges::sort(placements, {}, [&](const Placement& each) {
            return std::pair(each.position[axis], each.position[1 - axis]);
        });
        const auto off_middle = [&](std::size_t cut) { return std::max(cut, placements.size() - cut); };
        std::size_t best = 0;
        Length reach = 0;
        for (std::size_t cut = 0; cut < placements.size(); ++cut) {
            best = placements[cut].position[axis] >= reach && off_middle(cut) < off_middle(best) ? cut : best;
            reach = std::max(reach, placements[cut].position[axis] + placements[cut].size[axis]);
        }
        if (best > 0) {
            const std::size_t next_axis = stages_ < INT16_MAX ? axis : first_axis;
            const NodeIndex first = build(placements.first(best), next_axis, kinds, evicted);
            return join(first, build(placements.subspan(best), next_axis, kinds, evicted), axis);
        }
    }
    std::swap(*std::ranges::min_element(placements, {}, [](const Placement& each) { return volume_of(each.size); }),
              placements.front());
    evicted.push_back(static_cast<std::uint32_t>(placements.front().item));
    return build(placements.subspan(1), first_axis, kinds, evicted);
}

void Forest::load(NodeIndex sheet, std::vector<Placement> placements, const std::vector<Kind>& kinds,
                  std::vector<std::uint32_t>& evicted) {
    if (!placements.empty()) {
        const bool starts_across_y = stages_ == INT16_MAX || rules::is_cut_in(placements, 1, stages_);
        replace_child(sheet, none, build(placements, first_cut_.value_or(starts_across_y ? 1 : 0), kinds, evicted));
        measure_upwards(sheet);
    }
    commit();
}

void Forest::load(NodeIndex sheet, std::vector<Placement> placements, const std::vector<Kind>& kinds) {
    std::vector<std::uint32_t> evicted;
    load(sheet, std::move(placements), kinds, evicted);
    if (!evicted.empty()) {
        throw std::logic_error("a layout that should be guillotine is not");
    }
}

NodeIndex Forest::sheet_of(NodeIndex node) const {
    while (node >= sheets()) {
        node = nodes_[node].parent;
    }
    return node;
}

std::size_t Forest::list_gaps(NodeIndex sheet, double least_area, const Sides& least_sides,
                              std::vector<Gap>& gaps) const {
    const Node& whole = nodes_[sheet];
    if (whole.children[0] == none) {
        const std::size_t axis = first_cut_.value_or(0);
        gaps.push_back({none, sheet, axis, whole.size[axis], whole.size[1 - axis], 0, 0, stages_ - 1});
        return 1;
    }
    visits_.resize(std::max(visits_.size(), nodes_.size()));
    // A first cut that is given is as if a parent had made it.
    visits_[0] = {whole.children[0], whole.size, first_cut_ ? stages_ - 1 : stages_,
                  first_cut_ ? static_cast<int>(*first_cut_) : -1};
    std::size_t count = 1;
    for (std::size_t next = 0; next < count; ++next) {
        const auto [index, room, stages_left, parent_axis] = visits_[next];
        const auto left_after = [left = stages_left, before = parent_axis](std::size_t axis) {
            return left - (static_cast<int>(axis) == before ? 0 : 1);
        };
        const Node& node = nodes_[index];
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const Length along = room[axis] - node.size[axis];
            if (along >= least_sides[axis] &&
                static_cast<double>(along) * static_cast<double>(room[1 - axis]) >= least_area &&
                node.stages_after(axis) <= left_after(axis)) {
                gaps.push_back({index, sheet, axis, along, room[1 - axis], node.size[axis], node.size[1 - axis],
                                left_after(axis)});
            }
        }
        for (std::size_t side = 0; side < 2 && node.kind < 0; ++side) {
            Sides part = room;
            part[node.axis] -= nodes_[node.children[1 - side]].size[node.axis];
            visits_[count] = {node.children[side], part, left_after(node.axis), node.axis};
            count += static_cast<double>(part[0]) * static_cast<double>(part[1]) - nodes_[node.children[side]].area >=
                             least_area
                         ? 1
                         : 0;
        }
    }
    return count;
}

void Forest::detach(NodeIndex node) {
    const NodeIndex parent = nodes_[node].parent;
    change(node).parent = none;
    if (parent < sheets()) {
        replace_child(parent, node, none);
        measure_upwards(parent);
        return;
    }
    const Node joint = nodes_[parent];
    replace_child(joint.parent, parent, joint.children[joint.children[0] == node ? 1 : 0]);
    release(parent);
    measure_upwards(joint.parent);
}

void Forest::attach(NodeIndex loose, const Gap& gap) {
    const NodeIndex parent = gap.node == none ? gap.sheet : nodes_[gap.node].parent;
    replace_child(parent, gap.node, gap.node == none ? loose : join(gap.node, loose, gap.axis));
    measure_upwards(parent);
}

void Forest::turn(NodeIndex loose_piece) {
    Sides& size = change(loose_piece).size;
    std::swap(size[0], size[1]);
}

std::array<NodeIndex, 2> Forest::split(NodeIndex loose) {
    const std::array<NodeIndex, 2> children = nodes_[loose].children;
    change(children[0]).parent = change(children[1]).parent = none;
    release(loose);
    return children;
}

void Forest::regroup(NodeIndex node, std::size_t child) {
    const NodeIndex parent = nodes_[node].parent;
    if (nodes_[node].kind >= 0 || parent < sheets() || nodes_[parent].axis != nodes_[node].axis) {
        return;
    }
    const NodeIndex sibling = nodes_[parent].children[nodes_[parent].children[0] == node ? 1 : 0];
    const NodeIndex moved = nodes_[node].children[child];
    replace_child(parent, sibling, moved);
    replace_child(node, moved, sibling);
    measure(change(node));
}

std::vector<Placement> Forest::placements_on(NodeIndex sheet) const {
    std::vector<Placement> placements;
    std::vector<std::pair<NodeIndex, Position>> waiting{{nodes_[sheet].children[0], {}}};
    while (!waiting.empty() && waiting.back().first != none) {
        auto [index, position] = waiting.back();
        waiting.pop_back();
        const Node& node = nodes_[index];
        if (node.kind >= 0) {
            placements.push_back({static_cast<std::size_t>(node.kind), position, {node.size[0], node.size[1], 1}});
        } else {
            // The fuller part goes first, so that the waste gathers at the far end.
            const auto fill_of = [&](NodeIndex part) {
                return nodes_[part].area / static_cast<double>(nodes_[part].size[node.axis]);
            };
            const std::size_t first = fill_of(node.children[0]) >= fill_of(node.children[1]) ? 0 : 1;
            waiting.emplace_back(node.children[first], position);
            position[node.axis] += nodes_[node.children[first]].size[node.axis];
            waiting.emplace_back(node.children[1 - first], position);
        }
    }
    return placements;
}

}  // namespace packlab::cuts

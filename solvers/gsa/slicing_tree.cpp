#include "solvers/gsa/slicing_tree.hpp"

namespace packlab::gsa {

std::vector<Token> postfix_of(std::span<const Record> records) {
    std::vector<Token> postfix;
    postfix.reserve(2 * records.size());
    unsigned operands = 0;
    for (const Record& record : records) {
        postfix.push_back(record.piece);
        ++operands;
        const bool is_last = &record == &records.back();
        for (unsigned link = 0; operands > 1 && (is_last || link < record.length()); ++link, --operands) {
            postfix.push_back(record.starts_beside() == (link % 2 == 0) ? beside : on_top);
        }
    }
    return postfix;
}

SlicingTree::SlicingTree(const std::vector<Token>& postfix, const Extent* pieces) {
    std::vector<std::size_t> operands;
    operands.reserve(postfix.size());
    nodes_.reserve(postfix.size());
    for (const Token token : postfix) {
        if (token >= 0) {
            nodes_.push_back({token, pieces[token]});
        } else {
            const std::size_t first = operands[operands.size() - 2];
            const std::size_t second = operands.back();
            operands.resize(operands.size() - 2);
            const Extent a = nodes_[first].extent;
            const Extent b = nodes_[second].extent;
            const Extent both = token == beside ? Extent{a.width + b.width, std::max(a.height, b.height)}
                                                : Extent{std::max(a.width, b.width), a.height + b.height};
            nodes_.push_back({token, both, first, second});
        }
        operands.push_back(nodes_.size() - 1);
    }
}

std::vector<Extent> SlicingTree::corners() const {
    std::vector<Extent> of_nodes(nodes_.size());
    std::vector<Extent> of_pieces((nodes_.size() + 1) / 2);
    for (std::size_t index = nodes_.size(); index-- > 0;) {
        const TreeNode& node = nodes_[index];
        const Extent corner = of_nodes[index];
        if (node.token >= 0) {
            of_pieces[node.token] = corner;
        } else {
            const Extent first = nodes_[node.first].extent;
            of_nodes[node.first] = corner;
            of_nodes[node.second] = node.token == beside ? Extent{corner.width + first.width, corner.height}
                                                         : Extent{corner.width, corner.height + first.height};
        }
    }
    return of_pieces;
}

}  // namespace packlab::gsa

#pragma once

// The plain decoder: records, to a postfix expression, to a tree, to a layout.

#include <span>

#include "solvers/gsa/chromosome.hpp"

namespace packlab::gsa {

/// A piece's index, or one of the two operators.
using Token = int;
inline constexpr Token on_top = -1;
inline constexpr Token beside = -2;

/// The normalized postfix expression.
std::vector<Token> postfix_of(std::span<const Record> records);

class SlicingTree {
public:
    SlicingTree(const std::vector<Token>& postfix, const Extent* pieces);

    [[nodiscard]] Extent extent() const { return nodes_.back().extent; }

    /// Of each piece.
    [[nodiscard]] std::vector<Extent> corners() const;

private:
    struct TreeNode {
        Token token;
        Extent extent;
        std::size_t first = 0;
        std::size_t second = 0;
    };

    std::vector<TreeNode> nodes_;  ///< Children come before their parent.
};

struct PlainDecoder {
    static Extent measure(const Record* records, unsigned count, const Extent* pieces, Extent* /*memory*/) {
        return SlicingTree(postfix_of({records, count}), pieces).extent();
    }
};

}  // namespace packlab::gsa

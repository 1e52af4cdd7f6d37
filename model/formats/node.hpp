#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "model/decimal.hpp"
#include "model/errors.hpp"

namespace packlab {

inline constexpr int max_nesting = 32;

/// A value of a JSON or YAML file that knows its line. Numbers stay text until they are asked for, so none is rounded.
/// Every accessor throws an InputError that names the place if the value is not of the kind asked for.
class Node {
public:
    enum class Kind { null, scalar, list, map };
    using Source = std::shared_ptr<const std::string>;

    Node(Kind kind, Source source, int line, std::string text = {});

    /// Appends to a list, or under a new key to a map.
    Node& add(Node child, std::string key = {});

    /// Removes what was last appended.
    Node take_last();

    /// Adds the member, or replaces the one with its key.
    void set(const Node& member);

    /// A node of the same kind and place, with nothing in it.
    [[nodiscard]] Node emptied() const { return {kind_, source_, line_}; }

    /// A single value at the same place and under the same key.
    [[nodiscard]] Node with_text(std::string text) const;

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] Location where() const { return {*source_, line_}; }
    /// The key of a map's member; an element of a list goes by its list's key.
    [[nodiscard]] const std::string& key() const { return key_; }

    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] Decimal decimal() const;
    [[nodiscard]] std::int64_t whole() const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] const std::vector<Node>& elements() const;
    [[nodiscard]] const std::vector<Node>& members() const;

    /// The elements of a list that is not empty, or else this one value.
    [[nodiscard]] std::vector<Node> one_or_many() const;
    [[nodiscard]] std::vector<std::string> texts() const;

    /// The member, unless it is absent or null.
    [[nodiscard]] const Node* find(std::string_view key) const;
    [[nodiscard]] const Node& at(std::string_view key) const;
    [[nodiscard]] std::string text_or(std::string_view key, std::string_view otherwise) const;

    /// Refuses any other key, with a suggestion.
    void allow_only(const std::vector<std::string>& keys) const;

    /// Refuses a map with none or several of the keys, and points at a member that looks like one of them misspelt.
    void require_one_of(const std::vector<std::string>& keys) const;

    [[noreturn]] void refuse(std::string_view cause) const;

private:
    void expect(Kind kind, std::string_view description) const;
    void rename(std::string key);

    Kind kind_;
    int line_;
    Source source_;
    std::string key_;
    std::string text_;
    std::vector<Node> children_;
};

}  // namespace packlab

#include "model/formats/node.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace packlab {
namespace {

// Keeps the search for a repeated key quick.
constexpr std::size_t max_keys = 1000;

}  // namespace

Node::Node(Kind kind, Source source, int line, std::string text)
    : kind_(kind), line_(line), source_(std::move(source)), text_(std::move(text)) {}

Node& Node::add(Node child, std::string key) {
    if (kind_ == Kind::map && std::ranges::find(children_, key, &Node::key_) != children_.end()) {
        child.refuse(fmt::format("the key \"{}\" is given twice", key));
    }
    if (kind_ == Kind::map && children_.size() == max_keys) {
        child.refuse(fmt::format("more than {} keys in one place", max_keys));
    }
    child.rename(kind_ == Kind::map ? std::move(key) : std::string(key_));
    return children_.emplace_back(std::move(child));
}

Node Node::take_last() {
    Node last = std::move(children_.back());
    children_.pop_back();
    return last;
}

void Node::set(const Node& member) {
    const auto found = std::ranges::find(children_, member.key_, &Node::key_);
    if (found == children_.end()) {
        children_.push_back(member);
    } else {
        *found = member;
    }
}

Node Node::with_text(std::string text) const {
    Node scalar(Kind::scalar, source_, line_, std::move(text));
    scalar.key_ = key_;
    return scalar;
}

void Node::rename(std::string key) {
    key_ = std::move(key);
    if (kind_ == Kind::list) {
        for (Node& element : children_) {
            element.rename(key_);
        }
    }
}

const std::string& Node::text() const {
    expect(Kind::scalar, "a single value");
    return text_;
}

Decimal Node::decimal() const {
    return parse_decimal(text(), key_, where());
}

std::int64_t Node::whole() const {
    return parse_whole(text(), key_, where());
}

bool Node::flag() const {
    if (text() != "true" && text_ != "false") {
        refuse(fmt::format("{} cannot be \"{}\"; give true or false", key_, text_));
    }
    return text_ == "true";
}

const std::vector<Node>& Node::elements() const {
    expect(Kind::list, "a list");
    return children_;
}

const std::vector<Node>& Node::members() const {
    expect(Kind::map, "keys with values");
    return children_;
}

std::vector<Node> Node::one_or_many() const {
    if (kind_ != Kind::list) {
        return {*this};
    }
    if (children_.empty()) {
        refuse(fmt::format("the list \"{}\" is empty", key_));
    }
    return children_;
}

std::vector<std::string> Node::texts() const {
    std::vector<std::string> all;
    for (const Node& value : one_or_many()) {
        all.push_back(value.text());
    }
    return all;
}

const Node* Node::find(std::string_view key) const {
    const auto found = std::ranges::find(members(), key, &Node::key_);
    return found == children_.end() || found->kind_ == Kind::null ? nullptr : &*found;
}

const Node& Node::at(std::string_view key) const {
    const Node* const member = find(key);
    if (member == nullptr) {
        refuse(fmt::format("\"{}\" is missing", key));
    }
    return *member;
}

std::string Node::text_or(std::string_view key, std::string_view otherwise) const {
    const Node* const member = find(key);
    return member != nullptr ? member->text() : std::string(otherwise);
}

void Node::allow_only(const std::vector<std::string>& keys) const {
    for (const Node& member : members()) {
        if (std::ranges::find(keys, member.key_) == keys.end()) {
            member.refuse(fmt::format("unknown key \"{}\"{}", member.key_, suggestion(member.key_, keys)));
        }
    }
}

void Node::require_one_of(const std::vector<std::string>& keys) const {
    const auto present = std::ranges::count_if(keys, [&](const std::string& key) { return find(key) != nullptr; });
    for (const Node& member : members()) {
        const std::string hint = suggestion(member.key_, keys);
        if (present == 0 && member.kind_ != Kind::null && hint.ends_with('?')) {
            member.refuse(fmt::format("unknown key \"{}\"{}", member.key_, hint));
        }
    }
    if (present != 1) {
        refuse(fmt::format("give {}\"{}\" here", keys.size() > 1 ? "either " : "", fmt::join(keys, "\" or \"")));
    }
}

void Node::refuse(std::string_view cause) const {
    throw InputError(where(), cause);
}

void Node::expect(Kind kind, std::string_view description) const {
    if (kind_ != kind) {
        refuse(key_.empty() ? fmt::format("expected {} here", description)
                            : fmt::format("\"{}\" needs {} here", key_, description));
    }
}

}  // namespace packlab

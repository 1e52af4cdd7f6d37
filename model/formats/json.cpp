#include "model/formats/json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <optional>
#include <sstream>

namespace packlab {
namespace {

using Json = nlohmann::json;

/// Builds Nodes from the parser's events, which keep each number's own text.
class TreeBuilder final : public Json::json_sax_t {
public:
    TreeBuilder(std::string_view text, const std::string& source, const ListReader& reader)
        : text_(text),
          stream_(std::string(text)),
          source_(std::make_shared<const std::string>(source)),
          reader_(reader) {}

    Node build() {
        Json::sax_parse(stream_, this);
        return std::move(root_).value();
    }

    bool null() override { return leaf(Node::Kind::null, {}); }
    bool boolean(bool value) override { return leaf(Node::Kind::scalar, value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override { return leaf(Node::Kind::scalar, std::to_string(value)); }
    bool number_unsigned(number_unsigned_t value) override { return leaf(Node::Kind::scalar, std::to_string(value)); }
    bool number_float(number_float_t /*value*/, const string_t& text) override {
        return leaf(Node::Kind::scalar, text);
    }
    bool string(string_t& value) override { return leaf(Node::Kind::scalar, value); }
    bool binary(binary_t& /*value*/) override { return leaf(Node::Kind::null, {}); }
    bool start_object(std::size_t /*size*/) override { return open(Node::Kind::map); }
    bool start_array(std::size_t /*size*/) override { return open(Node::Kind::list); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& value) override {
        key_ = value;
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        constexpr std::size_t longest_cause = 200;
        throw InputError({*source_, line()}, fmt::format("not valid JSON: {}", cause.substr(0, longest_cause)));
    }

private:
    /// The line of the last token. The parser looks one character past a number, which may be the line's end.
    int line() {
        const auto consumed = static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
        for (; counted_ + 1 < consumed; ++counted_) {
            line_ += text_[counted_] == '\n' ? 1 : 0;
        }
        return line_;
    }

    Node& attach(Node::Kind kind, std::string text) {
        Node node(kind, source_, line(), std::move(text));
        return open_.empty() ? root_.emplace(std::move(node)) : open_.back()->add(std::move(node), key_);
    }

    bool leaf(Node::Kind kind, std::string text) {
        attach(kind, std::move(text));
        return hand_over();
    }

    bool open(Node::Kind kind) {
        open_.push_back(&attach(kind, {}));
        if (open_.size() > max_nesting) {
            open_.back()->refuse(fmt::format("nested more than {} deep", max_nesting));
        }
        return true;
    }

    bool close() {
        open_.pop_back();
        return hand_over();
    }

    bool hand_over() {
        if (reader_.read && open_.size() == 2 && open_[1]->kind() == Node::Kind::list &&
            open_[1]->key() == reader_.key) {
            reader_.read(open_[1]->take_last());
        }
        return true;
    }

    std::string_view text_;
    std::istringstream stream_;
    Node::Source source_;
    const ListReader& reader_;
    std::optional<Node> root_;
    std::vector<Node*> open_;
    std::string key_;
    std::size_t counted_ = 0;
    int line_ = 1;
};

}  // namespace

Node parse_json(std::string_view text, const std::string& source) {
    return parse_json(text, source, {});
}

Node parse_json(std::string_view text, const std::string& source, const ListReader& reader) {
    // Counted first, since a value takes fifty times the memory of its shortest text.
    if (text.size() > max_json_values &&
        std::ranges::count_if(text, [](char c) { return c == ',' || c == '['; }) > max_json_values) {
        throw InputError({source}, fmt::format("the file is over the limit of {} values", max_json_values));
    }
    return TreeBuilder(text, source, reader).build();
}

std::string to_json(const Node& node) {
    if (node.kind() == Node::Kind::null) {
        return "null";
    }
    if (node.kind() == Node::Kind::scalar) {
        return json_string(node.text());
    }
    const bool is_map = node.kind() == Node::Kind::map;
    std::string inside;
    for (const Node& child : is_map ? node.members() : node.elements()) {
        inside += inside.empty() ? "" : ",";
        inside += is_map ? json_string(child.key()) + ":" + to_json(child) : to_json(child);
    }
    return is_map ? "{" + inside + "}" : "[" + inside + "]";
}

}  // namespace packlab

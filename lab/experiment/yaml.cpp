#include "lab/experiment/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>

#include "lab/experiment/yaml_blanks.hpp"
#include "model/text.hpp"

namespace packlab {
namespace {

/// A finished value, with what it counts against the limits.
struct Built {
    Node node;
    std::size_t values = 1;
    std::size_t bytes = 0;
    std::size_t depth = 0;
};

/// Where the scalar at `start` opens its quotation, after any anchor or tag; or npos if it is not quoted.
std::size_t opening_quote(std::string_view text, std::size_t start) {
    while (start < text.size() && (text[start] == '&' || text[start] == '!')) {
        start = text.find_first_not_of(" \t\r\n", text.find_first_of(" \t\r\n,]}", start));
    }
    return start < text.size() && (text[start] == '"' || text[start] == '\'') ? start : std::string_view::npos;
}

std::size_t closing_quote(std::string_view text, std::size_t opening) {
    const char quote = text[opening];
    for (std::size_t at = opening + 1; at < text.size(); ++at) {
        if (quote == '"' ? text[at] == '\\' : text.substr(at, 2) == "''") {
            ++at;
        } else if (text[at] == quote) {
            return at;
        }
    }
    return std::string_view::npos;
}

/// Whether the line starts with a key, no further right than that column.
bool has_key_within(std::string_view line, std::size_t column) {
    const std::size_t start = line.find_first_not_of(" -");
    const std::size_t end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_", start);
    return start <= column && end > start && end < line.size() && line[end] == ':' &&
           trimmed(line.substr(end + 1, 1)).empty();
}

/// yaml-cpp lets a quotation run to the end of the file, or over later keys to the next quotation mark.
void check_quotation(std::string_view text, const YAML::Mark& mark, const std::string& source) {
    const std::size_t opening = opening_quote(text, mark.pos);
    if (opening == std::string_view::npos) {
        return;
    }
    const std::size_t closing = closing_quote(text, opening);
    const std::string_view quotation = text.substr(opening, closing - opening);
    bool swallows_key = false;
    if (const std::size_t line_end = quotation.find('\n'); line_end != std::string_view::npos) {
        const std::size_t line_start = text.rfind('\n', opening) + 1;
        const std::size_t key_column = text.find_first_not_of(" -", line_start) - line_start;
        swallows_key = std::ranges::any_of(split(quotation.substr(line_end), "\n"),
                                           [&](std::string_view line) { return has_key_within(line, key_column); });
    }
    if (closing == std::string_view::npos || swallows_key) {
        throw InputError({source, mark.line + 1},
                         fmt::format("the quotation mark {} that opens here is not closed", text[opening]));
    }
}

/// Builds Nodes from the parser's events, so that a limit stops it before the memory is taken.
class TreeBuilder final : public YAML::EventHandler {
public:
    TreeBuilder(std::string_view text, const std::string& source)
        : text_(text), source_(std::make_shared<const std::string>(source)) {}

    std::optional<Node> take() { return std::move(root_); }

    void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        finish(counted_in({node_at(mark, Node::Kind::null)}), anchor);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& text) override {
        check_quotation(text_, mark, *source_);
        finish(counted_in({node_at(mark, Node::Kind::scalar, tag == "?" ? with_lower_case_truth(text) : text), 1,
                           text.size()}),
               anchor);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchored_.find(anchor);
        if (found == anchored_.end()) {
            node_at(mark, Node::Kind::null).refuse("an alias cannot stand inside its own anchor");
        }
        spend(found->second, {*source_, mark.line + 1});
        finish(found->second, YAML::NullAnchor);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open_.push_back({counted_in({node_at(mark, Node::Kind::list), 1, 0, 1}), anchor});
    }

    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open_.push_back({counted_in({node_at(mark, Node::Kind::map), 1, 0, 1}), anchor});
    }

    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

private:
    struct Open {
        Built built;
        YAML::anchor_t anchor;
        std::optional<Node> key;
        std::vector<Node> merged;
    };

    static std::string with_lower_case_truth(const std::string& text) {
        if (text == "True" || text == "TRUE") {
            return "true";
        }
        return text == "False" || text == "FALSE" ? "false" : text;
    }

    /// A map's value goes by its key's line, which is where one looks for it.
    [[nodiscard]] Node node_at(const YAML::Mark& mark, Node::Kind kind, std::string text = {}) const {
        const bool has_key = !open_.empty() && open_.back().key;
        return {kind, source_, has_key ? open_.back().key->where().line : mark.line + 1, std::move(text)};
    }

    void spend(const Built& built, const Location& where) {
        values_ += built.values;
        bytes_ += built.bytes;
        if (values_ > max_yaml_values || bytes_ > max_yaml_megabytes << 20U) {
            throw InputError(where,
                             fmt::format("with its aliases expanded, the file is over the limit of {} values or {} MB",
                                         max_yaml_values, max_yaml_megabytes));
        }
        if (open_.size() + built.depth > max_nesting) {
            throw InputError(where, fmt::format("nested more than {} deep", max_nesting));
        }
    }

    Built counted_in(Built built) {
        spend(built, built.node.where());
        return built;
    }

    void close() {
        Open closed = std::move(open_.back());
        open_.pop_back();
        Node& node = closed.built.node;
        for (const Node& map : closed.merged) {
            for (const Node& member : map.members()) {
                if (std::ranges::count(node.members(), member.key(), &Node::key) == 0) {
                    node.add(member, member.key());
                }
            }
        }
        finish(std::move(closed.built), closed.anchor);
    }

    void finish(Built built, YAML::anchor_t anchor) {
        if (anchor != YAML::NullAnchor) {
            spend(built, built.node.where());
            anchored_.insert_or_assign(anchor, built);
        }
        if (open_.empty()) {
            add_document(std::move(built.node));
            return;
        }
        Open& parent = open_.back();
        parent.built.values += built.values;
        parent.built.bytes += built.bytes;
        parent.built.depth = std::max(parent.built.depth, built.depth + 1);
        if (parent.built.node.kind() == Node::Kind::list) {
            parent.built.node.add(std::move(built.node));
        } else if (!parent.key) {
            constexpr std::size_t longest_key = 200;
            if (built.node.kind() != Node::Kind::scalar || built.node.text().size() > longest_key) {
                built.node.refuse("a key must be a word; put text with { or [ in quotes");
            }
            parent.key = std::move(built.node);
        } else if (parent.key->text() == "<<") {
            std::ranges::copy(built.node.one_or_many(), std::back_inserter(parent.merged));
            parent.key.reset();
        } else {
            parent.built.node.add(std::move(built.node), parent.key->text());
            parent.key.reset();
        }
    }

    void add_document(Node node) {
        if (node.kind() == Node::Kind::null) {
            return;
        }
        if (root_) {
            node.refuse("a second YAML document starts here; a file holds one experiment");
        }
        root_ = std::move(node);
    }

    std::string_view text_;
    Node::Source source_;
    std::optional<Node> root_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Built> anchored_;
    std::size_t values_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace

Node parse_yaml(const std::string& text, const std::string& source) {
    check_blanks(text, source);
    TreeBuilder builder(text, source);
    try {
        std::istringstream stream(text);
        for (YAML::Parser parser(stream); parser.HandleNextDocument(builder);) {
        }
    } catch (const YAML::Exception& error) {
        throw InputError({source, error.mark.line + 1}, "not valid YAML: " + error.msg);
    }
    std::optional<Node> root = builder.take();
    if (!root) {
        throw InputError({source}, "the file is empty");
    }
    return std::move(*root);
}

Node with_profile(const Node& node, std::string_view profile) {
    if (node.kind() != Node::Kind::map && node.kind() != Node::Kind::list) {
        return node;
    }
    const bool is_map = node.kind() == Node::Kind::map;
    Node chosen = node;
    if (const Node* const profiles = is_map ? node.find("profiles") : nullptr) {
        profiles->allow_only({"quick", "full"});
        if (const Node* const overrides = profiles->find(profile)) {
            for (const Node& member : overrides->members()) {
                chosen.set(member);
            }
        }
    }
    Node result = node.emptied();
    for (const Node& child : is_map ? chosen.members() : chosen.elements()) {
        if (!is_map || child.key() != "profiles") {
            result.add(with_profile(child, profile), child.key());
        }
    }
    return result;
}

}  // namespace packlab

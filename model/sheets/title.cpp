#include "model/sheets/title.hpp"

#include <algorithm>
#include <map>

#include <utf8proc.h>
#include <cstdlib>
#include <memory>
#include <utility>
#include "model/text.hpp"

namespace packlab::sheets {
namespace {

struct Entry {
    Word word = Word::unknown;
    FieldMeaning meaning;
};

using Dictionary = std::map<std::string, Entry, std::less<>>;

/// The words, or else the constraints' titles that count only whole.
Dictionary dictionary_for(Holder holder, bool of_whole_titles = false) {
    Dictionary dictionary;
    const auto add = [&](std::string_view spellings, Entry entry) {
        for (const std::string_view spelling : split(spellings, " ")) {
            entry.meaning.rank = dictionary.size();
            dictionary.emplace(folded(spelling), entry);
        }
    };
    for (const ConstraintRule& rule : constraint_rules()) {
        if (const Field* const field = field_of(rule, holder);
            field != nullptr && rule.column_use.is_whole_title == of_whole_titles) {
            add(field->columns, {Word::constraint, {&rule, field}});
            for (std::size_t member = 0; member < field->member_columns.size(); ++member) {
                add(field->member_columns[member],
                    {Word::constraint, {.rule = &rule, .field = field, .member = member}});
            }
            for (const Switch& each : field->switches) {
                add(each.columns, {Word::constraint, {&rule, field, &each}});
            }
        }
    }
    for (const auto& [word, spellings] : vocabulary()) {
        add(of_whole_titles ? "" : spellings, {word});
    }
    dictionary.erase("");
    return dictionary;
}

const Dictionary& dictionary_of(Holder holder) {
    static const Dictionary for_items = dictionary_for(Holder::item);
    static const Dictionary for_containers = dictionary_for(Holder::container);
    return holder == Holder::item ? for_items : for_containers;
}

FieldMeaning whole_title(const std::string& title, Holder holder) {
    static const Dictionary for_items = dictionary_for(Holder::item, true);
    static const Dictionary for_containers = dictionary_for(Holder::container, true);
    const Dictionary& dictionary = holder == Holder::item ? for_items : for_containers;
    const auto found = dictionary.find(title);
    return found != dictionary.end() ? found->second.meaning : FieldMeaning{};
}

struct Token {
    std::string text;
    bool is_bracketed = false;
};

std::vector<Token> tokens_in(std::string_view title) {
    std::string text = folded(replaced(
        replaced(title.substr(0, std::min<std::size_t>(title.find("http"), 200)), "Ø", " dia "), "⌀", " dia "));
    for (const auto& [from, to] : std::initializer_list<std::pair<const char*, const char*>>{{"\u00A0", " "},
                                                                                             {"×", " x "},
                                                                                             {"（", "("},
                                                                                             {"）", ")"},
                                                                                             {"*", " "},
                                                                                             {"/", " / "},
                                                                                             {"'ty", "ty"},
                                                                                             {"g.w", "gw"},
                                                                                             {"n.w", "nw"},
                                                                                             {"n°", "no "},
                                                                                             {"#", " no "},
                                                                                             {"€", " "},
                                                                                             {"£", " "},
                                                                                             {"\"", " in "}}) {
        text = replaced(text, from, to);
    }
    std::vector<Token> tokens(1);
    bool is_bracketed = false;
    bool was_ascii = true;
    for (const char c : text) {
        // Chinese runs on into Latin letters without a blank.
        if (const bool is_ascii = static_cast<unsigned char>(c) < 0x80;
            std::exchange(was_ascii, is_ascii) != is_ascii) {
            tokens.emplace_back();
        }
        if (std::isalnum(static_cast<unsigned char>(c)) != 0 || static_cast<unsigned char>(c) >= 0x80 || c == '/') {
            tokens.back() = {tokens.back().text + c, is_bracketed};
        } else {
            is_bracketed = (is_bracketed || c == '(' || c == '[') && c != ')' && c != ']';
            tokens.emplace_back();
        }
    }
    std::erase_if(tokens, [](const Token& token) { return token.text.empty(); });
    return tokens;
}

bool is_unit(std::string_view text) {
    return unit_named(text, Quantity::length) != nullptr || unit_named(text, Quantity::weight) != nullptr;
}

/// Such as Bruttogewicht or LengthMM. None unless all of it is made of known words.
std::vector<std::string> parts_of_compound(std::string_view text, const Dictionary& dictionary) {
    if (dictionary.contains(text) || (text.size() > 1 && is_unit(text))) {
        return {std::string(text)};
    }
    for (std::size_t size = text.size() - std::min<std::size_t>(text.size(), 2); size >= 3; --size) {
        if (dictionary.contains(text.substr(0, size))) {
            if (std::vector<std::string> rest = parts_of_compound(text.substr(size), dictionary); !rest.empty()) {
                rest.emplace(rest.begin(), text.substr(0, size));
                return rest;
            }
        }
    }
    return {};
}

/// With abbreviations spelt out, and compounds and runs such as LxWxH taken apart.
std::vector<Token> simple_tokens_in(std::string_view title, const Dictionary& dictionary) {
    std::vector<Token> tokens;
    for (const Token& token : tokens_in(title)) {
        const std::string& text = token.text;
        std::vector<std::string> parts = parts_of_compound(text, dictionary);
        const std::string letters = replaced(text, "x", "");
        if (text == "gw" || text == "nw") {
            parts = {text == "gw" ? "gross" : "net", "weight"};
        } else if (parts.empty() && letters.size() == (text.size() > 3 || text == letters ? 3 : 2) &&
                   text.size() >= 3 && letters.find_first_not_of("lwhdbtp") == std::string::npos) {
            std::ranges::transform(letters, std::back_inserter(parts),
                                   [](char letter) { return std::string(1, letter); });
        }
        for (std::string& part : parts.empty() ? parts = {text} : parts) {
            tokens.push_back({std::move(part), token.is_bracketed});
        }
    }
    return tokens;
}

std::optional<Word> side_by_letter(std::string_view text) {
    constexpr std::string_view letters = "lxwbyhzdpt";
    constexpr std::array sides{Word::length, Word::length, Word::width, Word::width, Word::width,
                               Word::height, Word::height, Word::depth, Word::depth, Word::depth};
    const std::size_t place = text.size() == 1 ? letters.find(text) : std::string_view::npos;
    return place != std::string_view::npos ? std::optional(sides[place]) : std::nullopt;
}

bool is_side(Word word) {
    return word >= Word::length && word <= Word::depth;
}

/// Single letters name sides only where no word says what the column is about.
void read_letters(Title& title, std::vector<std::string> letters) {
    const bool has_subject =
        title.has_any({Word::count, Word::weight, Word::thickness, Word::cost, Word::constraint, Word::unknown});
    if (letters.size() > 1) {
        std::erase(letters, "x");
    }
    if (!title.sides.empty() || has_subject || letters.empty()) {
        return;
    }
    if (letters == std::vector<std::string>{"t"} || letters == std::vector<std::string>{"p"}) {
        title.words.set(static_cast<std::size_t>(letters.front() == "t" ? Word::thickness : Word::unknown));
        return;
    }
    for (const std::string& letter : letters) {
        title.sides.push_back(side_by_letter(letter).value_or(Word::length));
    }
    title.is_letter = true;
    title.is_coordinate = letters.size() == 1 && is_one_of(letters.front(), "x y z");
}

std::optional<std::size_t> edge_named(std::string_view title) {
    for (const std::string_view word : split(words_for_banding(), " ")) {
        const std::string_view rest = title.starts_with(word)
                                          ? title.substr(word.size())
                                          : (title.ends_with(word) ? title.substr(0, title.size() - word.size()) : "");
        for (std::size_t edge = 0; edge < 4 && !rest.empty(); ++edge) {
            if (is_one_of(rest, words_for_edge(edge))) {
                return edge;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

Title::Title(std::string_view text, Holder holder) {
    const Dictionary& dictionary = dictionary_of(holder);
    const std::vector<Token> tokens = simple_tokens_in(text, dictionary);
    std::vector<std::string> letters;
    std::string outside_brackets;
    bool follows_per = false;
    for (std::size_t first = 0, end = 0; first < tokens.size(); first = end) {
        const Token& token = tokens[first];
        // The longest phrase that is known.
        Entry entry;
        std::string phrase;
        end = first + 1;
        for (std::size_t last = first; last < tokens.size(); ++last) {
            if (const auto found = dictionary.find(phrase += tokens[last].text);
                found != dictionary.end() && (last == first || phrase.size() > 4 || token.text == "q")) {
                entry = found->second;
                end = last + 1;
            }
        }
        if (end == first + 1 && is_unit(token.text)) {
            unit_words.push_back(token.text);
            entry.word = Word::unit;
        }
        if (end == first + 1 && side_by_letter(token.text)) {
            letters.push_back(token.text);
            entry.word = Word::filler;
        }
        entry.word = token.text == "/" ? Word::filler : entry.word;
        if (entry.word == Word::unknown && token.is_bracketed) {
            unknown_in_brackets = token.text;
            continue;
        }
        if (follows_per && entry.word >= Word::carton && entry.word <= Word::pieces) {
            divisor = entry.word;
        } else {
            words.set(static_cast<std::size_t>(entry.word));
        }
        follows_per = entry.word == Word::per || token.text == "/" || (follows_per && entry.word >= Word::gross);
        // A title in two languages names its side twice.
        if (is_side(entry.word) && (sides.empty() || sides.back() != entry.word)) {
            sides.push_back(entry.word);
        }
        meaning = entry.word == Word::constraint ? entry.meaning : meaning;
    }
    read_letters(*this, std::move(letters));
    for (const Token& token : tokens_in(replaced(text, "#", ""))) {
        outside_brackets += token.is_bracketed ? "" : token.text;
    }
    read_as_whole(outside_brackets, holder);
}

void Title::read_as_whole(const std::string& outside_brackets, Holder holder) {
    is_remark = is_one_of(outside_brackets, titles_of_remarks());
    if (const std::string_view rest = outside_brackets;
        rest.starts_with("rotation") && std::ranges::is_permutation(rest.substr(8), std::string_view("xyz"))) {
        turn = replaced(replaced(replaced(rest.substr(8), "x", "l"), "y", "w"), "z", "h");
        words.reset().set(static_cast<std::size_t>(Word::irrelevant));
        return;
    }
    if (edge = edge_named(outside_brackets); edge) {
        words.reset().set(static_cast<std::size_t>(Word::irrelevant));
        return;
    }
    // Perhaps with a unit at its end.
    const std::size_t unit_size =
        !unit_words.empty() && outside_brackets.ends_with(unit_words.back()) ? unit_words.back().size() : 0;
    for (const std::size_t size : {outside_brackets.size(), outside_brackets.size() - unit_size}) {
        if (const FieldMeaning whole = whole_title(outside_brackets.substr(0, size), holder); whole.rule != nullptr) {
            meaning = whole;
            words.reset().set(static_cast<std::size_t>(Word::constraint));
            sides.clear();
            return;
        }
    }
    static const std::string all_names = folded(titles_of_names());
    static const std::vector<std::string_view> names = split(all_names, " ");
    const auto latin = static_cast<std::size_t>(
        std::ranges::find_if(outside_brackets, [](unsigned char c) { return c < 0x80; }) - outside_brackets.begin());
    if (const auto found = std::ranges::find(names, outside_brackets.substr(0, latin)); found != names.end()) {
        as_name = found - names.begin();
    }
    if (holder == Holder::container && is_one_of(outside_brackets, "carton vehicle truck trailer board cage")) {
        as_name = names.size();
    }
    for (const std::string_view prefix :
         {"", "item", "box", "carton", "part", "piece", "panel", "product", "container"}) {
        if (!as_name && outside_brackets.starts_with(prefix)) {
            const auto found = std::ranges::find(names, outside_brackets.substr(prefix.size()));
            as_name = found != names.end() ? std::optional<std::size_t>(found - names.begin()) : std::nullopt;
        }
    }
}

bool Title::has_any(std::initializer_list<Word> some) const {
    return std::ranges::any_of(some, [this](Word word) { return has(word); });
}

const Unit* Title::unit(Quantity quantity, const Location& where) const {
    // The last, so that "in cm" is not inches.
    for (auto word = unit_words.rbegin(); word != unit_words.rend(); ++word) {
        if (const Unit* const found = unit_named(*word, quantity)) {
            return found;
        }
    }
    return unknown_in_brackets.empty() ? nullptr : &parse_unit(unknown_in_brackets, quantity, where);
}

std::string folded(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) {
        return lower_case(text);
    }
    utf8proc_uint8_t* mapped = nullptr;
    const auto options = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                                                        UTF8PROC_STRIPMARK | UTF8PROC_IGNORE);
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &mapped, options);
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owned(mapped, std::free);
    std::string result = size >= 0 ? std::string(reinterpret_cast<const char*>(mapped), size) : lower_case(text);
    // Unicode counts these strokes as part of the letter.
    for (const auto& [from, to] : {std::pair("ł", "l"), {"ø", "o"}, {"đ", "d"}, {"æ", "a"}}) {
        result = replaced(result, from, to);
    }
    return result;
}

bool is_one_of(std::string_view word, std::string_view list) {
    const auto is_edge = [&](std::size_t place) { return place >= list.size() || list[place] == ' '; };
    for (std::size_t start = list.find(word); start != std::string_view::npos; start = list.find(word, start + 1)) {
        if ((start == 0 || is_edge(start - 1)) && is_edge(start + word.size())) {
            return word.find(' ') == std::string_view::npos;
        }
    }
    return false;
}

std::optional<bool> truth_of(std::string_view text) {
    const std::string word = folded(text);
    const bool is_yes = is_one_of(word, words_for_yes());
    return is_yes || is_one_of(word, words_for_no()) ? std::optional(is_yes) : std::nullopt;
}

FieldMeaning field_titled(std::string_view title, Holder holder) {
    for (const ConstraintRule& rule : constraint_rules()) {
        if (const Field* const field = field_of(rule, holder); field != nullptr && rule.key == title) {
            return {&rule, field};
        }
    }
    const auto found = dictionary_of(holder).find(replaced(title, "_", ""));
    return found != dictionary_of(holder).end() ? found->second.meaning : whole_title(replaced(title, "_", ""), holder);
}

}  // namespace packlab::sheets

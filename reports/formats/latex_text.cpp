#include "reports/formats/latex_text.hpp"

#include <fmt/format.h>

#include <map>

#include "model/formats/utf8.hpp"
#include "model/text.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {
namespace {

const std::map<char32_t, std::string_view>& latex_spellings() {
    // Those in braces would otherwise join what is beside them, or be read as part of a command before them.
    static const std::map<char32_t, std::string_view> spellings{{'\\', R"(\ensuremath{\backslash})"},
                                                                {'{', R"(\ensuremath{\{})"},
                                                                {'}', R"(\ensuremath{\}})"},
                                                                {'$', R"({\char36})"},
                                                                {'&', R"(\&)"},
                                                                {'#', R"(\#)"},
                                                                {'%', R"(\%)"},
                                                                {'_', R"(\_)"},
                                                                {'^', R"(\^{})"},
                                                                {'~', R"(\~{})"},
                                                                {'<', R"(\ensuremath{<})"},
                                                                {'>', R"(\ensuremath{>})"},
                                                                {'|', R"(\ensuremath{|})"},
                                                                {'"', R"(\texttt{\char34})"},
                                                                {'`', "{`}"},
                                                                {'[', "{[}"},
                                                                {']', "{]}"},
                                                                {'*', "{*}"},
                                                                {U'\u00A0', "~"},
                                                                {U'–', "{--}"},
                                                                {U'—', "{---}"},
                                                                {U'‘', "{`}"},
                                                                {U'’', "{'}"},
                                                                {U'“', "{``}"},
                                                                {U'”', "{''}"},
                                                                {U'…', R"(\ldots{})"},
                                                                {U'†', R"(\ensuremath{\dagger})"},
                                                                {U'×', R"(\ensuremath{\times})"},
                                                                {U'÷', R"(\ensuremath{\div})"},
                                                                {U'±', R"(\ensuremath{\pm})"},
                                                                {U'−', R"(\ensuremath{-})"},
                                                                {U'·', R"(\ensuremath{\cdot})"},
                                                                {U'≤', R"(\ensuremath{\leq})"},
                                                                {U'≥', R"(\ensuremath{\geq})"},
                                                                {U'≈', R"(\ensuremath{\approx})"},
                                                                {U'→', R"(\ensuremath{\rightarrow})"},
                                                                {U'∞', R"(\ensuremath{\infty})"},
                                                                {U'°', R"(\ensuremath{^\circ})"},
                                                                {U'²', R"(\ensuremath{^2})"},
                                                                {U'³', R"(\ensuremath{^3})"},
                                                                {U'µ', R"(\ensuremath{\mu})"},
                                                                {U'α', R"(\ensuremath{\alpha})"},
                                                                {U'β', R"(\ensuremath{\beta})"},
                                                                {U'γ', R"(\ensuremath{\gamma})"},
                                                                {U'δ', R"(\ensuremath{\delta})"},
                                                                {U'ε', R"(\ensuremath{\epsilon})"},
                                                                {U'θ', R"(\ensuremath{\theta})"},
                                                                {U'λ', R"(\ensuremath{\lambda})"},
                                                                {U'μ', R"(\ensuremath{\mu})"},
                                                                {U'ν', R"(\ensuremath{\nu})"},
                                                                {U'π', R"(\ensuremath{\pi})"},
                                                                {U'ρ', R"(\ensuremath{\rho})"},
                                                                {U'σ', R"(\ensuremath{\sigma})"},
                                                                {U'τ', R"(\ensuremath{\tau})"},
                                                                {U'χ', R"(\ensuremath{\chi})"},
                                                                {U'ω', R"(\ensuremath{\omega})"},
                                                                {U'Δ', R"(\ensuremath{\Delta})"},
                                                                {U'Σ', R"(\ensuremath{\Sigma})"}};
    return spellings;
}

bool is_in_standard_fonts(char32_t character) {
    constexpr std::u32string_view lacking = U"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    return character < 0x7F ||
           (character >= 0xC0 && character < 0x180 && lacking.find(character) == std::u32string_view::npos);
}

}  // namespace

std::string latex_text(std::string_view text) {
    const std::string line = on_one_line(text);
    std::string latex;
    for (std::string_view rest = line; !rest.empty();) {
        const char32_t character = take_character(rest);
        if (const auto found = latex_spellings().find(character); found != latex_spellings().end()) {
            latex += found->second;
        } else if (is_in_standard_fonts(character)) {
            append_character(latex, character);
            const bool would_join =
                (character == '-' || character == '\'') && rest.starts_with(static_cast<char>(character));
            latex += would_join || rest.starts_with('`') ? R"(\kern0pt{})" : "";
        } else {
            latex += fmt::format("{{[U+{:04X}]}}", static_cast<std::uint32_t>(character));
        }
    }
    return latex;
}

std::string latex_label(const std::string& label, const std::map<std::string, std::string>& own) {
    const auto found = own.find(label);
    return found != own.end() ? "{" + found->second + "}" : latex_text(label);
}

std::string latex_prose(std::string_view prose) {
    std::string latex;
    for (const Span& span : spans_of(prose)) {
        latex += span.is_code ? fmt::format(R"(\texttt{{{}}})", latex_text(span.text)) : latex_text(span.text);
    }
    return latex;
}

}  // namespace packlab::reports

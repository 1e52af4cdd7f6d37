#pragma once

// The words of which the titles of columns are made, in English, German, French, Spanish, Italian, Dutch,
// Portuguese, Polish, Russian and Chinese.

#include <string_view>
#include <vector>

namespace packlab::sheets {

enum class Word {
    // What a column is about.
    name,
    length,
    width,
    height,
    depth,
    thickness,
    size,
    count,
    amount,
    stock,
    weight,
    payload,
    tare,
    cost,
    rotation,
    upright,
    grain,
    enabled,
    disabled,
    diameter,
    section,
    oriented,
    constraint,
    // What it counts, or is per.
    carton,
    cartons,
    piece,
    pieces,
    per,
    total,
    number,
    // Which of several.
    gross,
    net,
    raw,
    finished,
    inner,
    outer,
    most,
    load,
    // Words that change nothing; that make a column of no interest; and that tell of a rule that we cannot read.
    filler,
    irrelevant,
    label,    ///< It tells rows apart, so its numbers count nothing.
    quality,  ///< Of a material.
    rule,
    unit,
    unknown
};

struct Synonyms {
    Word word;
    std::string_view spellings;  ///< In lower case and without accents. A phrase is written without its blanks.
};

/// The titles of a constraint's columns are in its own declaration.
const std::vector<Synonyms>& vocabulary();

/// Whole titles of the column of names, the best first.
std::string_view titles_of_names();

/// Whole titles of columns whose text is for the people who do the work.
std::string_view titles_of_remarks();

/// A title of edge banding is one of the first and one of the second. The edges are L1, L2, W1 and W2.
std::string_view words_for_banding();
std::string_view words_for_edge(std::size_t edge);

/// Words in a cell, without blanks, that tell how a box may be stacked; and how it may be turned.
std::string_view words_of_stacking();
std::string_view words_of_turning();

/// The first word of a row that adds up others.
std::string_view words_for_total();

/// Titles of a worksheet or a table that lists containers or stock.
std::string_view titles_of_stock();

/// What a cell says for yes, and for no.
std::string_view words_for_yes();
std::string_view words_for_no();

}  // namespace packlab::sheets

#pragma once

#include <string>
#include <string_view>

namespace packlab::reports {

/// Safe as the content or the attribute of an SVG or HTML element.
std::string xml_text(std::string_view text);

/// Colours that readers with a colour deficiency can tell apart (Okabe and Ito), over and over.
std::string_view colour_of(std::size_t index);

/// Light enough for black text on it, and far from those of the items just before. `light` darkens it.
std::string item_colour(std::size_t item, double light = 1);

/// A whole page, around the HTML of its body.
std::string html_page(std::string_view title, std::string_view style, std::string_view body);

/// A whole picture, on white.
std::string svg_picture(double width, double height, std::string_view title, std::string_view content);

/// `anchor` is start, middle or end.
std::string svg_text(double x, double y, std::string_view anchor, std::string_view text,
                     std::string_view attributes = "");

}  // namespace packlab::reports

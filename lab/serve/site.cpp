#include "lab/serve/site.hpp"

#include <fmt/format.h>

#include "lab/planning/outputs.hpp"
#include "lab/serve/sheet_view.hpp"
#include "model/formats/json.hpp"
#include "model/text.hpp"
#include "page_files.hpp"

namespace packlab::serve {
namespace {

constexpr std::string_view page_policy =
    "script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; frame-src 'self'; "
    "require-trusted-types-for 'script'";

std::string media_type_of(const std::string& name) {
    static const std::map<std::string, std::string> types{{".html", "text/html"},        {".css", "text/css"},
                                                          {".js", "text/javascript"},    {".svg", "image/svg+xml"},
                                                          {".json", "application/json"}, {".csv", "text/csv"}};
    const auto found = types.find(std::filesystem::path(name).extension());
    return found != types.end() ? found->second : "application/octet-stream";
}

std::optional<std::string_view> page_file(std::string_view name) {
    const auto* const found = std::ranges::find_if(page_files, [&](const auto& file) { return file.first == name; });
    return found != page_files.end() ? std::optional(found->second) : std::nullopt;
}

/// A plan's page is the file that `-o` writes, and view.html is that with a style for a frame. Of its scripts only the
/// last, which is the viewer, may run.
HttpResponse plan_file(const reports::Layout& layout, const std::string& name) {
    HttpResponse response{200, media_type_of(name),
                          planning::file_text(layout, name == "view.html" ? "plan.html" : name)};
    if (name == "view.html") {
        response.body.insert(response.body.find("</style>"), page_file("framed.css").value_or(""));
    }
    if (name.ends_with(".html")) {
        const std::string nonce = random_token();
        if (const std::size_t script = response.body.rfind("<script>\n"); script != std::string::npos) {
            response.body.insert(script + std::string_view("<script").size(), fmt::format(" nonce=\"{}\"", nonce));
        }
        response.policy = fmt::format("script-src 'nonce-{}'; style-src 'unsafe-inline'; img-src data:", nonce);
    }
    return response;
}

}  // namespace

std::optional<Json> Site::call(const std::string& name, const Node& request) {
    const auto text = [&](const char* key) { return request.at(key).text(); };
    const std::map<std::string, std::function<Json()>> calls{
        {"form", form_json},
        {"read", [&] { return reading_json(request); }},
        {"edit", [&] { return edited_json(request); }},
        {"search", [&] { return searches_.search(request); }},
        {"progress", [&] { return searches_.progress(text("ticket")); }},
        {"stop",
         [&] {
             searches_.stop(text("ticket"));
             return Json();
         }},
        {"experiments", [&] { return results_.experiments(); }},
        {"overview", [&] { return results_.overview(text("experiment")); }},
        {"report", [&] { return results_.report(text("experiment")); }},
        {"runs", [&] { return results_.runs(request); }},
        {"compare",
         [&] {
             std::vector<std::int64_t> runs{request.at("run").whole()};
             if (const Node* const other = request.find("other")) {
                 runs.push_back(other->whole());
             }
             return results_.compare(runs);
         }},
        {"query", [&] { return results_.query(request); }}};
    const auto found = calls.find(name);
    return found != calls.end() ? std::optional(found->second()) : std::nullopt;
}

HttpResponse Site::fetch(const std::string& path) {
    const std::string name = path.empty() ? "index.html" : path;
    if (const std::optional<std::string_view> content = page_file(name)) {
        return {200, media_type_of(name), std::string(*content), std::string(page_policy)};
    }
    const std::vector<std::string_view> parts = split(path, "/");
    if (parts.size() == 3 && parts[0] == "plans") {
        return plan_file(*searches_.layout(std::string(parts[1])), std::string(parts[2]));
    }
    if (parts.size() == 3 && parts[0] == "runs") {
        return plan_file(results_.layout(parse_whole(parts[1], "the run's id", {})), std::string(parts[2]));
    }
    return {404, "text/plain", "there is no such page"};
}

HttpResponse Site::answer(const HttpRequest& request) {
    constexpr std::string_view calls = "api/";
    try {
        if (!request.is_post) {
            return fetch(request.path);
        }
        const std::optional<Json> json = request.path.starts_with(calls) ? call(request.path.substr(calls.size()),
                                                                                parse_json(request.body, "the job"))
                                                                         : std::nullopt;
        return json ? HttpResponse{.body = json->text()} : HttpResponse{404, "text/plain", "there is no such call"};
    } catch (const InputError& error) {
        return {400, "text/plain", error.what()};
    } catch (const std::exception& error) {
        return {500, "text/plain", error.what()};
    }
}

}  // namespace packlab::serve

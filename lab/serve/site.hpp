#pragma once

#include "lab/serve/http.hpp"
#include "lab/serve/results.hpp"
#include "lab/serve/searches.hpp"

namespace packlab::serve {

/// What each address of the page gives.
class Site {
public:
    explicit Site(std::filesystem::path database) : results_(std::move(database)) {}

    /// A failure is an answer too.
    HttpResponse answer(const HttpRequest& request);

    void prepare() { results_.prepare(); }

private:
    std::optional<Json> call(const std::string& name, const Node& request);
    HttpResponse fetch(const std::string& path);

    Searches searches_;
    Results results_;
};

}  // namespace packlab::serve

#pragma once

#include "lab/serve/json_text.hpp"
#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::serve {

Json table_json(const reports::Table& table);
Json document_json(const reports::Document& document);

}  // namespace packlab::serve

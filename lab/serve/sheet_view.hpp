#pragma once

// A job's sheets as the reader sees them. Both throw InputError for a request that makes no sense.

#include "lab/serve/job.hpp"

namespace packlab::serve {

/// The tables with each column's role and unit, and all that the reader says of the job.
Json reading_json(const Node& request);

/// One of the job's sheets with a cell or a column's unit changed, as a CSV file.
Json edited_json(const Node& request);

}  // namespace packlab::serve

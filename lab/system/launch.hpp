#pragma once

#include "lab/system/keeper.hpp"

namespace packlab::outside {

// What a program's exit status can say. The first is Automake's, and the last is that of timeout(1).
inline constexpr int exit_skipped = 77;
inline constexpr int exit_unsupported = 78;
inline constexpr int exit_no_answer = 124;

/// Runs the command under a keeper, on the calling thread's cores, and waits for it. This program must be `lab`.
/// Nothing if the keeper was ended.
std::optional<Account> launch(const Charge& charge);

/// Ends every program that is running, waits until they are gone, and lets no other start.
void end_all_programs();

}  // namespace packlab::outside

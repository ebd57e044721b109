#pragma once

#include "serve/exchange.hpp"
#include "serve/job_queue.hpp"

namespace sujet::serve {

/// Runs the command on the request's body, and answers with what it writes.
void answer_command(const Exchange& exchange, const std::string& command, JobQueue& queue);

/// How far the request with the same parameter `job` has come.
void answer_progress(const Exchange& exchange, JobQueue& queue);

}  // namespace sujet::serve

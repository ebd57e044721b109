#pragma once

#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <string>
#include <string_view>

// The server runs each command as a process of its own, the job. This is all that the two share.

namespace sujet::serve {

/// The program's first word, before the command.
constexpr std::string_view job_word = "--job";

/// A job's open files, by their descriptors.
enum class JobFile { upload, result, log, progress, table };

inline std::string path_of(JobFile file) { return "/proc/self/fd/" + std::to_string(static_cast<int>(file)); }

/// Exit codes beside those of the commands: the request is at fault, or the machine is.
constexpr int job_refused = 3;
constexpr int job_broken = 4;

struct Progress {
  std::uint64_t documents = 0;
  std::uint64_t statements = 0;
};

/// A pipe keeps so few bytes in one piece.
inline void send_progress(const Progress& progress) {
  [[maybe_unused]] const auto written =
      ::write(static_cast<int>(JobFile::progress), &progress, sizeof progress);
}

/// So that no upload outlives a server that is killed.
inline void end_with_server() { ::prctl(PR_SET_PDEATHSIG, SIGKILL); }

}  // namespace sujet::serve

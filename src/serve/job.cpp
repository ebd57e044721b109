#include "serve/job.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <array>

namespace sujet::serve {
namespace {

Error cannot_start() {
  return system_fault({"a job cannot be started", "ein Auftrag lässt sich nicht starten"});
}

void demand(int error) {
  errno = error;
  if (error != 0) throw cannot_start();
}

/// What a new process does before it becomes the job.
class Preparation {
 public:
  Preparation() { demand(::posix_spawn_file_actions_init(&actions)); }
  Preparation(const Preparation&) = delete;
  Preparation& operator=(const Preparation&) = delete;
  ~Preparation() { ::posix_spawn_file_actions_destroy(&actions); }

  posix_spawn_file_actions_t actions{};
};

class Process {
 public:
  /// The descriptors become its own, from 0 on. It gets no other, so it cannot see another user's upload.
  Process(std::vector<std::string> words, const std::vector<int>& descriptors) {
    const int count = static_cast<int>(descriptors.size());
    Preparation preparation;
    std::vector<OpenFile> copies;
    for (int number = 0; number < count; ++number) {
      // A low descriptor would be overwritten before its turn.
      const OpenFile& copy = copies.emplace_back(::fcntl(descriptors[copies.size()], F_DUPFD_CLOEXEC, count));
      demand(copy.number() < 0
                 ? errno
                 : ::posix_spawn_file_actions_adddup2(&preparation.actions, copy.number(), number));
    }
    demand(::posix_spawn_file_actions_addclosefrom_np(&preparation.actions, count));
    // Relative IRIs are resolved against the working folder, which is nobody's business.
    demand(::posix_spawn_file_actions_addchdir_np(&preparation.actions, "/"));
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
    demand(::posix_spawn(&id_, "/proc/self/exe", &preparation.actions, nullptr, pointers.data(), environ));
  }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() {
    if (id_ == 0) return;
    ::kill(id_, SIGKILL);
    wait();
  }

  int wait() {
    int status = 0;
    return ::waitpid(std::exchange(id_, 0), &status, 0) > 0 && WIFEXITED(status) ? WEXITSTATUS(status)
                                                                                 : job_broken;
  }

 private:
  pid_t id_ = 0;
};

}  // namespace

int run_job(std::vector<std::string> words, const JobFiles& files,
            const std::function<void(const Progress&)>& watch) {
  constexpr int milliseconds_between_looks = 100;
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw cannot_start();
  const OpenFile from_job{ends[0]};
  OpenFile to_server{ends[1]};
  words.insert(words.begin(), {"sujet", std::string{job_word}});
  // In the order of JobFile.
  Process process{std::move(words),
                  {files.upload.number(), files.result.number(), files.log.number(), to_server.number(),
                   files.table.number()}};
  to_server = OpenFile{};
  for (Progress progress;; watch(progress)) {
    pollfd pipe{from_job.number(), POLLIN, 0};
    const bool has_news = ::poll(&pipe, 1, milliseconds_between_looks) > 0;
    if (has_news && ::read(pipe.fd, &progress, sizeof progress) <= 0) return process.wait();
  }
}

}  // namespace sujet::serve

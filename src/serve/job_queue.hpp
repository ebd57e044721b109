#pragma once

#include <condition_variable>
#include <functional>
#include <list>
#include <mutex>
#include <optional>
#include <string>

#include "serve/job_protocol.hpp"

namespace sujet::serve {

/// Bounds the requests that have an upload, and lets so many of them work at once, in their order.
class JobQueue {
 public:
  enum class Stage { uploading, waiting, working, answering };

  struct Job {
    std::string token;  ///< By which its client asks for it; may be empty.
    Stage stage = Stage::uploading;
    Progress progress{};
  };

  /// A request's place, from before its upload until its answer is sent.
  class Ticket {
   public:
    /// Throws the Refusal 503 where the queue is full.
    Ticket(JobQueue& queue, std::string token);
    Ticket(const Ticket&) = delete;
    Ticket& operator=(const Ticket&) = delete;
    ~Ticket();

    /// `watch` is called several times a second, and may throw.
    void wait_for_turn(const std::function<void()>& watch);
    void report(const Progress& progress);
    void end_turn();

   private:
    JobQueue& queue_;
    std::list<Job>::iterator job_;
  };

  explicit JobQueue(unsigned most_working) : most_working_{most_working} {}

  [[nodiscard]] std::optional<Job> find(const std::string& token);
  [[nodiscard]] std::size_t capacity() const { return most_working_ + most_others; }

 private:
  static constexpr std::size_t most_others = 30;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::list<Job> jobs_;
  std::size_t most_working_;
};

}  // namespace sujet::serve

#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <variant>
#include <vector>

#include <sujet/fix.hpp>
#include <sujet/subject.hpp>

namespace sujet::python {

/// What a job hands to Python while it runs. A string is a piece of its output.
using Item = std::variant<Finding, Record, Change, OpenTerm, std::string>;

/// The working side's view of a Job. Any thread may use it.
class Channel {
 public:
  /// Waits while the reader is far behind. Both throw Cancelled once the reader has gone.
  void put(Item item);
  void throw_if_cancelled() const;

 private:
  friend class Job;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Item> items_;
  std::atomic<bool> is_cancelled_ = false;
  bool is_done_ = false;
  std::exception_ptr failure_;
  std::string summary_;
};

/// Runs a call of the library on a thread of its own, so that Python's thread stays free to see Ctrl-C. It
/// knows nothing of Python.
class Job {
 public:
  /// It owns all that it needs, and returns the summary as JSON.
  using Work = std::function<std::string(Channel&)>;

  explicit Job(Work work);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() { cancel(); }

  /// What has come within the time. Once that is nothing and the work has failed, it throws that failure,
  /// once.
  std::vector<Item> take(std::chrono::milliseconds patience);
  /// True once the work has ended and all has been taken.
  [[nodiscard]] bool is_drained() const;
  [[nodiscard]] std::string summary() const;
  /// Ends the work, and waits for that unless it hangs in a read.
  void cancel();

 private:
  std::shared_ptr<Channel> channel_ = std::make_shared<Channel>();
  std::thread thread_;
};

}  // namespace sujet::python

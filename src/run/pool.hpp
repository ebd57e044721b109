#pragma once

#include <functional>
#include <memory>

#include <sujet/input.hpp>

#include "account/account.hpp"
#include "io/source.hpp"
#include "run/walker.hpp"

namespace sujet {

/// A worker's way to the results of the run. What it posts runs one at a time and in the order of the input,
/// so results need no locks and do not depend on the number of workers.
class Relay {
 public:
  Relay() = default;
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;
  virtual ~Relay() = default;

  /// `bytes` is about what the action holds. A worker that is too far ahead waits here.
  /// An exception from an action ends the run; none comes back as an Error.
  virtual void post(std::function<void()> action, std::size_t bytes = 0) = 0;
  /// Waits until all that has been posted before, by any worker, has run.
  void catch_up() {
    post([] {}, SIZE_MAX / 2);
  }
};

/// Works on one source after another, on one thread.
class Worker {
 public:
  Worker() = default;
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  virtual ~Worker() = default;

  /// The source is open or has a failure. It is no archive, unless the walk copies.
  virtual void process(Source& source) = 0;
};

/// The number of threads that `jobs` stands for.
unsigned thread_count(unsigned jobs);

using MakeWorker = std::function<std::unique_ptr<Worker>(Relay&)>;
/// Gives nothing at the end. One thread calls it at a time.
using NextSource = std::function<std::optional<Source>()>;

/// Has all the sources processed, by at most `jobs` threads, of which the calling one is the first. With one
/// job, actions run as they are posted. Throws the first exception of an action or a worker.
void run_workers(const NextSource& next_source, unsigned jobs, const MakeWorker& make_worker);

/// The same for the sources of a walk, whose remarks the account gets.
void run_workers(const Inputs& inputs, unsigned jobs, const Walk& walk, Account& account,
                 const MakeWorker& make_worker);

}  // namespace sujet

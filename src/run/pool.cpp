#include "run/pool.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>

#include "base/limits.hpp"

namespace sujet {
namespace {

constexpr std::size_t batch_sources = 64;
constexpr std::size_t batch_bytes = 2 * limits::mebibyte;
/// What one worker may hold before it waits for its turn, and what all finished batches may hold together.
constexpr std::size_t held_bytes = 4 * limits::mebibyte;
constexpr std::size_t parked_bytes = 8 * limits::mebibyte;
constexpr unsigned most_threads = 256;

/// Unwinds a worker once the run has failed. It is no Error, so that nobody takes it for a bad document.
struct Unwind {};

struct Actions {
  std::vector<std::function<void()>> list;
  std::size_t bytes = 0;
};

/// Batches of sources have tickets. The actions of a batch run when its ticket has the turn.
class Pool {
 public:
  Pool(const NextSource& next_source, unsigned threads, const MakeWorker& make_worker)
      : next_source_{next_source}, threads_{threads}, make_worker_{make_worker} {}

  void run() {
    work();
    {
      const std::lock_guard lock{walker_mutex_};
      is_walked_ = true;
    }
    helpers_.clear();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  class TicketRelay final : public Relay {
   public:
    explicit TicketRelay(Pool& pool) : pool_{pool} {}

    void post(std::function<void()> action, std::size_t bytes) override {
      held.list.push_back(std::move(action));
      held.bytes += bytes + 256;
      if (pool_.is_failed_) throw Unwind{};
      if (held.bytes > held_bytes) pool_.wait_until([&] { return pool_.turn_ == ticket; });
      if (pool_.turn_ == ticket) pool_.perform(held);
    }

    std::uint64_t ticket = 0;
    Actions held;

   private:
    Pool& pool_;
  };

  void work() noexcept {
    try {
      TicketRelay relay{*this};
      const std::unique_ptr<Worker> worker = make_worker_(relay);
      while (!is_failed_) {
        std::unique_lock lock{walker_mutex_};
        std::vector<Source> batch = take_batch();
        if (batch.empty()) break;
        relay.ticket = next_ticket_++;
        // The walker cannot go on while a member is still being read out of its archive.
        if (!is_streaming(batch.back())) lock.unlock();
        for (Source& waiting : batch) {
          Source source = std::move(waiting);  // Its file is closed before the next is opened.
          worker->process(source);
        }
        if (lock) lock.unlock();
        finish(relay);
      }
    } catch (const Unwind&) {
      return;
    } catch (...) {
      fail(std::current_exception());
    }
  }

  static bool is_streaming(const Source& source) {
    return source.depth > 0 && source.bytes && !source.bytes->is_whole();
  }

  std::vector<Source> take_batch() {
    // The first batches are small, so that a few large files spread over the threads.
    const std::size_t wanted =
        std::min<std::size_t>(batch_sources, 1 + next_ticket_ / (std::size_t{4} * threads_));
    std::vector<Source> batch;
    batch.reserve(wanted);
    for (std::size_t bytes = 0; batch.size() < wanted && bytes < batch_bytes && !is_walked_;) {
      std::optional<Source> source = next_source_();
      is_walked_ = !source;
      if (is_walked_) break;
      bytes += source->bytes ? source->bytes->head().size() : source->entry.size.value_or(0);
      const Source& taken = batch.emplace_back(std::move(*source));
      if (is_streaming(taken) || taken.slice || taken.is_large) break;
    }
    if (!is_walked_ && helpers_.size() + 1 < threads_) start_helper();
    return batch;
  }

  void start_helper() {
    try {
      helpers_.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      threads_ = static_cast<unsigned>(helpers_.size()) + 1;  // The result is the same with fewer.
    }
  }

  /// Runs the batch's remaining actions and those of the finished batches behind it, or parks them.
  void finish(TicketRelay& relay) {
    std::unique_lock lock{mutex_};
    changed_.wait(lock, [&] { return is_failed_ || turn_ == relay.ticket || parked_total_ < parked_bytes; });
    parked_total_ += relay.held.bytes;
    parked_.emplace(relay.ticket, std::exchange(relay.held, {}));
    if (turn_ != relay.ticket) return;
    while (auto node = parked_.extract(turn_)) {
      parked_total_ -= node.mapped().bytes;
      lock.unlock();
      perform(node.mapped());
      lock.lock();
      ++turn_;
    }
    changed_.notify_all();
  }

  template <class Condition>
  void wait_until(Condition condition) {
    std::unique_lock lock{mutex_};
    changed_.wait(lock, [&] { return is_failed_ || condition(); });
    if (is_failed_) throw Unwind{};
  }

  void perform(Actions& actions) {
    if (is_failed_) throw Unwind{};
    try {
      for (const auto& action : actions.list) action();
    } catch (...) {
      fail(std::current_exception());
      throw Unwind{};
    }
    actions.list.clear();
    actions.bytes = 0;
  }

  void fail(std::exception_ptr failure) {
    const std::lock_guard lock{mutex_};
    if (!is_failed_.exchange(true)) failure_ = std::move(failure);
    changed_.notify_all();
  }

  std::mutex walker_mutex_;
  const NextSource& next_source_;
  bool is_walked_ = false;
  std::uint64_t next_ticket_ = 0;
  unsigned threads_;
  const MakeWorker& make_worker_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<std::uint64_t> turn_ = 0;
  std::map<std::uint64_t, Actions> parked_;
  std::size_t parked_total_ = 0;
  std::atomic<bool> is_failed_ = false;
  std::exception_ptr failure_;

  std::vector<std::jthread> helpers_;
};

/// Opens each source for another worker, and gives it the members in place of an archive.
class OpeningWorker final : public Worker {
 public:
  OpeningWorker(const Walk& walk, Account& account, Relay& relay, std::unique_ptr<Worker> worker)
      : walk_{walk}, account_{account}, relay_{relay}, worker_{std::move(worker)} {}

  void process(Source& source) override {
    walk_.guard.open(source);
    if (!walk_.unpacks(source)) return take(source);
    for (Unpacker unpacker{std::move(source), walk_.depth()}; auto member = unpacker.next();) take(*member);
  }

 private:
  void take(Source& source) {
    walk_.sift(source);
    if (!source.remark) return worker_->process(source);
    relay_.post(
        [&account = account_, remark = *source.remark, name = source.name] { account.add(remark, name); });
  }

  const Walk& walk_;
  Account& account_;
  Relay& relay_;
  std::unique_ptr<Worker> worker_;
};

}  // namespace

unsigned thread_count(unsigned jobs) {
  cpu_set_t cores;
  if (jobs == 0 && sched_getaffinity(0, sizeof cores, &cores) == 0)
    jobs = static_cast<unsigned>(CPU_COUNT(&cores));
  return std::clamp(jobs, 1U, most_threads);
}

void run_workers(const NextSource& next_source, unsigned jobs, const MakeWorker& make_worker) {
  Pool{next_source, thread_count(jobs), make_worker}.run();
}

void run_workers(const Inputs& inputs, unsigned jobs, const Walk& walk, Account& account,
                 const MakeWorker& make_worker) {
  Walker walker{inputs, walk};
  run_workers([&] { return walker.next(); }, jobs,
              [&](Relay& relay) {
                return std::make_unique<OpeningWorker>(walk, account, relay, make_worker(relay));
              });
}

}  // namespace sujet

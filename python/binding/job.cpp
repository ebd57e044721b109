#include "job.hpp"

#include <utility>

namespace sujet::python {
namespace {

/// Waking the reader for each item would cost more than the check that finds it.
constexpr std::size_t batch_size = 512;
constexpr std::size_t most_items = 8 * batch_size;
constexpr std::chrono::seconds longest_ending{2};

}  // namespace

void Channel::put(Item item) {
  std::unique_lock lock{mutex_};
  changed_.wait(lock, [&] { return is_cancelled_ || items_.size() < most_items; });
  throw_if_cancelled();
  items_.push_back(std::move(item));
  if (items_.size() == batch_size) changed_.notify_all();
}

void Channel::throw_if_cancelled() const {
  if (is_cancelled_) throw Cancelled{};
}

Job::Job(Work work)
    : thread_{[channel = channel_, work = std::move(work)]() mutable {
        std::string summary;
        std::exception_ptr failure;
        try {
          summary = std::exchange(work, nullptr)(*channel);
        } catch (const Cancelled&) {
          // Nobody waits for a result.
        } catch (...) {
          failure = std::current_exception();
        }
        const std::lock_guard lock{channel->mutex_};
        channel->summary_ = std::move(summary);
        channel->failure_ = failure;
        channel->is_done_ = true;
        channel->changed_.notify_all();
      }} {}

std::vector<Item> Job::take(std::chrono::milliseconds patience) {
  Channel& channel = *channel_;
  std::unique_lock lock{channel.mutex_};
  channel.changed_.wait_for(lock, patience,
                            [&] { return channel.is_done_ || channel.items_.size() >= batch_size; });
  if (channel.items_.empty() && channel.failure_)
    std::rethrow_exception(std::exchange(channel.failure_, nullptr));
  channel.changed_.notify_all();
  return std::exchange(channel.items_, {});
}

bool Job::is_drained() const {
  const std::lock_guard lock{channel_->mutex_};
  return channel_->is_cancelled_ || (channel_->is_done_ && channel_->items_.empty() && !channel_->failure_);
}

std::string Job::summary() const {
  const std::lock_guard lock{channel_->mutex_};
  return channel_->summary_;
}

void Job::cancel() {
  std::unique_lock lock{channel_->mutex_};
  if (channel_->is_cancelled_.exchange(true)) return;
  channel_->changed_.notify_all();
  const bool has_ended =
      channel_->changed_.wait_for(lock, longest_ending, [&] { return channel_->is_done_; });
  lock.unlock();
  has_ended ? thread_.join() : thread_.detach();
}

}  // namespace sujet::python

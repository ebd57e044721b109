#include "serve/job_queue.hpp"

#include <algorithm>

#include "serve/refusal.hpp"

namespace sujet::serve {

JobQueue::Ticket::Ticket(JobQueue& queue, std::string token) : queue_{queue} {
  const std::lock_guard lock{queue.mutex_};
  if (queue.jobs_.size() >= queue.capacity()) {
    throw Refusal{503,
                  {"the server is busy; try again in a minute",
                   "der Server ist ausgelastet; versuchen Sie es in einer Minute erneut"}};
  }
  job_ = queue.jobs_.insert(queue.jobs_.end(), {std::move(token)});
}

JobQueue::Ticket::~Ticket() {
  const std::lock_guard lock{queue_.mutex_};
  queue_.jobs_.erase(job_);
  queue_.changed_.notify_all();
}

void JobQueue::Ticket::wait_for_turn(const std::function<void()>& watch) {
  std::list<Job>& jobs = queue_.jobs_;
  const auto is_its_turn = [&] {
    return static_cast<std::size_t>(std::ranges::count(jobs, Stage::working, &Job::stage)) <
               queue_.most_working_ &&
           std::ranges::find(jobs, Stage::waiting, &Job::stage) == job_;
  };
  std::unique_lock lock{queue_.mutex_};
  job_->stage = Stage::waiting;
  jobs.splice(jobs.end(), jobs, job_);
  while (!queue_.changed_.wait_for(lock, std::chrono::milliseconds{200}, is_its_turn)) watch();
  job_->stage = Stage::working;
  queue_.changed_.notify_all();
}

void JobQueue::Ticket::report(const Progress& progress) {
  const std::lock_guard lock{queue_.mutex_};
  job_->progress = progress;
}

void JobQueue::Ticket::end_turn() {
  const std::lock_guard lock{queue_.mutex_};
  job_->stage = Stage::answering;
  queue_.changed_.notify_all();
}

std::optional<JobQueue::Job> JobQueue::find(const std::string& token) {
  const std::lock_guard lock{mutex_};
  const auto found = std::ranges::find(jobs_, token, &Job::token);
  return token.empty() || found == jobs_.end() ? std::nullopt : std::optional{*found};
}

}  // namespace sujet::serve

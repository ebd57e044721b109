#include "run/background_sink.hpp"

#include <algorithm>
#include <condition_variable>
#include <cstring>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>
#include <variant>

#include "text/message.hpp"

namespace sujet {
namespace {

/// A smaller document is not worth a thread.
constexpr std::size_t statements_in_front = 10'000;
constexpr std::size_t batch_text = std::size_t{256} << 10U;
constexpr std::size_t most_batches = 4;

/// Calls to a sink, with copies of their text.
class Batch {
 public:
  [[nodiscard]] bool is_full() const { return used_ >= batch_text; }

  void add(const Statement& statement) {
    const Term& object = statement.object;
    const std::string_view tag = object.language.empty() ? object.datatype : object.language;
    const Parts parts{statement.subject.value, statement.predicate.value, object.value, tag,
                      statement.graph.value};
    Head head{statement.position,     {},
              statement.subject.kind, object.kind,
              statement.graph.kind,   !object.language.empty(),
              Call::statement};
    std::size_t size = sizeof head;
    for (std::size_t i = 0; i < parts.size(); ++i)
      size += head.sizes[i] = static_cast<std::uint32_t>(parts[i].size());
    char* at = append(head, size);
    for (const std::string_view part : parts) at = std::copy(part.begin(), part.end(), at);
  }

  void add_boundary() { append({.call = Call::boundary}, sizeof(Head)); }

  void add(std::function<void(DocumentSink&)> call) {
    append({.call = Call::other}, sizeof(Head));
    others_.push_back(std::move(call));
  }

  void replay(DocumentSink& sink) {
    auto other = others_.begin();
    for (const char* at = bytes_.data(); at < bytes_.data() + used_;) {
      Head head;
      std::memcpy(&head, at, sizeof head);
      at += sizeof head;
      Parts parts;
      for (std::size_t i = 0; i < parts.size(); at += head.sizes[i++]) parts[i] = {at, head.sizes[i]};
      if (head.call == Call::statement) {
        Term object{head.object, parts[2]};
        (head.has_language ? object.language : object.datatype) = parts[3];
        sink.statement(
            {{head.subject, parts[0]}, Term::iri(parts[1]), object, {head.graph, parts[4]}, head.position});
      } else if (head.call == Call::boundary) {
        sink.boundary();
      } else {
        (*other++)(sink);
      }
    }
  }

  void clear() {
    used_ = 0;
    others_.clear();
  }

 private:
  using Parts = std::array<std::string_view, 5>;
  enum class Call : std::uint8_t { statement, boundary, other };
  struct Head {
    Position position{};
    std::array<std::uint32_t, 5> sizes{};
    TermKind subject{};
    TermKind object{};
    TermKind graph{};
    bool has_language = false;
    Call call{};
  };

  /// Gives the room behind the head.
  char* append(const Head& head, std::size_t size) {
    if (used_ + size > bytes_.size()) bytes_.resize(std::max(used_ + size, batch_text) + 4096);
    std::memcpy(&bytes_[used_], &head, sizeof head);
    used_ += size;
    return bytes_.data() + (used_ - size + sizeof head);
  }

  std::vector<char> bytes_;
  std::size_t used_ = 0;
  std::vector<std::function<void(DocumentSink&)>> others_;
};

class BackgroundSink final : public DocumentSink {
 public:
  explicit BackgroundSink(DocumentSink& sink) : sink_{sink} {}
  ~BackgroundSink() override { stop(); }

  void start_source() override { sink_.start_source(); }
  void end_source() override { sink_.end_source(); }

  void start_document(const DocumentStart& start) override {
    file_ = start.file;
    count_ = start.slice && start.earlier == nullptr ? statements_in_front
                                                     : 0;  // Slices keep the threads busy as it is.
    sink_.start_document(start);
  }

  void statement(const Statement& statement) override {
    if (++count_ == statements_in_front) start_thread();
    if (!thread_.joinable()) return sink_.statement(statement);
    filling_.add(statement);
    if (filling_.is_full()) hand_over();
  }

  void boundary() override { thread_.joinable() ? filling_.add_boundary() : sink_.boundary(); }

  void prefix(std::string_view name, std::string_view iri) override {
    if (!thread_.joinable()) return sink_.prefix(name, iri);
    filling_.add(
        [name = std::string{name}, iri = std::string{iri}](DocumentSink& sink) { sink.prefix(name, iri); });
  }

  void notice(const Notice& notice) override {
    if (!thread_.joinable()) return sink_.notice(notice);
    filling_.add([notice](DocumentSink& sink) { sink.notice(notice); });
  }

  void end_document() override {
    catch_up();
    sink_.end_document();
  }

  void fail(const Diagnostic& failure, const TextStream* text) override {
    try {
      catch_up();
    } catch (const Error& earlier) {
      return sink_.fail(fault_of_document(earlier, file_), text);  // As one thread would have met it first.
    }
    sink_.fail(failure, text);
  }

 private:
  void start_thread() {
    try {
      thread_ = std::thread{[this] { replay_batches(); }};
    } catch (const std::system_error&) {
      // Without a second thread this one does the work.
    }
  }

  /// Throws what the sink has thrown.
  void hand_over() {
    std::unique_lock lock{mutex_};
    changed_.wait(lock, [&] { return waiting_.size() < most_batches || failure_; });
    if (failure_) {
      lock.unlock();
      return catch_up();
    }
    waiting_.push_back(std::move(filling_));
    filling_ = {};
    if (!spare_.empty()) {
      filling_ = std::move(spare_.back());
      spare_.pop_back();
    }
    lock.unlock();
    changed_.notify_all();
  }

  void replay_batches() noexcept {
    std::unique_lock lock{mutex_};
    for (;;) {
      changed_.wait(lock, [&] { return !waiting_.empty() || is_stopping_; });
      if (waiting_.empty()) return;
      Batch batch = std::move(waiting_.front());
      waiting_.pop_front();
      try {
        lock.unlock();
        changed_.notify_all();
        batch.replay(sink_);
        batch.clear();
        lock.lock();
        spare_.push_back(std::move(batch));
      } catch (...) {
        if (!lock) lock.lock();
        failure_ = std::current_exception();
        changed_.notify_all();
        return;
      }
    }
  }

  void stop() {
    if (!thread_.joinable()) return;
    {
      const std::lock_guard lock{mutex_};
      is_stopping_ = true;
    }
    changed_.notify_all();
    thread_.join();
    is_stopping_ = false;
    waiting_.clear();
  }

  /// Brings the sink up to date, and back to this thread.
  void catch_up() {
    if (!thread_.joinable()) return;
    stop();
    Batch rest = std::exchange(filling_, {});
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    rest.replay(sink_);
  }

  DocumentSink& sink_;
  std::string_view file_;
  std::size_t count_ = 0;
  Batch filling_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Batch> waiting_;
  std::vector<Batch> spare_;
  bool is_stopping_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace

std::unique_ptr<DocumentSink> make_background_sink(DocumentSink& sink) {
  return std::make_unique<BackgroundSink>(sink);
}

}  // namespace sujet

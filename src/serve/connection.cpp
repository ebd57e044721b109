#include "serve/connection.hpp"

#include <poll.h>

namespace sujet::serve {
namespace {

using Clock = std::chrono::steady_clock;

constexpr double slowest_bytes_per_second = 4096;
constexpr std::chrono::duration<double> most_patience{30};
constexpr std::chrono::seconds longest_linger{5};
constexpr std::size_t most_bytes_in_lines = 64 * std::size_t{1024};

bool is_ready(int socket, short event, std::chrono::duration<double> wait) {
  pollfd watched{socket, event, 0};
  return ::poll(&watched, 1, std::max(0, static_cast<int>(wait.count() * 1000))) > 0;
}

}  // namespace

ssize_t Connection::patiently(short event, const std::function<ssize_t()>& transfer) {
  while (patience_.count() > 0) {
    const ssize_t count = transfer();
    if (count >= 0) {
      patience_ =
          std::min(patience_ + Seconds{static_cast<double>(count) / slowest_bytes_per_second}, most_patience);
      return count;
    }
    if (errno != EAGAIN && errno != EINTR) break;
    const auto start = Clock::now();
    is_ready(socket(), event, patience_ + std::chrono::milliseconds{1});
    patience_ -= Clock::now() - start;
  }
  return -1;
}

ssize_t Connection::read(char* bytes, std::size_t size) {
  // cpp-httplib reads the head and the sizes of chunks byte by byte, and would keep any amount of them.
  bytes_in_lines_ = size == 1 ? bytes_in_lines_ + 1 : 0;
  if (bytes_in_lines_ > most_bytes_in_lines) return -1;
  if (unread_.empty()) {
    const ssize_t count =
        patiently(POLLIN, [&] { return ::recv(socket(), buffer_.data(), buffer_.size(), MSG_DONTWAIT); });
    if (count <= 0) return count;
    unread_ = {buffer_.data(), static_cast<std::size_t>(count)};
  }
  const std::size_t taken = unread_.copy(bytes, size);
  unread_.remove_prefix(taken);
  return static_cast<ssize_t>(taken);
}

ssize_t Connection::write(const char* bytes, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = patiently(
        POLLOUT, [&] { return ::send(socket(), bytes + done, size - done, MSG_DONTWAIT | MSG_NOSIGNAL); });
    if (count < 0) return -1;
    done += static_cast<std::size_t>(count);
  }
  return static_cast<ssize_t>(size);
}

void Connection::finish() {
  ::shutdown(socket(), SHUT_WR);
  const auto end = Clock::now() + std::min<Seconds>(patience_, longest_linger);
  while (Clock::now() < end && is_ready(socket(), POLLIN, std::chrono::seconds{1}) &&
         ::recv(socket(), buffer_.data(), buffer_.size(), MSG_DONTWAIT) > 0) {
  }
}

bool Connection::has_client_left() const { return is_ready(socket(), POLLRDHUP, {}); }

void Connection::get_local_ip_and_port(std::string& address, int& /*port*/) const {
  sockaddr_storage own{};
  socklen_t size = sizeof own;
  std::array<char, NI_MAXHOST> name{};
  auto* general = reinterpret_cast<sockaddr*>(&own);
  if (::getsockname(socket(), general, &size) == 0 &&
      ::getnameinfo(general, size, name.data(), name.size(), nullptr, 0, NI_NUMERICHOST) == 0)
    address = name.data();
}

}  // namespace sujet::serve

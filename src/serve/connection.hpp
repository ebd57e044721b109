#pragma once

#include <httplib.h>

#include <chrono>
#include <vector>

#include "serve/open_file.hpp"

namespace sujet::serve {

/// A client's socket, for one request. cpp-httplib's own stream times out each read alone, so a client that
/// sends a byte now and then could hold a thread for ever. Here waiting uses up a patience that only traffic
/// restores.
class Connection final : public httplib::Stream {
 public:
  explicit Connection(OpenFile socket) : socket_{std::move(socket)} {}

  /// Ends the answer. What the client still sends is read for a moment, or it would see a reset in its place.
  void finish();
  [[nodiscard]] bool has_client_left() const;

  [[nodiscard]] bool is_readable() const override { return true; }
  [[nodiscard]] bool is_writable() const override { return true; }
  ssize_t read(char* bytes, std::size_t size) override;
  ssize_t write(const char* bytes, std::size_t size) override;
  void get_remote_ip_and_port(std::string& /*address*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& address, int& port) const override;
  [[nodiscard]] socket_t socket() const override { return socket_.number(); }

 private:
  using Seconds = std::chrono::duration<double>;

  /// Repeats `transfer` until the socket is ready for it. Gives -1 when the patience has run out.
  ssize_t patiently(short event, const std::function<ssize_t()>& transfer);

  OpenFile socket_;
  Seconds patience_{10};
  std::vector<char> buffer_ = std::vector<char>(128 * std::size_t{1024});
  std::string_view unread_;
  std::size_t bytes_in_lines_ = 0;
};

}  // namespace sujet::serve

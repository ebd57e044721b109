#pragma once

#include <archive.h>

#include <string>

#include <sujet/output.hpp>

#include "base/handle.hpp"

namespace sujet {

/// Writes a ZIP whose bytes depend on its files alone. Every call throws Error where the output fails.
class ZipWriter {
 public:
  explicit ZipWriter(Output& output);
  ZipWriter(const ZipWriter&) = delete;
  ZipWriter& operator=(const ZipWriter&) = delete;
  ~ZipWriter();

  void add(const std::string& name, std::string_view bytes);
  void finish();

 private:
  static la_ssize_t on_write(archive* handle, void* self, const void* bytes, std::size_t size) noexcept;
  void demand(la_ssize_t status);

  Output& output_;
  CallbackFence fence_;
  Handle<archive, archive_write_free> archive_;
};

}  // namespace sujet

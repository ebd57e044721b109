#include <array>

#include "io/archive_writer.hpp"
#include "io/output_target.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Compression = Packing::Compression;

class PackedTarget final : public Output::Target {
 public:
  PackedTarget(Output packed, Compression compression)
      : packed_{std::move(packed)},
        writer_{{Packing::Container::none, compression},
                [this](std::string_view bytes) { packed_.write(bytes); }} {
    file = packed_.target().file;
    replaces = packed_.target().replaces;
    writer_.start({.name = "packed"});
  }

  void write(std::string_view bytes) override { writer_.write(bytes); }

  void commit() override {
    if (!std::exchange(is_finished_, true)) writer_.finish();
    packed_.commit();
  }

 private:
  Output packed_;
  ArchiveWriter writer_;
  bool is_finished_ = false;
};

}  // namespace

Output Output::packed_file(const std::string& path) {
  constexpr std::array<std::pair<std::string_view, Compression>, 4> extensions{
      {{".gz", Compression::gzip},
       {".zst", Compression::zstd},
       {".xz", Compression::xz},
       {".bz2", Compression::bzip2}}};
  for (const auto& [extension, compression] : extensions) {
    if (lower(path).ends_with(extension))
      return Output{std::make_unique<PackedTarget>(file(path), compression)};
  }
  return file(path);
}

}  // namespace sujet

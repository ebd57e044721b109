#include <sstream>

#include "io/files.hpp"
#include "support.hpp"

namespace sujet::test {
namespace {

std::optional<ErrorKind> kind_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

/// Gives its text, and then fails as a disk does.
class FailingBuffer final : public std::stringbuf {
 public:
  using std::stringbuf::stringbuf;

 private:
  int_type underflow() override { throw std::runtime_error{"no more"}; }
};

}  // namespace

TEST(ErrorKind, SaysWhoseFaultItIs) {
  EXPECT_EQ(kind_of([] { Checker({.profile = "tei"}); }), ErrorKind::usage);
  EXPECT_EQ(kind_of([] { Output::file("/no/such/folder"); }), ErrorKind::usage);
  EXPECT_EQ(kind_of([] { read_model({Input::memory("<cut")}); }), ErrorKind::document);
  EXPECT_EQ(kind_of([] { read_model({"missing"}); }), ErrorKind::document);
  Output full = Output::file("/dev/full");
  EXPECT_EQ(kind_of([&] { convert({Input::memory(turtle(":s :p :o ."))}, full, {}); }), ErrorKind::machine);
}

TEST(ErrorKind, AFailedReadEndsARunThatGoesOnAfterBadDocuments) {
  const std::string filler(200'000, '\n');
  for (const std::string& start : {std::string{"<"}, turtle(":s :p :o .") + filler, record_xml("") + filler,
                                   "{\"subjects\":[]}\n{\"subjects\":[]}" + filler}) {
    FailingBuffer buffer{start};
    std::istream stream{&buffer};
    EXPECT_EQ(kind_of([&] { Checker{}.check({Input::stream(stream)}, [](const Finding&) {}); }),
              ErrorKind::machine);
  }
}

TEST(Streams, MayHaveExceptionsSwitchedOn) {
  std::istringstream stream{turtle(":s :p :o .")};
  stream.exceptions(std::ios::failbit | std::ios::badbit | std::ios::eofbit);
  EXPECT_EQ(read_model({Input::stream(stream)}).size(), 1);
}

TEST(Output, ASecondCommitLeavesNothingBehind) {
  const Scratch scratch;
  Output output = Output::file(scratch.path("a"));
  for (const char* text : {"1", "2"}) {
    output.write(text);
    output.commit();
  }
  EXPECT_EQ(read_file(scratch.path("a")), "12");
  EXPECT_EQ(list_folder(scratch.path()).size(), 1);
}

TEST(FixTarget, NeedsAPlace) {
  const Scratch scratch;
  const std::string record = record_xml("<dc:subject/>");
  const std::string file = scratch.write("a.xml", record);
  for (const FixTarget& target : {FixTarget{}, FixTarget::folder(""), FixTarget{FixTarget::Kind::zip}})
    EXPECT_EQ(kind_of([&] { fix({file}, target); }), ErrorKind::usage);
  EXPECT_EQ(read_file(file), record);
}

}  // namespace sujet::test

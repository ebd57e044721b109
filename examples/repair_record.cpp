// Repairs a record from standard input with a vocabulary index. usage: repair_record INDEX DUMP
#include <iostream>

#include <sujet/sujet.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  sujet::add_to_vocabulary(argv[1], {argv[2]});
  const sujet::Vocabulary vocabulary{argv[1]};

  auto output = sujet::Output::stream(std::cout);
  const auto summary = sujet::fix({sujet::Input::stream(std::cin)}, sujet::FixTarget::document(output),
                                  {.link = true, .vocabulary = &vocabulary});
  std::cerr << summary.headline.english << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

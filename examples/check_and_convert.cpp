// Checks each document, and writes its subjects as RAiD JSON.
#include <iostream>

#include <sujet/sujet.hpp>

int main(int argc, char** argv) try {
  const sujet::Checker checker{{.profile = "ddb"}};
  sujet::for_each_document({argv + 1, argv + argc}, [&](const sujet::Document& document) {
    for (const auto& finding : checker.check(document)) std::cerr << finding << '\n';
    std::cout << sujet::to_raid(sujet::subjects(document), {.subject_id = "4302"}).json;
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

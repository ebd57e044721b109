// Streams statements in constant memory, and lists each preferred label with its place.
#include <iostream>

#include <sujet/sujet.hpp>

int main(int argc, char** argv) try {
  sujet::for_each_statement(
      {argv + 1, argv + argc}, [](const sujet::Statement& statement, std::string_view file) {
        if (statement.predicate.value != "http://www.w3.org/2004/02/skos/core#prefLabel") return;
        std::cout << file << ':' << statement.position.line << ": " << to_string(statement.object) << '\n';
      });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

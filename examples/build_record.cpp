// Builds a record in code, and writes it as the DDB takes it.
#include <iostream>

#include <sujet/sujet.hpp>

int main() try {
  sujet::Model model;
  const auto record = sujet::Term::iri("https://museum.example/objekt/17");
  model.add({record, sujet::Term::iri("http://purl.org/dc/elements/1.1/title"),
             sujet::Term::literal("Notenblatt", "ger")});
  sujet::add_subjects(model, record,
                      {{.uri = "https://d-nb.info/gnd/4040802-4", .labels = {{"Musik", "ger"}}}});

  auto output = sujet::Output::stream(std::cout);
  sujet::convert(model, output, {.to = sujet::Format::ddb});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

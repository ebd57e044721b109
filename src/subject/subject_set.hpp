#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include <sujet/subject.hpp>

namespace sujet {

/// Holds equal subjects once, in the order first seen.
class SubjectSet {
 public:
  void add(Subject subject);
  [[nodiscard]] const std::vector<Subject>& subjects() const { return subjects_; }

  [[nodiscard]] std::vector<Subject> take() && { return std::move(subjects_); }

 private:
  std::vector<Subject> subjects_;
  std::unordered_set<std::string> keys_;
};

/// The parts, joined so that different parts give different keys.
std::string key_of(std::initializer_list<std::string_view> parts);

}  // namespace sujet

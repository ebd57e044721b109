#pragma once

#include <map>

#include "job.hpp"

namespace sujet::python {

/// The arguments of a call, each as a list of texts. One that is not given, or false, is missing.
using Options = std::map<std::string, std::vector<std::string>>;

struct Call {
  Inputs inputs;
  Inputs shapes;
  Options options;
  std::shared_ptr<const Vocabulary> vocabulary;
};

// Each throws Error for bad options at once, where it can tell them.
Job::Work check_work(Call call);
Job::Work convert_work(Call call);
Job::Work fix_work(Call call);
Job::Work records_work(Call call);
Job::Work terms_work(Call call);
Job::Work vocabulary_work(Call call);

}  // namespace sujet::python

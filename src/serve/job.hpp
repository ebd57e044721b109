#pragma once

#include <functional>
#include <string>
#include <vector>

#include "serve/job_protocol.hpp"
#include "serve/open_file.hpp"

namespace sujet::serve {

struct JobFiles {
  OpenFile upload = OpenFile::temporary();
  OpenFile table = OpenFile::temporary();
  OpenFile result = OpenFile::temporary();
  OpenFile log = OpenFile::temporary();
};

/// Runs this program with the words of a command, and gives its exit code; job_broken where a signal ended
/// it. `watch` is called several times a second. If it throws, the job is killed.
int run_job(std::vector<std::string> words, const JobFiles& files,
            const std::function<void(const Progress&)>& watch);

}  // namespace sujet::serve

#include "serve/commands.hpp"

#include <sstream>

#include "serve/job.hpp"
#include "serve/order.hpp"
#include "serve/refusal.hpp"

namespace sujet::serve {
namespace {

constexpr std::size_t piece_size = 256 * std::size_t{1024};
constexpr int exit_unreadable = 2;

/// It lives until the answer is sent, or the client has left.
struct Work {
  JobQueue::Ticket ticket;
  JobFiles files{};
};

void receive(const Exchange& exchange, const Order& order, const JobFiles& files) {
  std::uint64_t for_table = order.table_bytes();
  std::string held;
  exchange.read_body(exchange.settings.largest_upload, [&](std::string_view bytes) {
    const std::string_view of_table = bytes.substr(0, for_table);
    files.table.append(of_table);
    for_table -= of_table.size();
    held += bytes.substr(of_table.size());
    if (held.size() < piece_size) return;
    files.upload.append(held);
    held.clear();
  });
  files.upload.append(held);
  if (for_table > 0)
    throw Refusal{
        400, {"the body is shorter than terms-bytes says", "der Inhalt ist kürzer, als terms-bytes angibt"}};
}

/// The whole lines at the end of what the command has said.
std::vector<std::string> last_lines(const OpenFile& log) {
  const std::uint64_t start = log.size() - std::min<std::uint64_t>(log.size(), piece_size);
  std::istringstream text{log.read_at(start, piece_size)};
  std::vector<std::string> lines;
  for (std::string line; std::getline(text, line);) lines.push_back(std::move(line));
  if (start > 0 && lines.size() > 1) lines.erase(lines.begin());
  return lines;
}

std::string without_start(const std::string& line, std::string_view start) {
  return line.starts_with(start) ? line.substr(start.size()) : line;
}

/// The last errors, else the last line.
std::string cause_in(const std::vector<std::string>& lines, std::size_t most) {
  std::string cause;
  for (auto line = lines.rbegin(); line != lines.rend() && most > 0; ++line) {
    if (line->find(": error: ") == std::string::npos) continue;
    cause.insert(0, without_start(*line, "sujet: error: ") + (cause.empty() ? "" : "\n"));
    --most;
  }
  return cause.empty() && !lines.empty() ? without_start(lines.back(), "sujet: ") : cause;
}

void demand_result(int code, const JobFiles& files, const std::vector<std::string>& lines) {
  constexpr std::size_t most_errors = 20;
  if (code == job_refused) throw Refusal{400, {cause_in(lines, 1)}};
  if (code > exit_unreadable)
    throw Error{ErrorKind::machine,
                {.message = {"a job has failed: " + cause_in(lines, 1),
                             "ein Auftrag ist gescheitert: " + cause_in(lines, 1)}}};
  if (code == exit_unreadable && files.result.size() == 0) throw Refusal{400, {cause_in(lines, most_errors)}};
}

void send(httplib::Response& response, const std::shared_ptr<Work>& work, std::uint64_t log_bytes,
          const std::string& media_type) {
  const std::uint64_t size = log_bytes + work->files.result.size();
  if (size == 0) return response.set_content("", media_type);
  response.set_content_provider(
      size, media_type, [work, log_bytes](std::size_t offset, std::size_t, httplib::DataSink& sink) {
        const std::string piece = offset < log_bytes
                                      ? work->files.log.read_at(offset, piece_size)
                                      : work->files.result.read_at(offset - log_bytes, piece_size);
        return !piece.empty() && sink.write(piece.data(), piece.size());
      });
}

}  // namespace

void answer_command(const Exchange& exchange, const std::string& command, JobQueue& queue) {
  constexpr std::size_t head_size = 512;
  constexpr std::size_t longest_summary = 600;
  const Order order{command, exchange.request.params, exchange.settings};
  const std::shared_ptr<Work> work{new Work{{queue, value_in(exchange.request.params, "job")}}};
  receive(exchange, order, work->files);
  const std::string head = work->files.upload.read_at(0, head_size);

  const auto demand_client = [&] {
    if (exchange.connection.has_client_left())
      throw Refusal{400, {"the client has left", "der Client ist nicht mehr verbunden"}};
  };
  work->ticket.wait_for_turn(demand_client);
  const int code = run_job(order.words(head), work->files, [&](const Progress& progress) {
    demand_client();
    work->ticket.report(progress);
  });
  work->ticket.end_turn();
  work->files.upload = OpenFile{};
  work->files.table = OpenFile{};

  const std::vector<std::string> lines = last_lines(work->files.log);
  demand_result(code, work->files, lines);
  const auto [file_name, media_type] = order.result(head);
  const std::uint64_t log_bytes = order.wants_log() ? work->files.log.size() : 0;
  httplib::Response& response = exchange.response;
  response.set_header("Content-Disposition", "attachment; filename*=UTF-8''" + percent_encoded(file_name));
  response.set_header("Sujet-Exit-Code", std::to_string(code));
  if (!lines.empty() && lines.back().size() <= longest_summary)
    response.set_header("Sujet-Summary", percent_encoded(without_start(lines.back(), "sujet: ")));
  if (order.wants_log()) response.set_header("Sujet-Log-Bytes", std::to_string(log_bytes));
  send(response, work, log_bytes, order.wants_log() ? "application/octet-stream" : media_type);
}

void answer_progress(const Exchange& exchange, JobQueue& queue) {
  constexpr std::array stages{"uploading", "waiting", "working", "answering"};
  const std::optional<JobQueue::Job> job = queue.find(value_in(exchange.request.params, "job"));
  if (!job) return exchange.answer_json(R"({"stage":"unknown"})");
  exchange.answer_json("{\"stage\":" + in_quotes(stages.at(static_cast<std::size_t>(job->stage))) +
                       ",\"documents\":" + std::to_string(job->progress.documents) +
                       ",\"statements\":" + std::to_string(job->progress.statements) + "}");
}

}  // namespace sujet::serve

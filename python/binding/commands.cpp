#include "commands.hpp"

#include <sujet/sujet.hpp>

namespace sujet::python {
namespace {

bool has(const Call& call, const std::string& name) { return call.options.contains(name); }

std::vector<std::string> all(const Call& call, const std::string& name) {
  return has(call, name) ? call.options.at(name) : std::vector<std::string>{};
}

std::string one(const Call& call, const std::string& name) {
  return has(call, name) ? call.options.at(name).at(0) : "";
}

Inputs paths(const Call& call, const std::string& name) {
  const std::vector<std::string> names = all(call, name);
  return {names.begin(), names.end()};
}

Language language_of(const Call& call) {
  return one(call, "lang") == "de" ? Language::german : Language::english;
}

Contexts contexts_of(const Call& call) {
  Contexts contexts;
  const std::vector<std::string> pairs = all(call, "contexts");
  for (std::size_t at = 0; at + 1 < pairs.size(); at += 2) contexts.add(pairs[at], pairs[at + 1]);
  return contexts;
}

ReadOptions reading_of(const Call& call, const Channel& channel) {
  ReadOptions options{.base = one(call, "base"),
                      .strict = has(call, "strict"),
                      .split = has(call, "split"),
                      .jobs = has(call, "jobs") ? static_cast<unsigned>(std::stoul(one(call, "jobs"))) : 0,
                      .on_progress = [&channel](const Summary&) { channel.throw_if_cancelled(); },
                      .contexts = contexts_of(call),
                      .exclude = all(call, "exclude")};
  if (has(call, "from_format")) options.from = format_named(one(call, "from_format"));
  return options;
}

/// As --summary has it, and beside that what a caller cannot read from standard error.
std::string summary_of(const Call& call, const CheckSummary& summary, bool lacks_id = false) {
  CheckSummary full = summary;
  for (const Diagnostic& failure : summary.failures)
    full.notes.push_back({"unreadable", 1, true, {to_string(failure, language_of(call))}});
  if (lacks_id)
    full.notes.push_back(
        {"lacks-id", 1, true, {"RAiD's keywords have no entry to go under; give subject_id"}});
  return to_json(full, language_of(call));
}

Output output_of(const Call& call, std::string& text) {
  return has(call, "output") ? Output::packed_file(one(call, "output")) : Output::string(text);
}

Kind kind_for_literals(const Call& call) {
  if (one(call, "literals") == "agent") return Kind::agent;
  return one(call, "literals") == "concept" ? Kind::topic : Kind::unknown;
}

}  // namespace

Job::Work check_work(Call call) {
  const std::string report = one(call, "report");
  const ReportOptions layout{.format = report_format_named(report.empty() ? "jsonl" : report),
                             .language = language_of(call)};
  const auto output =
      has(call, "output") ? std::make_shared<Output>(Output::packed_file(one(call, "output"))) : nullptr;
  const auto outputs = output ? std::vector<const Output*>{output.get()} : std::vector<const Output*>{};
  const auto baseline = has(call, "baseline")
                            ? std::make_shared<Baseline>(read_baseline(paths(call, "baseline"), outputs))
                            : nullptr;
  const auto checker = std::make_shared<Checker>(
      CheckOptions{.profile = one(call, "profile"),
                   .shapes = call.shapes,
                   .ignore = all(call, "ignore"),
                   .language = layout.language,
                   .vocabulary = call.vocabulary.get(),
                   .excerpts = report == "text" || report == "html" || report == "xlsx",
                   .shacl_results = report == "shacl",
                   .background = paths(call, "background"),
                   .contexts = contexts_of(call),
                   .strict_shapes = has(call, "strict"),
                   .baseline = baseline.get()});
  return [call = std::move(call), layout, output, outputs, baseline, checker](Channel& channel) {
    ReadOptions reading = reading_of(call, channel);
    if (!output)
      return summary_of(call, checker->check(
                                  call.inputs, [&](const Finding& each) { channel.put(each); }, reading));
    reading.outputs = outputs;
    Report writer{*output, layout};
    std::function<void(const RecordResult&)> add_record;
    if (layout.format == ReportFormat::records)
      add_record = [&](const RecordResult& each) { writer.add_record(each); };
    const CheckSummary summary = checker->check(
        call.inputs, [&](const Finding& each) { writer.add(each); }, reading, add_record);
    channel.throw_if_cancelled();
    writer.finish(summary);
    return summary_of(call, summary);
  };
}

Job::Work convert_work(Call call) {
  return [call = std::move(call)](Channel& channel) {
    ConvertOptions options{.to = format_named(one(call, "to")),
                           .read = reading_of(call, channel),
                           .subjects = {.language = one(call, "language"),
                                        .raid_service = has(call, "raid_service"),
                                        .vocabulary = call.vocabulary.get(),
                                        .add_mapped = all(call, "add_mapped"),
                                        .further_subject_ids = all(call, "subject_id")},
                           .keep_going = has(call, "keep_going"),
                           .per_record = has(call, "per_record")};
    if (has(call, "into")) options.subjects.into = Input{one(call, "into")};
    std::string text;
    Output output = output_of(call, text);
    const ConvertSummary summary = convert(call.inputs, output, options);
    channel.put(std::move(text));
    return summary_of(call, {summary}, summary.lacks_id);
  };
}

Job::Work fix_work(Call call) {
  return [call = std::move(call)](Channel& channel) {
    FixOptions options{.read = reading_of(call, channel),
                       .literals = kind_for_literals(call),
                       .link = has(call, "link"),
                       .vocabulary = call.vocabulary.get(),
                       .language = language_of(call),
                       .on_change =
                           [&](Change change) {
                             change.diagnostic.message = {change.diagnostic.message.in(language_of(call))};
                             channel.put(std::move(change));
                           },
                       .profile = one(call, "profile"),
                       .label_language = one(call, "language"),
                       .syntax = has(call, "syntax")};
    std::optional<DecisionTable> table;
    if (has(call, "terms")) options.terms = &table.emplace(one(call, "terms"), options.vocabulary);
    const std::string kind = one(call, "target");
    std::string text;
    std::optional<Output> output;
    FixTarget target = kind == "folder" ? FixTarget::folder(one(call, "output")) : FixTarget::in_place();
    if (kind == "zip") target = FixTarget::zip(output.emplace(output_of(call, text)));
    if (kind == "document") target = FixTarget::document(output.emplace(output_of(call, text)));
    const FixSummary summary = fix(call.inputs, target, options);
    // No bytes must not pass for the repaired document.
    if (kind == "document" && summary.documents == 0 && (text.empty() || !summary.failures.empty()))
      throw summary.failures.empty() ? Error{Message{"there is no document to repair"}}
                                     : Error{summary.failures.front()};
    channel.put(std::move(text));
    return summary_of(call, summary);
  };
}

Job::Work records_work(Call call) {
  return [call = std::move(call)](Channel& channel) {
    const auto visit = [&](const Document& document) {
      if (document.error() && has(call, "keep_going")) return;
      for (Record& record : records(document)) channel.put(std::move(record));
    };
    return summary_of(call, {for_each_document(call.inputs, visit, reading_of(call, channel))});
  };
}

Job::Work terms_work(Call call) {
  return [call = std::move(call)](Channel& channel) {
    std::string unused;
    Output output = output_of(call, unused);
    TermsOptions options{reading_of(call, channel), call.vocabulary.get()};
    options.read.outputs = {&output};
    OpenTerms result = open_terms(call.inputs, options);
    // An earlier table may hold somebody's work, which a mistyped input must not cost.
    if (result.summary.documents == 0 && !result.summary.failures.empty())
      throw Error{result.summary.failures.front()};
    channel.throw_if_cancelled();
    if (has(call, "output"))
      write_terms(output, result.terms, has(call, "workbook") ? TableFormat::xlsx : TableFormat::csv,
                  language_of(call));
    for (OpenTerm& term : result.terms) channel.put(std::move(term));
    return summary_of(call, {result.summary});
  };
}

Job::Work vocabulary_work(Call call) {
  return [call = std::move(call)](Channel& channel) {
    const VocabularyOptions options{reading_of(call, channel), one(call, "scheme"), one(call, "maps_to")};
    return summary_of(call, {add_to_vocabulary(one(call, "index"), call.inputs, options)});
  };
}

}  // namespace sujet::python

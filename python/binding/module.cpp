#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <sujet/option_names.hpp>
#include <sujet/version.hpp>

#include "commands.hpp"

namespace sujet::python {
namespace {

namespace py = pybind11;

/// A file's name, or a document that fix() leaves in its encoding, need not be UTF-8.
py::object value_of(std::string_view text) {
  PyObject* made = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape");
  if (made == nullptr) throw py::error_already_set{};
  return py::reinterpret_steal<py::object>(made);
}

/// Makes the named tuples of sujet._types.
class Values {
 public:
  py::object operator()(const std::string& text) const { return py::bytes{text}; }

  py::object operator()(const Finding& finding) const {
    return make(finding_, finding.file, finding.line, finding.column, finding.record, finding.rule,
                name_of(finding.severity), finding.value, finding.message,
                finding.is_unreadable.value_or(false));
  }

  py::object operator()(const Change& change) const {
    const auto& [file, position, message] = change.diagnostic;
    return make(change_, file, position.line, position.column, change.rule, message.english);
  }

  py::object operator()(const Record& record) const { return make(record_, record.id, all(record.subjects)); }

  py::object operator()(const Subject& subject) const {
    return make(subject_, name_of(subject.kind), subject.uri, all(subject.labels), subject.scheme,
                subject.scheme_uri, subject.code, py::tuple{py::cast(subject.exact_matches)});
  }

  py::object operator()(const Label& label) const { return make(label_, label.text, label.language); }

  py::object operator()(const OpenTerm& open) const {
    return make(types_.attr("Term"), open.term.text, open.term.language, name_of(open.term.kind), open.count,
                open.example, all(open.candidates));
  }

  py::object operator()(const Candidate& candidate) const {
    return make(types_.attr("Candidate"), (*this)(candidate.entry), candidate.is_safe);
  }

  py::object operator()(const VocabularyEntry& entry) const {
    return make(types_.attr("Entry"), entry.uri, entry.scheme, name_of(entry.kind()), all(entry.labels),
                all(entry.variants), entry.details, entry.is_deleted);
  }

  py::object operator()(const Mapping& mapping) const {
    return make(types_.attr("Mapping"), mapping.uri, name_of(mapping.match));
  }

  py::object operator()(const Item& item) const { return std::visit(*this, item); }

  template <class Value>
  [[nodiscard]] py::tuple all(const std::vector<Value>& values) const {
    py::tuple tuple{values.size()};
    for (std::size_t index = 0; index < values.size(); ++index) tuple[index] = (*this)(values[index]);
    return tuple;
  }

 private:
  template <class Field>
  static py::object field_of(const Field& field) {
    if constexpr (std::is_convertible_v<Field, std::string_view> && !std::is_base_of_v<py::handle, Field>) {
      return value_of(field);
    } else if constexpr (std::is_base_of_v<py::handle, Field>) {
      return field;
    } else {
      return py::cast(field);
    }
  }

  /// Calling the class would run Python code for each value.
  template <class... Fields>
  static py::object make(const py::object& type, const Fields&... fields) {
    auto* tuple_type = reinterpret_cast<PyTypeObject*>(type.ptr());
    auto tuple = py::reinterpret_steal<py::object>(tuple_type->tp_alloc(tuple_type, sizeof...(fields)));
    if (!tuple) throw py::error_already_set{};
    Py_ssize_t index = 0;
    (PyTuple_SetItem(tuple.ptr(), index++, field_of(fields).release().ptr()), ...);
    return tuple;
  }

  py::module_ types_ = py::module_::import("sujet._types");
  py::object finding_ = types_.attr("Finding");
  py::object change_ = types_.attr("Change");
  py::object record_ = types_.attr("Record");
  py::object subject_ = types_.attr("Subject");
  py::object label_ = types_.attr("Label");
};

/// Each is a path, or with `true` the bytes themselves. These are copied, as a job may outlive its caller.
using Sources = std::vector<std::pair<std::string, bool>>;

Inputs inputs_of(Sources sources) {
  Inputs inputs;
  std::size_t in_memory = 0;
  for (auto& [text, is_content] : sources) {
    in_memory += is_content ? 1 : 0;
    const std::string name = in_memory > 1 ? "memory-" + std::to_string(in_memory) : "memory";
    inputs.push_back(is_content ? Input::memory(std::move(text), name) : Input{std::move(text)});
  }
  return inputs;
}

template <Job::Work (*make_work)(Call)>
std::unique_ptr<Job> start(Sources inputs, Sources shapes, Options options,
                           std::shared_ptr<Vocabulary> vocabulary) {
  return std::make_unique<Job>(make_work({inputs_of(std::move(inputs)), inputs_of(std::move(shapes)),
                                          std::move(options), std::move(vocabulary)}));
}

template <class Work>
auto without_gil(Work work) {
  const py::gil_scoped_release release;
  return work();
}

void raise_error(
    std::exception_ptr failure) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature.
  try {
    std::rethrow_exception(failure);
  } catch (const Error& error) {
    constexpr std::array kinds{"usage", "document", "machine"};
    const auto& [file, position, message] = error.diagnostic();
    const py::object type = py::module_::import("sujet._types").attr("Error");
    const py::object raised = type(value_of(message.english), value_of(file), position.line, position.column,
                                   kinds.at(static_cast<std::size_t>(error.kind())));
    PyErr_SetObject(type.ptr(), raised.ptr());
  }
}

void define_jobs(py::module_& module) {
  using Released = py::call_guard<py::gil_scoped_release>;
  py::class_<Job>(module, "Job")
      .def("take",
           [](Job& job) {
             // Python looks for Ctrl-C between two calls.
             constexpr std::chrono::milliseconds patience{50};
             return Values{}.all(without_gil([&] { return job.take(patience); }));
           })
      .def("is_drained", &Job::is_drained)
      .def("summary", &Job::summary)
      .def("cancel", &Job::cancel, Released{});
  module.def("check", start<check_work>, Released{});
  module.def("convert", start<convert_work>, Released{});
  module.def("fix", start<fix_work>, Released{});
  module.def("records", start<records_work>, Released{});
  module.def("terms", start<terms_work>, Released{});
  module.def("add_to_vocabulary", start<vocabulary_work>, Released{});
}

void define_vocabulary(py::module_& module) {
  py::class_<Vocabulary, std::shared_ptr<Vocabulary>>(module, "Index")
      .def(py::init<const std::string&>())
      .def("find",
           [](const Vocabulary& index, const std::string& uri) -> py::object {
             const auto entry = without_gil([&] { return index.find(uri); });
             return entry ? Values{}(*entry) : py::none{};
           })
      .def(
          "search",
          [](const Vocabulary& index, const std::string& text, const std::string& scheme, std::size_t limit) {
            return Values{}.all(without_gil([&] { return index.search(text, scheme, limit); }));
          })
      .def("match",
           [](const Vocabulary& index, const std::string& text, const std::string& language,
              const std::string& kind, std::size_t limit) {
             FreeTerm term{text, language};
             for (const Kind each : {Kind::topic, Kind::agent, Kind::place, Kind::time}) {
               if (name_of(each) == kind) term.kind = each;
             }
             return Values{}.all(without_gil([&] { return index.match(term, limit); }));
           })
      .def("mappings", [](const Vocabulary& index, const std::string& uri) {
        return Values{}.all(without_gil([&] { return index.mappings(uri); }));
      });
}

}  // namespace
}  // namespace sujet::python

PYBIND11_MODULE(_core, module) {
  pybind11::register_local_exception_translator(sujet::python::raise_error);
  module.attr("version") = sujet::version();
  module.def("name_options", [](const std::map<std::string, std::string>& names) {
    sujet::name_options({names.begin(), names.end()});
  });
  sujet::python::define_vocabulary(module);
  sujet::python::define_jobs(module);
}

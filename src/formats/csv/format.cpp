#include "formats/csv/format.hpp"

#include "formats/csv/table.hpp"

namespace sujet {

constexpr FormatEntry csv_format{
    .format = Format::csv,
    .name = "csv",
    .extensions = "csv",
    .holding = Holding::subjects,
    .reading = Unsupported{},
    .writing = TableWriting{subject_table_head, append_subject_rows},
    .editing = Unsupported{},
    .profile = "",
    .advice = "",
};

}  // namespace sujet

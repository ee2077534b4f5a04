// Recognises formats that are not read, so that a refusal can name them.
#include "input/error.hpp"
#include "input/formats/formats.hpp"
#include "input/keys.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using namespace std::string_view_literals;

struct Format {
  std::string_view sign;
  const char* name = "";
  const char* advice = "write its tasks as a table with the columns name, wcet, deadline and period";
};

constexpr const char* save_as_csv = "save a spreadsheet as CSV first";

constexpr std::array binary_formats{
    Format{"PK\x03\x04"sv, "a zip archive, such as .xlsx or .ods", save_as_csv},
    Format{"\xd0\xcf\x11\xe0"sv, "an old Office file, such as .xls", save_as_csv},
    Format{"\x1f\x8b"sv, "a gzip file", "pipe it through zcat, and give - as the file"},
    Format{"%PDF-"sv, "a PDF"},
    Format{"SQLite format"sv, "an SQLite database", "export the tasks as CSV first"},
};

constexpr std::array text_formats{
    Format{"OIL_VERSION", "OSEK's OIL"},
    Format{"Processing_Resource", "a MAST model"},
    Format{"Dispatch_Protocol", "AADL"},
    Format{" => ", "AADL or a MAST model"},
    Format{"\\begin{tabular", "a LaTeX table"},
    Format{"#include", "C source"},
    Format{"import ", "source code"},
    Format{"):", "source code"},
    Format{" = ", "TOML, an INI file or source code"},
};

constexpr std::array xml_formats{
    Format{"*amalthea", "an Amalthea model"},
    Format{"cheddar", "a Cheddar model"},
    Format{"autosar", "AUTOSAR's ARXML"},
    Format{"html", "HTML"},
    Format{"*mast_model", "a MAST model"},
    Format{"workbook", "a spreadsheet in XML", save_as_csv},
    Format{"svg", "an SVG picture", "give the task file"},
};

[[noreturn]] void refuse(const Format& format) {
  throw InputError(std::string("this looks like ") + format.name + ", which is not read; " + format.advice);
}

}  // namespace

void refuse_binary_format(std::string_view bytes) {
  for (const Format& format : binary_formats) {
    if (bytes.starts_with(format.sign)) refuse(format);
  }
}

void refuse_text_format(std::string_view text) {
  for (const Format& format : text_formats) {
    if (text.find(format.sign) != std::string_view::npos) refuse(format);
  }
}

void refuse_job_set(std::string_view text) {
  const std::string header = join(words_of(text.substr(0, text.find_first_of("\r\n"))), "");
  if (!matches_any(header, "*jobid*") || !matches_any(header, "*arrival* *release*") ||
      matches_any(header, "*period* *interarrival*"))
    return;
  throw InputError(
      "this lists jobs, not tasks: it is a job set, as nptest reads; give the tasks that the jobs come from, "
      "each with a wcet and a period");
}

void refuse_xml_format(const std::string& root_element) {
  for (const Format& format : xml_formats) {
    if (matches_any(lower_case(root_element), format.sign)) refuse(format);
  }
  throw InputError("this is XML with the root " + in_quotes(root_element) +
                   ", and only SimSo's <simulation> and SchedCAT's <taskset> are read; " + Format{}.advice);
}

}  // namespace schedcheck

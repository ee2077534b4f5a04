#include "input/formats/formats.hpp"

#include <algorithm>

#include "input/formats/documents.hpp"
#include "text/strings.hpp"

namespace schedcheck {
namespace {

using json::Kind;
using json::Value;

constexpr const char* use_batch = "for a file of many sets, use schedcheck batch";

enum class Syntax { json, yaml_in_brackets, xml, lines };

// Text pasted from Markdown may come with its code fence. Blanking it keeps the line numbers.
void blank_code_fence(std::string& text) {
  constexpr std::string_view fence = "```";
  const std::string_view content = trimmed(text);
  const std::size_t first_line = content.find('\n');
  if (!content.starts_with(fence) || !content.ends_with(fence) || first_line == std::string_view::npos)
    return;
  text.replace(text.rfind(fence), fence.size(), fence.size(), ' ');
  text.replace(text.find(fence), first_line, first_line, ' ');
}

Syntax syntax_of(std::string_view content) {
  if (content.starts_with('<')) return Syntax::xml;
  if (content.starts_with("//") || content.starts_with("/*")) return Syntax::json;
  if (!content.starts_with('{') && !content.starts_with('[')) return Syntax::lines;
  const std::string_view inside =
      content.substr(std::min(content.find_first_not_of("[{ \t\r\n"), content.size()));
  if (inside.empty() || std::string_view("]}/").find(inside[0]) != std::string_view::npos)
    return Syntax::json;
  const std::string_view opening = content.substr(0, content.size() - inside.size());
  if (inside[0] == '"' && opening.find('{') != std::string_view::npos) return Syntax::json;
  if (inside.substr(0, inside.find_first_of(",]}\r\n")).find(':') != std::string_view::npos)
    return Syntax::yaml_in_brackets;
  // Rows in brackets, or a title in them.
  const bool has_several = content.find_first_of("([{", 1) != std::string_view::npos ||
                           content.find('\n') != std::string_view::npos;
  return has_several ? Syntax::lines : Syntax::json;
}

std::vector<Value> flattened(std::vector<Value> documents, KeyRules& rules) {
  std::vector<Value> sets;
  for (Value& document : documents) {
    rules.learn(document);
    if (!is_list_of_sets(document, rules)) {
      sets.push_back(std::move(document));
      continue;
    }
    for (Value& set : document.items) sets.push_back(std::move(set));
  }
  return sets;
}

Document document_of(std::vector<Value> documents, KeyRules& rules) {
  std::vector<Value> sets = flattened(std::move(documents), rules);
  if (sets.empty()) throw InputError("no tasks: the input holds no set");
  if (sets.size() > 1) throw InputError("this holds " + counted(sets.size(), "set") + "; " + use_batch);
  if (is_rt_app_workload(sets[0])) return read_rt_app_document(sets[0], rules);
  lay_out_by_task(sets[0], rules);
  return read_json_document(std::move(sets[0]), rules);
}

std::vector<Value> as_one_document(Value root) {
  std::vector<Value> documents;
  documents.push_back(std::move(root));
  return documents;
}

// A comma at the end of each line keeps the positions in any message true, but for the first line.
std::optional<Value> parse_task_a_line(const std::string& text, std::size_t max_values, KeyRules& rules) {
  const Value first = json::parse(text.substr(0, text.find_first_of("\r\n", text.find('{'))), max_values);
  rules.learn(first);
  if (!is_one_task(first, rules)) return std::nullopt;
  std::string array = "[";
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    array.append(line).append(trimmed(line).ends_with('}') ? "," : "").append(rest.substr(line.size(), 1));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
  }
  return json::parse(array + "\n]", max_values);
}

bool is_schedcat(const Element& root) { return root.name == "taskset" || root.name == "testpoint"; }

Document read_xml(std::string_view text, const ReadOptions& options, KeyRules& rules) {
  if (matches_any(lower_case(trimmed(text).substr(0, 16)), "<!doctype* <html*") &&
      lower_case(text.substr(0, 64)).find("html") != std::string::npos)
    refuse_xml_format("html");
  const Element root = parse_xml(text);
  if (root.name == "simulation") return read_simso_document(root, options, rules);
  if (!is_schedcat(root)) refuse_xml_format(root.name);
  Document document = document_of(read_schedcat_sets(root), rules);
  document.origin = Origin::schedcat;
  return document;
}

// A table's title may look like YAML, as "Project: drone" does, but then the whole does not parse, or is
// flat.
bool holds_structure(const Value& root) {
  const auto is_nested = [](const Value& item) { return item.is(Kind::array) || item.is(Kind::object); };
  return std::any_of(root.items.begin(), root.items.end(), is_nested);
}

bool is_flat_task(const std::vector<Value>& documents) {
  const auto is_wcet = [](const Value& item) {
    return item.is(Kind::number) && read_key(item.key, Level::task).meaning == Meaning::wcet;
  };
  return documents.size() == 1 && std::any_of(documents[0].items.begin(), documents[0].items.end(), is_wcet);
}

// Lines of YAML can pass for a header, but those below it are then no rows of numbers.
bool has_plain_tasks(const Document& table, const KeyRules& rules) {
  const auto has_number_for = [&](Meaning meaning) {
    const auto gives_it = [&](const Value& field) {
      return rules.read(field.key, Level::task).gives(meaning) && looks_numeric(field.text) &&
             !field.text.ends_with(',');
    };
    return std::any_of(table.tasks.begin(), table.tasks.end(), [&](const Record& task) {
      return std::any_of(task.fields.begin(), task.fields.end(), gives_it);
    });
  };
  return has_number_for(Meaning::wcet) && has_number_for(Meaning::period) &&
         table.headings.end() == std::find(table.headings.begin(), table.headings.end(), "-");
}

Document read_lines(std::string_view text, const ReadOptions& options, KeyRules& rules) {
  std::vector<Value> documents;
  std::optional<std::string> yaml_fault;
  try {
    if (looks_like_yaml(text)) documents = parse_yaml(text, rules);
  } catch (const InputError& error) {
    yaml_fault = error.what();
  }
  if (std::any_of(documents.begin(), documents.end(), holds_structure))
    return document_of(std::move(documents), rules);
  if (is_flat_task(documents)) throw InputError(R"(this is one task; put it in a list under "tasks")");
  // One colon may belong to a title.
  const bool has_one_colon = text.find(": ") == text.rfind(": ");
  try {
    Document table = read_table_document(text, options, rules);
    if (has_plain_tasks(table, rules)) return table;
    refuse_job_set(text);
    if (!yaml_fault || has_one_colon) return table;
  } catch (const NoTable& error) {
    refuse_job_set(text);
    if (!error.needs_first_rows && documents.empty() && (!yaml_fault || has_one_colon))
      refuse_text_format(text);
    if (!yaml_fault || (has_one_colon && error.needs_first_rows)) throw;
  } catch (const InputError&) {
    refuse_job_set(text);
    if (!yaml_fault || has_one_colon) throw;
  }
  throw InputError(*yaml_fault);
}

}  // namespace

bool is_json(std::string_view text) { return syntax_of(trimmed(text)) == Syntax::json; }

Value parse_json(const std::string& text, std::size_t max_values, KeyRules& rules) {
  std::string message;
  try {
    return json::parse(text, max_values);
  } catch (const json::SyntaxError& error) {
    message = error.what();
  }
  if (!message.ends_with("unexpected '{'; expected end of input")) throw InputError(message);
  const std::string_view first_line = trimmed(text).substr(0, trimmed(text).find_first_of("\r\n"));
  try {
    const bool has_lines = first_line.size() < trimmed(text).size() && trimmed(first_line).ends_with('}');
    if (std::optional<Value> tasks = has_lines ? parse_task_a_line(text, max_values, rules) : std::nullopt)
      return std::move(*tasks);
  } catch (const json::SyntaxError& error) {
    throw InputError(error.what());
  }
  throw InputError(message + "; " + use_batch + ", with one set a line, as jq -c . writes them");
}

Document read_document(std::string text, const ReadOptions& options, KeyRules& rules) {
  blank_code_fence(text);
  const std::string_view content = trimmed(text);
  if (content.empty()) throw InputError("no tasks: the input is empty");
  switch (syntax_of(content)) {
    case Syntax::json:
      return document_of(as_one_document(parse_json(text, max_file_values, rules)), rules);
    case Syntax::yaml_in_brackets:
      return document_of(parse_yaml(text, rules), rules);
    case Syntax::xml:
      // A table's title may start so too.
      if (content.find("</") != std::string_view::npos || content.ends_with("/>") ||
          content.starts_with("<?") || content.starts_with("<simulation") || content.starts_with("<taskset"))
        return read_xml(text, options, rules);
      [[fallthrough]];
    default:
      return read_lines(text, options, rules);
  }
}

std::vector<std::string> split_into_sets(const std::string& text, const ReadOptions& options) {
  KeyRules rules(options);
  const std::string_view content = trimmed(text);
  std::vector<Value> documents;
  try {
    const Syntax syntax = syntax_of(content);
    const bool has_documents = syntax == Syntax::json && text.find("\n---") != std::string::npos;
    if (syntax == Syntax::json && !has_documents && !content.starts_with('{'))
      documents = as_one_document(parse_json(text, max_file_values, rules));
    if (has_documents || syntax == Syntax::yaml_in_brackets ||
        (syntax == Syntax::lines && looks_like_yaml(text)))
      documents = parse_yaml(text, rules);
    if (syntax == Syntax::xml) {
      const Element root = parse_xml(text);
      if (is_schedcat(root)) documents = read_schedcat_sets(root);
    }
  } catch (const InputError&) {
    return {};
  }
  const std::vector<Value> sets = flattened(std::move(documents), rules);
  std::vector<std::string> texts;
  if (sets.size() < 2 || std::none_of(sets.begin(), sets.end(), holds_structure)) return texts;
  texts.reserve(sets.size());
  for (const Value& set : sets) texts.push_back(write(set));
  return texts;
}

}  // namespace schedcheck

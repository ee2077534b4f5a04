// Each row of the table of a task's fields, on its way through the whole program.
#include "model/task_fields.hpp"
#include "support/catch.hpp"
#include "support/process.hpp"

namespace schedcheck::test {

TEST_CASE("Every field is read, scaled, rounded, written, reported and compared", "[cli]") {
  const Sandbox box;
  for (const TaskField& field : task_fields) {
    const std::string key(field.key);
    INFO(key);
    const auto write = [&](const std::string& name, Ticks more) {
      Task task{"a", 20, 200, 400};
      task.*field.member += more;
      std::string text = R"({"m": 1, "tasks": [{"name": "a")";
      for (const TaskField& each : task_fields)
        text += ", \"" + std::string(each.key) + "\": " + std::to_string(task.*each.member);
      box.write(name, text + "}]" + (field.kind == TimeKind::instant ? R"(, "arrivals": "periodic"})" : "}"));
      return task.*field.member;
    };
    const auto reported = [&](const std::string& words) {
      return std::stoll(box.run("schedcheck --format json " + words).field("tasks/0/" + key));
    };
    write("other.json", 20);
    const Ticks value = write("set.json", 10);
    CHECK(reported("set.json") == value);
    CHECK(reported("set.json --tick 0.5") == 2 * value);
    if (field.kind != TimeKind::instant)
      CHECK(reported("set.json --tick 4") == value / 4 + (field.kind == TimeKind::allowance ? 0 : 1));
    REQUIRE(box.status("rm -f found.json; schedcheck read set.json > read.json && schedcheck set.json "
                       "--assign cpus --write found.json") == 0);
    CHECK(reported("read.json") == value);
    CHECK(reported("found.json") == value);
    CHECK(box.status("schedcheck set.json --proof | schedcheck verify set.json -") == 0);
    const Finished other = box.run("schedcheck set.json --proof | schedcheck verify other.json -");
    CHECK_THAT(other.out, containing("another task set") && containing(key));
  }
}

}  // namespace schedcheck::test

// verify --expect, and every recipe in the manual that uses it.
#include "support/catch.hpp"
#include "support/process.hpp"
#include "text/strings.hpp"

namespace schedcheck::test {
namespace {

struct Recipe {
  std::string check;   // up to the pipe or the end of its line
  std::string verify;  // with what joins it to the check
  std::string file;
};

// Each command line of a page that runs verify, with the check before it.
std::vector<Recipe> recipes_in(const std::string& page) {
  const std::string command = "schedcheck verify ";
  std::vector<Recipe> recipes;
  std::string above;
  for (std::string line : lines_of(page)) {
    if (line.starts_with("$ ")) line.erase(0, 2);
    const std::size_t at = line.find(command);
    if (at != std::string::npos && line.find(command + "FILE") == std::string::npos) {
      const std::string rest = line.substr(at + command.size());
      recipes.push_back(
          {at == 0 ? above + "\n" : line.substr(0, at), line.substr(at), rest.substr(0, rest.find(' '))});
    }
    above = line;
  }
  return recipes;
}

std::string with_file(std::string line, const std::string& file, const std::string& other) {
  return line.replace(line.find(file), file.size(), other);
}

// The verdict of each is the same under every recipe's flags.
void write_gate_files(const Sandbox& box) {
  box.write("fits.json", R"({"m": 2, "tasks": [{"C": 1, "T": 4}, {"C": 1, "T": 4}, {"C": 1, "T": 4}]})");
  box.write("misses.json", R"({"m": 2, "tasks": [{"C": 3, "T": 4}, {"C": 3, "T": 4}, {"C": 3, "T": 4}]})");
  box.write("grown.json",
            R"({"m": 2, "tasks": [{"C": 1, "T": 4, "wcet_hi": 4}, {"C": 1, "T": 4}, {"C": 1, "T": 4}]})");
  box.write("bad.json", R"({"m": 2, "tasks": [{"C": 1}]})");
  box.write("unknown.json",
            R"({"m": 2, "tick": "any", "tasks": [{"C": 1, "D": 1, "T": 2}, {"C": 1, "D": 1, "T": 2},
                                                                {"C": 1, "D": 2, "T": 2}]})");
}

}  // namespace

TEST_CASE("Every documented recipe fails on a miss, an unknown verdict, a stale result and a bad file",
          "[cli]") {
  const Sandbox box;
  write_gate_files(box);
  const std::vector<Recipe> recipes =
      recipes_in(box.run("cd " + source_path("") + "; cat README.md docs/*.md docs/*/*.md").out);
  REQUIRE(recipes.size() >= 4);
  for (const Recipe& recipe : recipes) {
    INFO(recipe.check + recipe.verify);
    REQUIRE_THAT(recipe.verify, containing("--expect"));
    const auto status = [&](const std::string& checked, const std::string& verified) {
      return box.status(with_file(recipe.check, recipe.file, checked) +
                        with_file(recipe.verify, recipe.file, verified) + " > said");
    };
    const bool expects_a_miss = recipe.verify.find("unschedulable") != std::string::npos;
    const std::string right = expects_a_miss ? "misses.json" : "fits.json";
    const std::string wrong = expects_a_miss ? "fits.json" : "misses.json";
    CHECK(status(right, right) == 0);
    CHECK(status(wrong, wrong) == 1);
    CHECK(status(right, wrong) == 1);
    CHECK(status(right, "grown.json") == 1);
    CHECK(status("bad.json", "bad.json") == 1);
    CHECK(status("absent.json", "absent.json") == 1);
    const std::string hard =
        recipe.check.find("--tick any") == std::string::npos ? "fits.json" : "unknown.json";
    CHECK(status(hard + " --algo bf --memory-limit 1", hard) == 1);
    CHECK_THAT(box.read("said"), containing(R"(the verdict is "unknown")"));
  }
}

TEST_CASE("The CI example fails on a miss, an unknown verdict and a bad file", "[cli]") {
  const Sandbox box;
  write_gate_files(box);
  REQUIRE(box.status("schedcheck unknown.json --time-limit 60") == 3);
  CHECK(box.status("examples/ci/check-task-sets.sh fits.json") == 0);
  for (const std::string file :
       {"misses.json", "data/faults/ci-miss.json", "unknown.json", "bad.json", "absent.json"})
    CHECK(box.status("examples/ci/check-task-sets.sh " + file + " fits.json") == 1);
}

TEST_CASE("A file that a check would now refuse is a departure", "[cli]") {
  const Sandbox box;
  const std::string verify = "cd data/faults; schedcheck verify --format json ";
  CHECK(box.run(verify + "stale-before.json stale.result.json --expect schedulable").field("as_expected") ==
        "true");
  for (const std::string file : {"stale-np.json", "stale-key.json"}) {
    const Finished run = box.run(verify + file + " stale.result.json");
    CHECK(run.status == 0);
    CHECK(run.has("departures"));
    CHECK(box.status(verify + file + " stale.result.json --expect schedulable") == 1);
  }
}

TEST_CASE("A gate passes only the question that it is asked", "[cli]") {
  const Sandbox box;
  box.write("t.csv", "name,C,T,owner\na,3,4,x\nb,3,4,y\n");
  const auto status = [&](const std::string& checked, const std::string& asked) {
    return box.status("schedcheck t.csv --proof " + checked +
                      " | schedcheck verify t.csv - --expect schedulable " + asked);
  };
  for (const std::string flags : {"-m 2", "-m 1 --skip b", "-m 2 --assign cpus", "-m 2 --sched dm", "-m min"})
    CHECK(status(flags, flags) == 0);
  CHECK(status("-m 2", "") == 1);
  CHECK(status("-m 2", "-m 1") == 1);
  CHECK(status("-m 1 --skip b", "-m 1") == 1);
  CHECK(status("-m 2 --assign cpus", "-m 2") == 1);
  CHECK(status("-m 2 --sched dm", "-m 2") == 1);
  CHECK(status("-m 2", "-m 2 --strict") == 1);
  CHECK(status("-m 2 --arrivals periodic", "-m 2") == 1);
}

TEST_CASE("verify accepts the fewest processors for tasks that share a pin", "[cli]") {
  CHECK(Sandbox().status(
            "cd data/faults; schedcheck same-pin.csv -m min --proof | schedcheck verify same-pin.csv -") ==
        0);
}

}  // namespace schedcheck::test

#include "support/catch.hpp"
#include "support/process.hpp"

namespace schedcheck::test {

namespace {

// Drops what differs from run to run.
constexpr const char* with_sets =
    "schedcheck generate --t-max 6 --m 2 --count 300 > sets.jsonl\n"
    "steady() { sed -E 's/\"seconds\":[0-9.]+//; s/,[0-9]+\\.[0-9]{6},/,/2' \"$@\"; }\n";

}  // namespace

TEST_CASE("A seed gives the same sets everywhere", "[cli]") {
  const Sandbox box;
  CHECK(box.run("schedcheck generate --protocol paper --t-max 6 --m 2 --count 500 --seed 1 | cksum").out ==
        "1828769610 81477\n");
  CHECK(box.run("schedcheck generate --n 6 -u 1:2:0.5 --m 2 --t-max 1000000000 --deadlines arbitrary --seed "
                "2 | cksum")
            .out == "3465541668 104919\n");
  for (const char* words : {"--m 2", "--t-max 6", "--t-max 2 --m 2 --count 5000", "--m 2 --n 3 -u 2:4:1",
                            "--m 2 --t-max 6 --n 3", "--m 2 --n 3 -u 2:1:1"}) {
    const Finished run = box.run(std::string("schedcheck generate ") + words);
    CHECK(run.status == 2);
    CHECK(run.out.empty());
  }
}

TEST_CASE("A batch keeps input order on any number of threads", "[cli][threads]") {
  const Sandbox box;
  const Finished run =
      box.run(with_sets + std::string("schedcheck batch sets.jsonl --threads 1 | steady > one; schedcheck "
                                      "batch sets.jsonl --threads 4 | steady"));
  CHECK(run.out == box.read("one"));
  const std::vector<std::string> records = lines_of(run.out);
  REQUIRE(records.size() == 300);
  CHECK_THAT(records[299], containing(R"("index":299,"source":"sets.jsonl:300","id":"paper-300")"));
  CHECK_THAT(run.err, containing("300 sets in "));
}

TEST_CASE("A bad line gives an error record, and the rest go on", "[cli]") {
  const Sandbox box;
  box.write("mixed", "{\"tasks\": [\n\n{\"id\": \"x\", \"m\": 1, \"tasks\": [{\"c\": 0, \"t\": 1}]}\r\n" +
                         std::string(max_file_bytes + 9, 'x') +
                         "\n{\"m\": 1, \"tasks\": [{\"c\": 1, \"t\": 1}]}");
  const Finished run = box.run("schedcheck batch mixed absent examples/miss.json - < examples/tasks.json");
  const std::vector<std::string> records = lines_of(run.out);
  CHECK(run.status == 2);
  REQUIRE(records.size() == 7);
  CHECK_THAT(records[0], containing("mixed:1: malformed JSON"));
  CHECK_THAT(records[1], containing(R"("id":"x","verdict":"error")") && containing("mixed:3: task 1"));
  CHECK_THAT(records[2], containing("mixed:4: the line is longer"));
  CHECK_THAT(records[3], containing(R"("verdict":"schedulable")"));
  CHECK_THAT(records[4], containing("absent: cannot open"));
  CHECK_THAT(records[5], containing(R"("verdict":"unschedulable")"));
  CHECK_THAT(records[6], containing(R"("verdict":"schedulable")"));
  CHECK(
      lines_of(box.run("head -5 data/small.jsonl | iconv -t UTF-16 | schedcheck batch | grep decided_by").out)
          .size() == 5);
}

TEST_CASE("A batch's status is that of its worst set", "[cli]") {
  const Sandbox box;
  const std::string start =
      "sed -n 15p data/frontier.jsonl > slow; schedcheck batch --time-limit 1 examples/tasks.json ";
  CHECK(box.status(start) == 0);
  CHECK(box.status(start + "slow") == 3);
  CHECK(box.status(start + "slow examples/miss.json") == 1);
  CHECK(box.status(start + "examples/miss.json absent") == 2);
  CHECK(box.status(start + "> /dev/full") == 2);
}

TEST_CASE("A set too large for its share of memory gets all of it", "[cli][threads]") {
  const Sandbox box;
  CHECK(box.status("schedcheck batch data/large.jsonl --algo acbf --threads 8 --memory-limit 16M") == 0);
  CHECK(box.status("schedcheck batch data/large.jsonl --algo acbf --threads 8 --memory-limit 2M") == 3);
}

TEST_CASE("A run resumes from any cut, with nothing lost or repeated", "[cli]") {
  const Sandbox box;
  for (const std::string format : {"json", "csv"}) {
    const Finished run = box.run(with_sets + ("batch='schedcheck batch sets.jsonl --format " + format) + R"('
      rm -f whole; $batch -o whole
      for cut in 0 5 $(head -1 whole | wc -c) 700 $(head -7 whole | wc -c) $(($(wc -c < whole) - 1)) $(wc -c < whole); do
        head -c $cut whole > part; $batch -o part --resume
        test $? = 1 && cmp <(steady whole) <(steady part) || exit 9
      done)");
    CHECK(run.status == 0);
    CHECK(lines_of(box.read("part")).size() == (format == "csv" ? 301 : 300));
  }
}

TEST_CASE("A signalled run leaves only finished records", "[cli][threads]") {
  const Sandbox box;
  const Finished run = box.run(
      R"((head -3 data/small.jsonl; sed -n 15p data/frontier.jsonl; tail -2 data/small.jsonl) > sets.jsonl
    schedcheck batch sets.jsonl -o out --threads 2 & until test $(cat out | wc -l) = 3; do sleep 0.05; done
    schedcheck batch sets.jsonl -o out --resume; kill -TERM $!; wait $!)");
  CHECK(run.status != 0);
  CHECK_THAT(run.err, containing("another run is writing") && containing("interrupted before the end"));
  CHECK(lines_of(box.read("out")).size() == 3);
}

TEST_CASE("Another run's file is refused and left alone", "[cli]") {
  const Sandbox box;
  REQUIRE(box.status(with_sets + std::string("schedcheck batch sets.jsonl | head -c 3000 > out; sed '$d' "
                                             "sets.jsonl > other.jsonl; printf text > notes")) == 0);
  const std::string before = box.read("out");
  for (const char* words :
       {"sets.jsonl -o out", "other.jsonl -o out --resume", "sets.jsonl -o out --resume --sched dm",
        "sets.jsonl -o out --resume --algo bf", "sets.jsonl -o out --resume --shard 0/2",
        "sets.jsonl -o out --resume --format csv", "sets.jsonl -o notes --resume",
        "sets.jsonl -o sets.jsonl --resume", "sets.jsonl --resume", "sets.jsonl --shard 2/2"}) {
    INFO(words);
    CHECK(box.status(std::string("schedcheck batch ") + words) == 2);
  }
  CHECK(box.read("out") == before);
  CHECK(box.read("notes") == "text");
}

TEST_CASE("Shards split the input evenly, and merge into one run", "[cli]") {
  const Sandbox box;
  const Finished run = box.run(
      with_sets +
      std::string(
          R"(for i in 0 1 2 3 4 5 6; do schedcheck batch sets.jsonl --shard $i/7 > shard-$i.jsonl; wc -l < shard-$i.jsonl; done
    examples/cluster/merge.sh sets.jsonl merged.jsonl shard-*.jsonl
    cmp <(steady merged.jsonl) <(schedcheck batch sets.jsonl | steady))"));
  CHECK(run.out == "43\n43\n43\n43\n43\n43\n42\n");
  CHECK(run.status == 0);
  CHECK(box.status("examples/cluster/merge.sh sets.jsonl short.jsonl shard-[0-5].jsonl") == 2);
  CHECK(box.status("test -e short.jsonl") == 1);
}

}  // namespace schedcheck::test

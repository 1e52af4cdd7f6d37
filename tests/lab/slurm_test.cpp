// With stand-ins for Slurm's commands. tests/engines has the tests on a real Slurm.

#include "support/catch.hpp"
#include "support/program.hpp"

namespace packlab::tests {
namespace {

class MockSlurm : public Scratch {
public:
    MockSlurm() {
        stand_in("scontrol",
                 "echo 'MaxArraySize            = 1001'; echo 'SchedulerParameters     = max_array_tasks=4'");
        stand_in("squeue", "");
        stand_in("scancel", R"(echo "scancel $*" >>../calls)");
        stand_in("sbatch",
                 R"sh(echo "sbatch $*" >>../calls; echo 'sbatch: a warning' >&2; echo "$(wc -l <../calls);cluster")sh");
        write("e.yaml",
              "name: it's $HOME\nslurm: {partition: long, time: '2:00:00', gpus: 1}\ninstances: {generator: "
              "j1}\nseeds: 1..6\nsolvers: {solver: ffdh}");
    }

    void stand_in(const std::string& name, const std::string& script) const {
        write("bin/" + name, "#!/bin/sh\n" + script);
        std::filesystem::permissions(*this / ("bin/" + name), std::filesystem::perms::owner_all);
    }

    [[nodiscard]] Finished submit(std::vector<std::string> flags,
                                  const std::vector<std::string>& variables = {}) const {
        flags.insert(flags.begin(), {lab_program(), "run", "e.yaml", "--slurm"});
        flags.insert(flags.begin(), variables.begin(), variables.end());
        flags.insert(flags.begin(), {"env", "PATH=" + (*this / "bin").string() + ":/usr/bin:/bin"});
        return run(flags);
    }

    [[nodiscard]] Finished do_job(const std::string& script, const std::string& task = "") const {
        return run({"env", "SLURM_ARRAY_TASK_ID=" + task, "sh", "results.db.slurm/" + script});
    }
};

}  // namespace

TEST_CASE("a dry run prints Slurm's scripts, within the limit on arrays, and writes nothing", "[cluster]") {
    const MockSlurm slurm;
    const Finished dry = slurm.submit({"100", "--dry-run", "--time", "30", "--memory", "2G"});
    CHECK_THAT(dry.out,
               has("--array=1-4\n") && has("--array=1-2\n") && has("SLURM_ARRAY_TASK_ID + 4") && has("$shard/6"));
    CHECK_THAT(dry.out, has("--partition=long\n#SBATCH --time=30\n#SBATCH --mem=2G\n#SBATCH --cpus-per-task=1\n#SBATCH "
                            "--gres=gpu:1\n") &&
                            !has("--exclusive"));
    CHECK_THAT(slurm.submit({"1", "--dry-run", "--gpus", "0"}).out, has("--array=1-1\n") && !has("--gres"));
    CHECK_FALSE(std::filesystem::exists(slurm / "results.db.slurm"));
    CHECK_FALSE(std::filesystem::exists(slurm / "results.db"));
}

TEST_CASE("of several clusters, all jobs go to the one that takes the first", "[cluster]") {
    const MockSlurm slurm;
    slurm.stand_in(
        "sbatch",
        R"sh(echo "sbatch $*" >>../calls; case "$*" in *depend*) exit 1;; esac; echo "$(wc -l <../calls);west")sh");
    CHECK(slurm.submit({"6"}, {"SBATCH_CLUSTERS=east,west"}).status == 1);
    CHECK_THAT(slurm.read("calls"),
               has("sbatch --clusters=west --dependency=afterany:1:2") && has("scancel --clusters=west 1 2"));
    slurm.stand_in("squeue", R"(case "$*" in *west*) echo 17;; esac)");
    CHECK_THAT(slurm.submit({"6"}, {"SBATCH_CLUSTERS=east,west"}).err, has("`scancel --clusters=west 17`"));
}

TEST_CASE("what goes into a Slurm script is checked", "[cluster]") {
    const MockSlurm slurm;
    CHECK_THAT(slurm.submit({"2", "--partition", "a\nrm x"}).err, has("--partition: partition must be"));
    CHECK(slurm.submit({"0"}).status == 2);
    CHECK(slurm.submit({"2", "--shard", "1/2"}).status == 2);
    CHECK(slurm.lab({"run", "e.yaml", "--time", "5"}).status == 2);
    slurm.write("e.yaml", "instances: {generator: j1}\nsolvers: {solver: ffdh}\nslurm: {memory: 8 GB}");
    CHECK_THAT(slurm.submit({"2"}).err, has("e.yaml:3: memory must be"));
}

TEST_CASE("Slurm's scripts do what is missing, and refuse an experiment that has changed", "[cluster]") {
    const MockSlurm slurm;
    CHECK_THAT(slurm.submit({"5"}).out, has("Submitted 5 tasks as job 1, 2; job 3 then merges"));
    CHECK_THAT(slurm.read("calls"), has("sbatch --dependency=afterany:1:2 --parsable merge.sh"));
    CHECK(slurm.do_job("merge.sh").status == 1);
    CHECK(slurm.do_job("array-1.sh", "1").status == 0);
    CHECK(slurm.do_job("array-2.sh", "1").status == 0);
    const Finished incomplete = slurm.do_job("merge.sh");
    CHECK_THAT(incomplete.out, has("3 runs added") && has("3 runs missing") && has("Report: "));
    CHECK_THAT(incomplete.err, has("is incomplete, with 3 runs missing"));
    CHECK(incomplete.status == 3);
    CHECK_THAT(slurm.submit({"1"}).err, has("3 runs to do, 3 stored"));
    CHECK(slurm.do_job("array-1.sh", "1").status == 0);
    CHECK_THAT(slurm.submit({"1"}).out, has("3 runs added, 0 there") && has("Report: ") && !has("Submitted"));
    CHECK(slurm.query("SELECT count(DISTINCT seed), count(*) FROM run_history") == "6,6");
    CHECK_THAT(slurm.submit({"1", "--retry", "all", "--where", "seed = 2"}).err, has("1 run to do"));
    CHECK(slurm.do_job("array-1.sh", "1").status == 0);
    CHECK_THAT(slurm.do_job("merge.sh").out, has("1 run added (1 in place of others)"));
    slurm.write("e.yaml", "instances: {generator: bk}\nsolvers: {solver: ffdh}");
    CHECK_THAT(slurm.do_job("array-1.sh", "1").err, has("runs.txt:1: the experiment has no such run"));
}

TEST_CASE("if Slurm refuses one job, the others are cancelled", "[cluster]") {
    const MockSlurm slurm;
    slurm.stand_in("sbatch", R"([ "$2" = array-1.sh ] && echo 41 || { echo 'too many jobs' >&2; exit 1; })");
    const Finished refused = slurm.submit({"5"});
    CHECK(refused.status == 1);
    CHECK(refused.err.ends_with("sbatch failed: too many jobs\n"));
    CHECK(slurm.read("calls") == "scancel 41\n");
}

TEST_CASE("the user's variables override no option of a script, and hide no job", "[cluster]") {
    const MockSlurm slurm;
    slurm.stand_in("sbatch", "env | grep ^SBATCH_ | sort >../seen; echo 7");
    const std::vector<std::string> variables{"SBATCH_PARTITION=short", "SBATCH_TIMELIMIT=1", "SBATCH_JOB_NAME=x",
                                             "SBATCH_ACCOUNT=mine",    "SBATCH_QOS=low",     "SQUEUE_PARTITION=other"};
    CHECK(slurm.submit({"2"}, variables).status == 0);
    CHECK(slurm.read("seen") == "SBATCH_ACCOUNT=mine\nSBATCH_QOS=low\n");
    slurm.stand_in("squeue", R"([ -n "$SQUEUE_PARTITION" ] || echo 7)");
    CHECK_THAT(slurm.submit({"2"}, variables).err, has("Slurm still has jobs"));
}

TEST_CASE("a per cent sign in the database's path is no placeholder to Slurm", "[cluster]") {
    CHECK_THAT(MockSlurm().submit({"2", "--dry-run", "--db", "100%j/r.db"}).out,
               has("/100%%j/r.db.slurm/task-%A-%a.log"));
}

TEST_CASE("the merge job asks for a GPU where the tasks do, unless it has a partition of its own", "[cluster]") {
    const MockSlurm slurm;
    const auto merge_job = [](const Finished& dry) { return dry.out.substr(dry.out.find("merge.sh")); };
    CHECK_THAT(merge_job(slurm.submit({"2", "--dry-run", "--gpus", "a100:4"})),
               has("--partition=long") && has("--gres=gpu:a100:1\n"));
    CHECK_THAT(merge_job(slurm.submit({"2", "--dry-run", "--merge-partition", "cpu"})),
               has("--partition=cpu") && !has("--gres"));
}

}  // namespace packlab::tests

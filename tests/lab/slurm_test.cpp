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

    [[nodiscard]] Finished submit(std::vector<std::string> flags) const {
        flags.insert(flags.begin(), {"env", "PATH=" + (*this / "bin").string() + ":/usr/bin:/bin", lab_program(), "run",
                                     "e.yaml", "--slurm"});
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
    CHECK_THAT(slurm.do_job("merge.sh").out, has("3 runs added") && has("3 runs missing") && has("Report: "));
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

}  // namespace packlab::tests

// The limits of control groups, from folders that imitate /proc and /sys.
#include "support/limits.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

using namespace meptt;
namespace fs = std::filesystem;

namespace {

/// The limits of a system with these files: each a path and its text.
GroupLimits limits_with(std::initializer_list<std::pair<const char *, const char *>> files,
                        const char *omp_num_threads = nullptr) {
  std::string root = fs::temp_directory_path() / "meptt-XXXXXX";
  REQUIRE(mkdtemp(root.data()));
  for (const auto &[name, contents] : files) {
    const fs::path path = root + name;
    fs::create_directories(path.parent_path());
    std::ofstream(path) << contents;
  }
  const GroupLimits limits = read_group_limits(root, omp_num_threads);
  fs::remove_all(root);
  return limits;
}

} // namespace

TEST_CASE("a Slurm step has the least limits of the groups above it") {
  const GroupLimits limits = limits_with({
      {"/proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
      {"/sys/fs/cgroup/slurm/memory.max", "9000000000\n"},
      {"/sys/fs/cgroup/slurm/cpu.max", "250000 100000\n"},
      {"/sys/fs/cgroup/slurm/job_7/memory.max", "2000000000\n"},
      {"/sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
      {"/sys/fs/cgroup/slurm/job_7/step_0/cpu.max", "max 100000\n"},
      {"/sys/fs/cgroup/slurm/job_8/memory.max", "1000\n"},
  });
  CHECK(limits.bytes == 2e9);
  CHECK(limits.cores == 2.5);
}

TEST_CASE("version 1 has a hierarchy for each controller") {
  const GroupLimits limits = limits_with({
      {"/proc/self/cgroup", "5:memory:/user/a\n3:cpu,cpuacct:/user/b\n0::/\n"},
      {"/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
      {"/sys/fs/cgroup/memory/user/a/memory.limit_in_bytes", "500000000\n"},
      {"/sys/fs/cgroup/cpu,cpuacct/user/cpu.cfs_quota_us", "-1\n"},
      {"/sys/fs/cgroup/cpu,cpuacct/user/cpu.cfs_period_us", "100000\n"},
      {"/sys/fs/cgroup/cpu,cpuacct/user/b/cpu.cfs_quota_us", "150000\n"},
      {"/sys/fs/cgroup/cpu,cpuacct/user/b/cpu.cfs_period_us", "50000\n"},
  });
  CHECK(limits.bytes == 5e8);
  CHECK(limits.cores == 3);
}

TEST_CASE("a container sees its own group as the root") {
  const GroupLimits limits = limits_with({
      {"/proc/self/cgroup", "0::/docker/1234\n"},
      {"/sys/fs/cgroup/memory.max", "1000000000\n"},
      {"/sys/fs/cgroup/cpu.max", "50000 100000\n"},
  });
  CHECK(limits.bytes == 1e9);
  CHECK(limits.cores == 0.5);
}

TEST_CASE("the memory at which a group is throttled is a limit") {
  const GroupLimits limits = limits_with({
      {"/sys/fs/cgroup/memory.max", "2000000000\n"},
      {"/sys/fs/cgroup/memory.high", "1000000000\n"},
  });
  CHECK(limits.bytes == 1e9);
}

TEST_CASE("OMP_NUM_THREADS limits the cores, and cannot raise a quota") {
  for (const char *three : {"3", " 3 ", "3,2"})
    CHECK(limits_with({}, three).cores == 3);
  for (const char *invalid : {"", "0", "-2", "many", "3x"})
    CHECK(limits_with({}, invalid).cores == infinity);
  CHECK(limits_with({{"/sys/fs/cgroup/cpu.max", "200000 100000\n"}}, "3").cores == 2);
}

TEST_CASE("missing or garbled files set no limit") {
  for (const GroupLimits &limits : {limits_with({}), limits_with({
                                                         {"/proc/self/cgroup", "nonsense\n::\n"},
                                                         {"/sys/fs/cgroup/memory.max", "lots"},
                                                         {"/sys/fs/cgroup/cpu.max", ""},
                                                     })}) {
    CHECK(limits.bytes == infinity);
    CHECK(limits.cores == infinity);
  }
}

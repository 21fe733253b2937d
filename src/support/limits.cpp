#include "support/limits.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <locale>

namespace meptt {
namespace {

/// The first numbers of a file. "max", -1 and a missing file all mean no limit.
struct Numbers {
  explicit Numbers(const std::string &path) {
    std::ifstream file(path);
    file.imbue(std::locale::classic());
    if (long long value = 0; file >> value && value > 0) {
      first = static_cast<double>(value);
      if (file >> value && value > 0)
        second = static_cast<double>(value);
    }
  }
  double first = infinity, second = 1;
};

void read_group(const std::string &folder, GroupLimits &limits) {
  for (const char *name : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"})
    limits.bytes = std::min(limits.bytes, Numbers(folder + name).first);
  const Numbers share(folder + "/cpu.max");
  limits.cores = std::min(limits.cores, share.first / share.second);
  if (const double period = Numbers(folder + "/cpu.cfs_period_us").first; period < infinity)
    limits.cores = std::min(limits.cores, Numbers(folder + "/cpu.cfs_quota_us").first / period);
}

/// OpenMP's setting is a list with one number for each level of nesting.
double outermost_threads(const char *setting) {
  if (!setting)
    return infinity;
  char *end = nullptr;
  const long threads = std::strtol(setting, &end, 10);
  end += std::strspn(end, " \t");
  return threads > 0 && (*end == '\0' || *end == ',') ? static_cast<double>(threads) : infinity;
}

} // namespace

/// A container may list a path of the host, of which it sees only the end, as its root.
GroupLimits read_group_limits(const std::string &root, const char *omp_num_threads) {
  GroupLimits limits;
  limits.cores = outermost_threads(omp_num_threads);
  const std::string mount = root + "/sys/fs/cgroup";
  for (const char *top : {"", "/memory", "/cpu"})
    read_group(mount + top, limits);
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) { // number:controllers:path
    const std::size_t first = line.find(':');
    const std::size_t second = line.find(':', first + 1);
    if (second == std::string::npos)
      continue;
    const std::string hierarchy = mount + "/" + line.substr(first + 1, second - first - 1);
    for (std::string path = line.substr(second + 1); path.starts_with('/');
         path.erase(path.rfind('/')))
      read_group(hierarchy + path, limits);
  }
  return limits;
}

} // namespace meptt

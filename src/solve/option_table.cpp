#include "solve/option_table.hpp"

#include "solve/method_table.hpp"
#include "support/error.hpp"
#include "support/names.hpp"

#include <array>

namespace meptt {
namespace {

using S = Settings;

constexpr std::array<OptionEntry, 27> option_entries{{
    {"count", &S::count, "10", "[1, inf)", "pairs wanted"},
    {"target", &S::target, "0", "[-inf, inf]",
     "wanted: the pairs whose selected parameter is nearest to this; at an infinity, the lowest or "
     "highest real parts"},
    {"target_imag", &S::target_imag, "0", "(-inf, inf)", "the imaginary part of the target"},
    {"parameter", &S::parameter, "-1", "[-1, 255]",
     "the selected parameter, counting from 0; -1 means the last"},
    {"method", &S::method, "auto",
     "auto, tt, tt-paper, index, dense, krylov, slices, paths, contour",
     "auto takes the fastest method that can vouch for its answer"},
    {"tolerance", &S::tolerance, "1e-10", "(0, 1)",
     "relative accuracy of the tuples, as far as their condition allows"},
    {"certify", &S::certify, "0", "[0, 1]",
     "1 tries to prove that each pair's error estimate encloses exactly one eigenvalue"},
    {"real_only", &S::real_only, "0", "[0, 1]",
     "1 asks only about the tuples whose parameters are all real within their errors"},
    {"slopes", &S::slopes, "0", "[0, 1]",
     "scans: 1 gives the derivative of each branch by the scanned value"},
    {"events", &S::events, "0", "[0, 1]",
     "scans: 1 also locates extrema, merges and changes of sign of the selected parameter"},
    {"seed", &S::seed, "0", "(-inf, inf)", "random seed"},
    {"threads", &S::threads, "0", "[0, 1024]", "0 means the cores that the process may use"},
    {"time_limit", &S::time_limit, "inf", "[0, inf]",
     "seconds, after which the pairs found so far are returned"},
    {"memory_limit", &S::memory_limit, "0", "[0, inf]",
     "bytes that a solve may use; 0 means half of what the machine or container has"},
    {"verbosity", &S::verbosity, "0", "[0, 1]", "1 prints progress to stderr"},
    {"block_size", &S::block_size, "5", "[1, 1000]", "sweeps: b, the vectors in the block train"},
    {"kick_rank", &S::kick_rank, "1", "[0, 1000]",
     "sweeps: the ranks that each core move keeps free for new directions"},
    {"max_rank", &S::max_rank, "0", "[0, 100000]",
     "sweeps: the largest rank of the block train, kick included; 0 leaves it to the method"},
    {"sweeps", &S::sweeps, "20", "[1, inf)",
     "sweeps: how many tt-paper makes; the other methods make at most so many"},
    {"idle_sweeps", &S::idle_sweeps, "0", "[0, inf)",
     "tt-paper: stop after so many sweeps in a row without a new pair; 0 means never"},
    {"rounding_tolerance", &S::rounding_tolerance, "1e-13", "[0, 1)",
     "sweeps: relative tolerance for rounding the Delta operators; 0 turns rounding off"},
    {"residual_tolerance", &S::residual_tolerance, "1e-6", "(0, inf)",
     "tt-paper: epsilon, the largest residual entry of an accepted pair"},
    {"projected_tolerance", &S::projected_tolerance, "1e-8", "(0, inf)",
     "tt-paper: epsilon_1, the projected residual below which a Ritz pair is refined"},
    {"novelty_tolerance", &S::novelty_tolerance, "1e-4", "(0, 1)",
     "tt-paper: xi, the ratio below which a pair counts as new"},
    {"tracking_cosine", &S::tracking_cosine, "0.99", "[0, 1]",
     "sweeps: the cosine above which a Ritz vector continues an earlier one"},
    {"neighbour_search", &S::neighbour_search, "1", "[0, 1]",
     "tt: 0 returns what the sweeps alone find, and makes all of them"},
    {"contour_count", &S::contour_count, "1", "[0, 2]",
     "count by the argument principle: 0 never, 1 where that is cheap, 2 wherever it applies"},
}};

/// What ARPACK and its wrappers call our options.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> foreign_names{{
    {"k", "count"},
    {"nev", "count"},
    {"neig", "count"},
    {"sigma", "target"},
    {"shift", "target"},
    {"which", "target"},
}};

const OptionEntry &entry_named(std::string_view name) {
  for (const auto &[foreign, own] : foreign_names)
    require(name != foreign, "unknown option '", name, "'; did you mean '", own, "'?");
  return find_named(option_entries, name, "option");
}

template <class T>
T S::*member_of(const OptionEntry &entry) {
  constexpr std::array types{"an integer (int)", "a real number", "a string"};
  const auto *member = std::get_if<T S::*>(&entry.member);
  if (!member)
    fail(Fault::argument, "option '", entry.name, "' has another type: it is ",
         types[entry.member.index()]);
  return *member;
}

double parse(std::string_view digits) {
  if (digits.starts_with("inf") || digits.starts_with("-inf"))
    return digits.front() == '-' ? -infinity : infinity;
  // libc++ before 20 has no from_chars for double, and strtod follows the host's locale.
  std::istringstream in{std::string(digits)};
  in.exceptions(std::ios::badbit); // or a failed allocation would read as 0
  in.imbue(std::locale::classic());
  double value = 0;
  in >> value;
  return value;
}

void require_in_range(const OptionEntry &entry, double value) {
  const std::string_view range = entry.range;
  const double lower = parse(range.substr(1));
  const double upper = parse(range.substr(range.find(' ') + 1));
  require(!std::isnan(value), "option '", entry.name, "' is NaN; it must lie in ", range);
  require((range.front() == '[' ? value >= lower : value > lower) &&
              (range.back() == ']' ? value <= upper : value < upper),
          "option '", entry.name, "' is ", value, "; it must lie in ", range);
}

} // namespace

std::span<const OptionEntry> option_table() { return option_entries; }

Settings default_settings() {
  Settings settings;
  for (const OptionEntry &entry : option_entries)
    std::visit(
        [&]<class T>(T S::*member) {
          if constexpr (std::is_arithmetic_v<T>)
            settings.*member = static_cast<T>(parse(entry.default_value));
          else
            settings.*member = entry.default_value;
        },
        entry.member);
  return settings;
}

void set_option(Settings &settings, std::string_view name, Index value) {
  const OptionEntry &entry = entry_named(name);
  if (std::holds_alternative<double S::*>(entry.member))
    return set_option(settings, name, static_cast<double>(value));
  const auto member = member_of<Index>(entry);
  require_in_range(entry, static_cast<double>(value));
  settings.*member = value;
}

void set_option(Settings &settings, std::string_view name, double value) {
  const OptionEntry &entry = entry_named(name);
  const auto member = member_of<double>(entry);
  require_in_range(entry, value);
  settings.*member = value;
}

void set_option(Settings &settings, std::string_view name, std::string_view value) {
  const OptionEntry &entry = entry_named(name);
  const auto member = member_of<std::string_view>(entry);
  const MethodEntry *choice = method_named(value);
  require(choice || value == entry.default_value, "option '", entry.name, "' cannot be '",
          excerpt(value), "'; the valid values are ", entry.range);
  settings.*member = choice ? choice->name : entry.default_value;
}

Index int_option(const Settings &settings, std::string_view name) {
  return settings.*member_of<Index>(entry_named(name));
}

double real_option(const Settings &settings, std::string_view name) {
  return settings.*member_of<double>(entry_named(name));
}

std::string_view string_option(const Settings &settings, std::string_view name) {
  return settings.*member_of<std::string_view>(entry_named(name));
}

} // namespace meptt

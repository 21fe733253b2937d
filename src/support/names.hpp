// Looking up the names that users type.
#pragma once

#include "support/error.hpp"

#include <algorithm>
#include <numeric>
#include <string_view>
#include <vector>

namespace meptt {

/// As much of a user's string as a message repeats.
inline std::string_view excerpt(std::string_view typed) { return typed.substr(0, 80); }

/// The Levenshtein distance.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// The entry with this `name`. An unknown one is refused with the nearest as a suggestion.
template <class Table>
const auto &find_named(const Table &table, std::string_view name, const char *kind) {
  for (const auto &entry : table)
    if (name == entry.name)
      return entry;
  const std::string_view typed = excerpt(name);
  const auto distance = [&](std::string_view known) { // An abbreviation is as near as a slip.
    return typed.size() > 2 && known.starts_with(typed) ? 1 : edit_distance(typed, known);
  };
  const auto nearest = std::min_element(table.begin(), table.end(), [&](auto &a, auto &b) {
    return distance(a.name) < distance(b.name);
  });
  fail(Fault::argument, "unknown ", kind, " '", typed, "'; did you mean '", nearest->name, "'?");
}

} // namespace meptt

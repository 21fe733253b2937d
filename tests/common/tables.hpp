// The eigenvalue tables in tests/reference, which were computed independently of this library.
#pragma once

#include "mep/eigenpair.hpp"

#include <fstream>
#include <sstream>
#include <string>

namespace meptt::test {

/// The full path of tests/reference. One unit knows it, so the others compile alike anywhere.
std::string reference_folder();

/// Sorted by the last parameter.
struct Table {
  Vector<MultiIndex> indices;
  Vector<Tuple> tuples;
};

inline Table read_table(const std::string &name, Index m) {
  std::ifstream file(reference_folder() + "/" + name + ".txt");
  Table table;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#'))
      continue;
    std::istringstream row(line);
    for (Index &index : table.indices.emplace_back(m))
      row >> index;
    for (Complex &value : table.tuples.emplace_back(m))
      row >> value;
  }
  if (table.tuples.empty())
    throw std::runtime_error("cannot read the table " + name);
  return table;
}

} // namespace meptt::test

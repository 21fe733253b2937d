// Square matrices in compressed columns.
#pragma once

#include "linalg/matrix.hpp"

namespace meptt {

/// Column j holds the rows rows[starts[j]..starts[j+1]), in ascending order.
struct Pattern {
  Vector<Index> starts{0}, rows;
  bool is_whole_diagonal = false; ///< If so, products need not read the indices.
  Index size() const { return length(starts) - 1; }
};

template <class T>
struct Sparse {
  Pattern pattern;
  Vector<T> values;

  /// y = op(this) x, for Op::none or Op::adjoint.
  template <class U>
  void apply(Op op, In<U> x, Out<U> y) const {
    const Index n = pattern.size();
    const Index *starts = pattern.starts.data();
    const Index *rows = pattern.rows.data();
    for (Index c = 0; c < x.cols; ++c) {
      const U *in = x.column(c).data;
      U *out = y.column(c).data;
      if (pattern.is_whole_diagonal) {
        for (Index j = 0; j < n; ++j)
          out[j] = (op == Op::none ? values[j] : conjugate(values[j])) * in[j];
        continue;
      }
      std::fill_n(out, n, U(0));
      if (op == Op::none) {
        for (Index j = 0; j < n; ++j) {
          const U own = in[j];
          for (Index k = starts[j]; k < starts[j + 1]; ++k)
            out[rows[k]] += values[k] * own;
        }
      } else {
        for (Index j = 0; j < n; ++j) {
          U sum = 0;
          for (Index k = starts[j]; k < starts[j + 1]; ++k)
            sum += conjugate(values[k]) * in[rows[k]];
          out[j] = sum;
        }
      }
    }
  }
};

template <class T>
struct Entry {
  Index row, column;
  T value;
};

/// A stable sort by columns and then rows. It deals the entries out to their columns, where they
/// mostly arrive as a few ascending runs, and merges those.
template <class T>
void sort_entries(Index n, Vector<Entry<T>> &entries) {
  constexpr int most_runs = 8;
  const auto precedes = [](const Entry<T> &a, const Entry<T> &b) {
    return a.column != b.column ? a.column < b.column : a.row < b.row;
  };
  if (std::is_sorted(entries.begin(), entries.end(), precedes))
    return;
  Vector<Index> starts(n + 1);
  for (const Entry<T> &entry : entries)
    ++starts[entry.column + 1];
  for (Index j = 0; j < n; ++j)
    starts[j + 1] += starts[j];
  Vector<std::pair<Index, T>> dealt(entries.size());
  for (const Entry<T> &entry : entries)
    dealt[starts[entry.column]++] = {entry.row, entry.value};
  const auto is_above = [](const auto &a, const auto &b) { return a.first < b.first; };
  Vector<std::pair<Index, T>> merged;
  for (Index j = 0, k = 0; j < n; ++j) {
    const auto first = dealt.begin() + k, last = dealt.begin() + starts[j];
    auto sorted = std::is_sorted_until(first, last, is_above);
    for (int run = 1; sorted != last && run < most_runs; ++run) {
      const auto end = std::is_sorted_until(sorted, last, is_above);
      merged.resize(end - first);
      std::merge(first, sorted, sorted, end, merged.begin(), is_above);
      sorted = std::copy(merged.begin(), merged.end(), first);
    }
    if (sorted != last)
      std::stable_sort(first, last, is_above);
    for (; k < starts[j]; ++k)
      entries[k] = {dealt[k].first, j, dealt[k].second};
  }
}

/// Sorts the entries, sums duplicates and drops zeros.
template <class T>
Sparse<T> compress(Index n, Vector<Entry<T>> entries) {
  sort_entries(n, entries);
  Sparse<T> result;
  result.pattern.is_whole_diagonal = true;
  result.pattern.starts.reserve(n + 1);
  result.pattern.rows.reserve(entries.size());
  result.values.reserve(entries.size());
  auto next = entries.begin();
  for (Index j = 0; j < n; ++j) {
    while (next != entries.end() && next->column == j) {
      const Index row = next->row;
      T sum = 0;
      for (; next != entries.end() && next->column == j && next->row == row; ++next)
        sum += next->value;
      if (sum != T(0)) {
        result.pattern.rows.push_back(row);
        result.values.push_back(sum);
      }
    }
    result.pattern.starts.push_back(length(result.values));
    result.pattern.is_whole_diagonal &=
        length(result.values) == j + 1 && result.pattern.rows[j] == j;
  }
  return result;
}

} // namespace meptt

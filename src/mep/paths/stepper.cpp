#include "mep/paths/stepper.hpp"

namespace meptt::paths {
namespace {

constexpr Index coefficients = series_order + 1;

} // namespace

Stepper::Work::Work(const Part &own, Index position)
    : part(own), offset(position), lu(own.rows + 1),
      series(own.functions.nodes().size() * coefficients), changes(own.functions.nodes().size()),
      products((own.stacked.rows() + own.rows) * coefficients),
      left(own.conditions() * (own.rows + 1)), right_side(own.rows + 1),
      weights(own.weights.size()), stride(own.stacked.rows() + own.rows) {
  series[own.functions.one() * coefficients].re += 1;
  series[own.functions.s() * coefficients + 1].re += 1;
}

Stepper::Stepper(const Homotopy &homotopy)
    : m_(homotopy.parameters()), size_(homotopy.point_size()), jacobian_(m_ + 1),
      own_(size_ * coefficients), next_(own_.size()), correction_(size_) {
  Index offset = m_ + 1;
  for (const Part &part : homotopy.parts()) {
    works_.emplace_back(part, offset);
    offset += part.columns;
  }
}

void Stepper::load(int lane, const Point &point) {
  for (Index k = 0; k < length(own_); ++k)
    own_[k].set(lane, k < size_ ? point[k] : 0);
}

void Stepper::accept(int lane) {
  for (Index k = 0; k < length(own_); ++k)
    own_[k].set(lane, next_[k].get(lane));
}

Point Stepper::coefficient(int lane, Index k, Index entries) const {
  Point point(entries);
  for (Index j = 0; j < entries; ++j)
    point[j] = own_[k * size_ + j].get(lane);
  return point;
}

/// Coefficient k of each function. Beyond the first, that of z is taken as 0.
void Stepper::evaluate(Work &work, Index k, const Pack &s) const {
  Pack *series = work.series.data();
  for (Index j = 0; j <= m_; ++j)
    series[j * coefficients + k] = k == 0 ? next_[j] : Pack{};
  series[(m_ + 1) * coefficients] = s;
  const Vector<Functions::Node> &nodes = work.part.functions.nodes();
  for (Index f = m_ + 3; f < length(nodes); ++f) {
    const Functions::Node &node = nodes[f];
    Pack value;
    for (const Functions::Summand &summand : node.sum)
      value.add(summand.factor, series[summand.function * coefficients + k]);
    const Index last = node.left == m_ + 1 ? std::min<Index>(k, 1) : k; // s is linear
    for (Index j = 0; j <= last && node.left >= 0; ++j)
      value.add(series[node.left * coefficients + j], series[node.right * coefficients + k - j]);
    series[f * coefficients + k] = {value.re, value.im};
  }
}

void Stepper::multiply(Work &work, Index k) const {
  const Part &part = work.part;
  const Pack *x = &next_[k * size_ + work.offset];
  Pack *products = &work.products[k * work.stride];
  part.stacked.apply(x, products);
  products += part.stacked.rows();
  for (Index r = 0; r < length(part.diagonal); ++r) {
    products[r] = r < part.columns ? x[r] : Pack{};
    for (Index j = 0; j < part.columns && r >= part.columns; ++j)
      products[r].add(part.extra(r - part.columns, j), x[j]);
  }
}

void Stepper::factor(Work &work) const {
  const Part &part = work.part;
  for (Index l = 0; l < length(part.weights); ++l)
    work.weights[l] = work.series[part.weights[l] * coefficients];
  part.flat.apply(work.weights.data(), work.lu.entries());
  for (Index r = 0; r < length(part.diagonal); ++r) {
    const Pack &factor = work.series[part.diagonal[r] * coefficients];
    if (r < part.columns)
      work.lu(r, r).add(factor);
    for (Index j = 0; j < part.columns && r >= part.columns; ++j)
      work.lu(r, j).add(part.extra(r - part.columns, j), factor);
  }
  for (Index j = 0; j < part.columns; ++j)
    work.lu(part.rows, j) = next_[work.offset + j].conjugate();
  for (Index c = 0; c < part.conditions(); ++c)
    for (Index r = 0; r < part.rows; ++r) {
      work.lu(r, part.columns + c).re += part.border(r, c).real();
      work.lu(r, part.columns + c).im += part.border(r, c).imag();
    }
  work.lu.factor();
  for (Index c = 0; c < part.conditions(); ++c)
    work.lu.inverse_row(part.columns + c, &work.left[c * (part.rows + 1)]);
}

/// The derivatives of y^T H x by z, from the last function back to the first.
void Stepper::add_gradients(Work &work, Index first_row) {
  const Part &part = work.part;
  const Vector<Functions::Node> &nodes = part.functions.nodes();
  Pack *slopes = work.changes.data();
  for (Index c = 0; c < part.conditions(); ++c) {
    const Pack *y = &work.left[c * (part.rows + 1)];
    for (Pack &slope : work.changes)
      slope = Pack{};
    for (Index l = 0; l < length(part.weights); ++l) {
      Pack sum;
      for (Index r = 0; r < part.rows; ++r)
        sum.add(y[r], work.products[l * part.rows + r]);
      slopes[part.weights[l]].add(sum);
    }
    for (Index r = 0; r < length(part.diagonal); ++r)
      slopes[part.diagonal[r]].add(y[r], work.products[part.stacked.rows() + r]);
    for (Index f = length(nodes) - 1; f >= m_ + 3; --f) {
      const Functions::Node &node = nodes[f];
      for (const Functions::Summand &summand : node.sum)
        slopes[summand.function].add(summand.factor, slopes[f]);
      if (node.left >= 0) {
        slopes[node.left].add(slopes[f], work.series[node.right * coefficients]);
        slopes[node.right].add(slopes[f], work.series[node.left * coefficients]);
      }
    }
    for (Index j = 0; j <= m_; ++j)
      jacobian_(first_row + c, j) = slopes[j];
  }
}

/// Subtracts from the right-hand side H times one coefficient of x, for these values of the
/// functions.
void Stepper::add_terms(Work &work, const Pack *values, Index stride, Index order) {
  const Part &part = work.part;
  const Pack *products = &work.products[order * work.stride];
  Pack *__restrict sum = work.right_side.data();
  for (Index l = 0; l < length(part.weights); ++l) {
    const Pack &value = values[part.weights[l] * stride];
    const Pack weight{value.re, value.im};
    for (Index r = 0; r < part.rows; ++r)
      sum[r].subtract(weight, products[l * part.rows + r]);
  }
  products += part.stacked.rows();
  for (Index r = 0; r < length(part.diagonal); ++r)
    sum[r].subtract(values[part.diagonal[r] * stride], products[r]);
}

/// Adds what coefficient k of z brings, to the functions and the right-hand side.
void Stepper::add_change(Work &work, Index k, const Pack *z) const {
  const Vector<Functions::Node> &nodes = work.part.functions.nodes();
  Pack *changes = work.changes.data();
  for (Index f = 0; f < m_ + 3; ++f)
    changes[f] = f <= m_ ? z[f] : Pack{};
  for (Index f = m_ + 3; f < length(nodes); ++f) {
    const Functions::Node &node = nodes[f];
    Pack change;
    for (const Functions::Summand &summand : node.sum)
      change.add(summand.factor, changes[summand.function]);
    if (node.left >= 0) {
      change.add(changes[node.left], work.series[node.right * coefficients]);
      change.add(changes[node.right], work.series[node.left * coefficients]);
    }
    changes[f] = {change.re, change.im};
  }
  add_terms(work, changes, 1, 0);
  for (Index f = 0; f < length(nodes); ++f)
    work.series[f * coefficients + k].add(changes[f]);
}

/// Coefficient k of the path, or for k = 0 the Newton step.
void Stepper::solve_order(Index k, Pack *result) {
  Index row = 0;
  for (Work &work : works_) {
    for (Pack &entry : work.right_side)
      entry = Pack{};
    for (Index j = k == 0 ? 0 : 1; j <= k; ++j)
      add_terms(work, &work.series[j], coefficients, k - j);
    for (Index c = 0; c < work.part.conditions(); ++c, ++row) {
      Pack sum;
      for (Index r = 0; r < work.part.rows; ++r)
        sum.add(work.left[c * (work.part.rows + 1) + r], work.right_side[r]);
      result[row] = {sum.re, sum.im};
    }
  }
  result[m_] = Pack{};
  jacobian_.solve(result);
  for (Work &work : works_) {
    add_change(work, k, result);
    work.lu.solve(work.right_side.data());
    for (Index j = 0; j < work.part.columns; ++j)
      result[work.offset + j] = work.right_side[j];
  }
}

void Stepper::take_step(const Pack &step, const Pack &s) {
  for (Index j = 0; j < size_; ++j)
    next_[j] = own_[series_order * size_ + j];
  for (Index k = series_order - 1; k >= 0; --k)
    for (Index j = 0; j < size_; ++j) {
      next_[j] = next_[j] * step;
      next_[j].add(own_[k * size_ + j]);
    }
  // The two Newton steps come before the order 1.
  for (Index stage = -1; stage <= series_order; ++stage) {
    const Index k = std::max<Index>(stage, 0);
    Index row = 0;
    if (k == 0)
      normalize(next_.data(), m_ + 1);
    for (Work &work : works_) {
      if (k == 0)
        normalize(&next_[work.offset], work.part.columns);
      evaluate(work, k, s);
      multiply(work, std::max<Index>(k - 1, 0));
      if (k == 0) {
        factor(work);
        add_gradients(work, row);
        row += work.part.conditions();
      }
    }
    if (k == 0) {
      for (Index j = 0; j <= m_; ++j)
        jacobian_(m_, j) = next_[j].conjugate();
      jacobian_.factor();
    }
    Pack *result = k == 0 ? correction_.data() : &next_[k * size_];
    solve_order(k, result);
    (k == 0 ? steps_[stage + 1] : sizes_[k]) = squared_norm(result, size_);
    for (Index j = 0; j < size_ && k == 0; ++j)
      next_[j].add(result[j]);
  }
}

void Stepper::advance_portable(const Pack &step, const Pack &s) { take_step(step, s); }

#if defined(__x86_64__)
[[gnu::target("avx2,fma")]] void Stepper::advance_avx2(const Pack &step, const Pack &s) {
  take_step(step, s);
}
#endif

void Stepper::advance(const Pack &step, const Pack &s) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return advance_avx2(step, s);
#endif
  advance_portable(step, s);
}

} // namespace meptt::paths

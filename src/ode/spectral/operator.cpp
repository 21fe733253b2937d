#include "ode/spectral/operator.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/eigen.hpp"
#include "support/blas_slot.hpp"
#include "support/error.hpp"

#include <numbers>
#include <numeric>

namespace meptt::spectral {
namespace {

Vector<Summand> plain_summands(const Vector<Function> &coefficients) {
  Vector<Summand> list;
  for (Index c = 0; c < length(coefficients); ++c) {
    Summand part{.derivative = std::max<Index>(2 - c, 0),
                 .term = std::max<Index>(c - 2, 0),
                 .factor = c < 3 ? 1 : -1};
    if (const Function &function = coefficients[c])
      part.function = [&function](const Vector<Complex> &t, Complex *values) {
        for (Index k = 0; k < length(t); ++k)
          values[k] = function(t[k].real());
      };
    if (c == 0 || part.function)
      list.push_back(std::move(part));
  }
  return list;
}

/// The row of each column that makes the sum of the entries largest. It starts from the diagonal,
/// and follows cycles of exchanges that gain, which Bellman and Ford's method finds.
Vector<Index> best_assignment(const Matrix<double> &gain) {
  const Index n = gain.rows();
  Vector<Index> rows(n);
  std::iota(rows.begin(), rows.end(), 0);
  for (;;) {
    Vector<double> best(n);
    Vector<Index> from(n);
    Index last = -1;
    for (Index pass = 0; pass < n; ++pass) {
      last = -1;
      for (Index a = 0; a < n; ++a)
        for (Index b = 0; b < n; ++b)
          if (const double own = best[a] + gain(rows[a], b) - gain(rows[b], b); own > best[b]) {
            best[last = b] = own;
            from[b] = a;
          }
      if (last < 0)
        return rows;
    }
    for (Index step = 0; step < n; ++step)
      last = from[last];
    const Vector<Index> before = rows;
    Index b = last;
    do
      rows[b] = before[from[b]];
    while ((b = from[b]) != last);
  }
}

} // namespace

Operator::Operator(const Ode &ode, Index i) : ode_(ode), i_(i), generic_(generic_terms()) {
  ode.domain(i);
  summands_ =
      equation().summands.empty() ? plain_summands(equation().coefficients) : equation().summands;
  order_rows();
  require(!equation().flux_form ||
              (unknowns() == 1 && highest_derivative_ == 2 && !has_parameters(0, 2)),
          "equation ", i, ": the flux form needs one unknown, of second order, and a p without ",
          "parameters");
  const auto has_term = [](const Summand &part) { return part.term > 0; };
  require(std::any_of(summands_.begin(), summands_.end(), has_term) ||
              std::any_of(equation().conditions.begin(), equation().conditions.end(), has_term),
          "equation ", i, " holds no parameter, so it has no eigenvalues");
  corners_ = equation().breakpoints;
  if (const auto [angle, radius] = equation().rotation; angle != 0 && radius > 0)
    for (const double sign : {-1, 1})
      corners_.push_back(origin() + sign * radius);
  std::sort(corners_.begin(), corners_.end());
}

void Operator::order_rows() {
  Index rows = 0, count = 0;
  for (const Summand &part : summands_) {
    rows = std::max(rows, part.row + 1);
    count = std::max(count, part.unknown + 1);
    highest_derivative_ = std::max(highest_derivative_, part.derivative);
  }
  require(rows == count, "equation ", i_, " has ", rows, " rows for ", count,
          " unknowns; it needs one for each");
  constexpr double absent = -2 * max_unknowns * max_derivative; // No other entries make up for it.
  Matrix<double> highest(count, count, Vector<double>(count * count, absent));
  for (const Summand &part : summands_)
    highest(part.row, part.unknown) =
        std::max(highest(part.row, part.unknown), static_cast<double>(part.derivative));
  const Vector<Index> assigned = best_assignment(highest);
  Vector<Index> unknown_of(count);
  for (Index u = 0; u < count; ++u) {
    require(highest(assigned[u], u) >= 0, "equation ", i_, ": its rows do not determine unknown ",
            u);
    orders_.push_back(static_cast<Index>(highest(assigned[u], u)));
    unknown_of[assigned[u]] = u;
  }
  for (Summand &part : summands_)
    part.row = unknown_of[part.row];
  require(total_order() > 0, "equation ", i_, " is of order 0: it needs a derivative");
}

Index Operator::total_order() const {
  return std::accumulate(orders_.begin(), orders_.end(), Index{0});
}

bool Operator::has_parameters(Index u, Index derivative) const {
  return std::any_of(summands_.begin(), summands_.end(), [&](const Summand &part) {
    return part.row == u && part.unknown == u && part.derivative == derivative && part.term > 0;
  });
}

double Operator::origin() const {
  const bool starts_at_end =
      equation().rotation.angle != 0 && is_finite(edge(0)) != is_finite(edge(1));
  return starts_at_end ? edge(is_finite(edge(0)) ? 0 : 1) : std::clamp(0.0, edge(0), edge(1));
}

Complex Operator::turn(double x) const {
  const auto [angle, radius] = equation().rotation;
  return angle != 0 && std::abs(x - origin()) >= radius ? std::polar(1.0, angle) : 1.0;
}

Matrix<Complex> Operator::sample(const Vector<double> &x) const {
  if (equation().ends[0].is_periodic)
    sampled_.insert(sampled_.end(), x.begin(), x.end());
  Vector<Complex> t(x.begin(), x.end());
  for (Index k = 0; k < length(x) && equation().rotation.angle != 0; ++k)
    if (const Complex own = turn(x[k]); own != 1.0) {
      const double corner = origin() + std::copysign(equation().rotation.radius, x[k] - origin());
      t[k] = corner + own * (x[k] - corner);
    }
  Matrix<Complex> values(length(x), length(summands_));
  const BlasSlotRelease release; // once, which spares each callback its own locks
  for (Index c = 0; c < values.cols() && !x.empty(); ++c) {
    const Summand &part = summands_[c];
    if (part.function)
      part.function(t, values.column(c).data);
    for (Index k = 0; k < values.rows(); ++k)
      values(k, c) = !part.function            ? part.factor
                     : part.factor.imag() == 0 ? part.factor.real() * values(k, c)
                                               : part.factor * values(k, c);
  }
  return values;
}

std::string Operator::name(Index k) const {
  const Summand &part = summands_[k];
  if (equation().summands.empty())
    return part.term > 0 ? text("s[", part.term - 1, "]") : text("rqp"[part.derivative]);
  return text("of derivative ", part.derivative, " of unknown ", part.unknown);
}

Matrix<Complex> Operator::finite_sample(const Vector<double> &x) const {
  Matrix<Complex> values = sample(x);
  for (Index k = 0; k < values.rows(); ++k)
    for (Index c = 0; c < values.cols(); ++c)
      if (!is_finite(values(k, c)))
        fail(Fault::argument, "equation ", i_, ": the coefficient ", name(c), " is ",
             std::isinf(values(k, c).real()) || std::isinf(values(k, c).imag()) ? "infinite"
                                                                                : "NaN",
             " at t = ", x[k], "; it must be finite inside the interval");
  return values;
}

Complex Operator::diagonal(const Matrix<Complex> &values, Index k, const Tuple &terms, Index u,
                           Index derivative) const {
  Complex sum = 0;
  for (Index c = 0; c < length(summands_); ++c)
    if (const Summand &part = summands_[c];
        part.row == u && part.unknown == u && part.derivative == derivative)
      sum += terms[part.term] * values(k, c);
  return sum;
}

Tuple Operator::generic_terms(int variant) const {
  Tuple terms(ode_.terms(), 1.0);
  for (Index l = 1; l < length(terms); ++l)
    terms[l] = std::polar(1.0, std::numbers::sqrt2 * static_cast<double>(l * l) + variant);
  return terms;
}

Complex Operator::leading_determinant(const Matrix<Complex> &values, Index k) const {
  if (unknowns() == 1)
    return diagonal(values, k, generic_, 0, orders_[0]);
  Matrix<Complex> leading(unknowns(), unknowns());
  for (Index c = 0; c < length(summands_); ++c)
    if (const Summand &part = summands_[c]; part.derivative == orders_[part.unknown])
      leading(part.row, part.unknown) += generic_[part.term] * values(k, c);
  return DenseLu<Complex>(std::move(leading)).determinant();
}

Vector<Complex> Operator::rates(const Matrix<Complex> &values, Index k, const Tuple &terms,
                                Complex turn) const {
  const Index n = unknowns(), top = highest_derivative_;
  const auto add_up = [&](auto entry) {
    for (Index c = 0; c < length(summands_); ++c)
      entry(summands_[c]) += terms[summands_[c].term] * values(k, c);
  };
  Vector<Complex> roots;
  if (n == 1 && top == 2) {
    std::array<Complex, 3> symbol{};
    add_up([&](const Summand &part) -> Complex & { return symbol[part.derivative]; });
    const auto over_leading = [&](Complex z) {
      return symbol[2].imag() == 0 ? z / symbol[2].real() : z / symbol[2];
    };
    const Complex mean = over_leading(-0.5 * symbol[1]);
    const Complex root = std::sqrt(mean * mean - over_leading(symbol[0]));
    roots = {mean + root, mean - root};
  } else {
    Matrix<Complex> symbol(n, n * (top + 1)); // the coefficients of z^0, z^1, ... side by side
    add_up([&](const Summand &part) -> Complex & {
      return symbol(part.row, part.derivative * n + part.unknown);
    });
    // The block companion matrix, in the derivatives below the order of each unknown.
    Matrix<Complex> leading(n, n), rest(n, total_order());
    Vector<Index> first(n + 1);
    for (Index u = 0; u < n; ++u) {
      first[u + 1] = first[u] + orders_[u];
      for (Index d = 0; d <= orders_[u]; ++d)
        copy<Complex>(symbol.column(d * n + u),
                      d < orders_[u] ? rest.column(first[u] + d) : leading.column(u));
    }
    DenseLu<Complex>(std::move(leading)).solve(rest);
    Matrix<Complex> companion(rest.cols(), rest.cols());
    for (Index u = 0; u < n; ++u)
      for (Index j = first[u]; j < first[u + 1]; ++j)
        for (Index l = 0; l < rest.cols(); ++l)
          companion(j, l) = j + 1 == first[u + 1] ? -rest(u, l) : Complex(l == j + 1 ? 1 : 0);
    if (all_finite<Complex>(companion))
      roots = eigen(std::move(companion), Vectors::none).values;
  }
  Complex sum = 0;
  for (Complex &root : roots)
    sum += root *= turn;
  const bool has_weight = n == 1 && top % 2 == 0 && !has_parameters(0, top) &&
                          !has_parameters(0, top - 1) && !equation().ends[0].is_periodic;
  for (Complex &root : roots)
    root -= has_weight ? sum.real() / static_cast<double>(top) : 0;
  std::erase_if(roots, [](Complex root) { return !is_finite(root); });
  return roots;
}

} // namespace meptt::spectral

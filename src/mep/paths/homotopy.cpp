#include "mep/paths/homotopy.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/products.hpp"
#include "mep/paths/tracker.hpp"

#include <numeric>

namespace meptt::paths {
namespace {

Index degree_of(const Exponents &exponents) {
  return std::accumulate(exponents.begin(), exponents.end(), Index{0});
}

Vector<Index> present_terms(const Equation &equation) {
  Vector<Index> present;
  for (Index l = 0; l < equation.terms(); ++l)
    if (!equation.matrix(l).is_zero())
      present.push_back(l);
  return present;
}

double binomial(Index n, Index k) {
  double value = 1;
  for (Index j = 1; j <= k; ++j)
    value = std::round(value * static_cast<double>(n - k + j) / static_cast<double>(j));
  return value;
}

/// The factor that gives W singular values near 1 at a typical unit z, as the start has.
double unit_scale(const Equation &equation) {
  const Index m = equation.parameters();
  double squares = 0;
  for (const Coefficient &matrix : equation.matrices())
    matrix.for_each([&](Index, Index, auto entry) { squares += std::norm(entry); });
  return std::sqrt(static_cast<double>(equation.columns() * (m + 1)) / squares);
}

/// Columns of the 2-norm sqrt(rows), so that a form has about the size 1 at a unit z.
Matrix<Complex> random_forms(Index rows, Index count, Random &random) {
  Matrix<Complex> forms(rows, count, random.vector<Complex>(rows * count));
  for (Index k = 0; k < count; ++k)
    scale<Complex>(std::sqrt(static_cast<double>(rows)) / norm<Complex>(forms.column(k)),
                   forms.column(k));
  return forms;
}

} // namespace

Index Functions::sum(Vector<Summand> summands) {
  nodes_.push_back({std::move(summands)});
  return length(nodes_) - 1;
}

Index Functions::product(Index left, Index right) {
  if (left == one() || right == one())
    return left == one() ? right : left;
  const auto [entry, is_new] = products_.try_emplace({left, right}, length(nodes_));
  if (is_new)
    nodes_.push_back({{}, left, right});
  return entry->second;
}

Index Functions::power(Index base, Index exponent) {
  if (exponent == 0)
    return one();
  const Index half = power(base, exponent / 2);
  return product(product(half, half), exponent % 2 == 1 ? base : one());
}

Index Functions::form(const Tuple &factors) {
  Vector<Summand> summands;
  for (Index j = 0; j <= m_; ++j)
    if (factors[j] != 0.0)
      summands.push_back({factors[j], j});
  return sum(std::move(summands));
}

Index total_degree(const Equation &equation) {
  Index degree = 1;
  for (const Index l : present_terms(equation))
    degree = std::max(degree, degree_of(equation.term(l).exponents(equation.parameters())));
  return degree;
}

double path_count(const Equation &equation) {
  return binomial(equation.size(), equation.conditions()) *
         std::pow(total_degree(equation), equation.conditions());
}

double path_count(const System &system) {
  double count = 1;
  for (const Equation &equation : system)
    count *= path_count(equation);
  return count;
}

Vector<const Equation *> all_equations(const System &system) {
  Vector<const Equation *> all;
  for (const Equation &equation : system)
    all.push_back(&equation);
  return all;
}

Homotopy::Homotopy(const Vector<const Equation *> &equations, Random random)
    : m_(equations[0]->parameters()), seconds_(step_seconds(equations)) {
  for (const Equation *equation : equations)
    add_part(*equation, true, random);
}

Homotopy::Homotopy(const Vector<const Equation *> &equations, const Tuple &u, const Tuple &v)
    : m_(length(u) - 1), seconds_(step_seconds(equations)) {
  Random random(21);
  for (const Equation *equation : equations)
    add_part(*equation, false, random);
  Part &part = parts_.emplace_back(Part{Functions(m_), 1, 1});
  Functions &f = part.functions;
  const Index fixed = f.form(u);
  part.diagonal = {f.sum({{1, fixed}, {-1, f.product(f.s(), f.form(v))}})};
  part.border = Matrix<Complex>::identity(1);
  part.flat = SharedMatrix(4, 0, true);
}

void Homotopy::add_part(const Equation &equation, bool moves, Random &random) {
  const Index rows = equation.size(), columns = equation.columns();
  const Index degree = total_degree(equation);
  const Vector<Index> present = present_terms(equation);
  Part &part = parts_.emplace_back(Part{Functions(m_), rows, columns});
  Functions &f = part.functions;
  part.border = random_forms(rows, part.conditions(), random);
  scale<Complex>(1 / std::sqrt(static_cast<double>(rows)), part.border);
  part.stacked = SharedMatrix(rows * length(present), columns, equation.is_real());
  part.flat = SharedMatrix((rows + 1) * (rows + 1), length(present), equation.is_real());

  const Index share = moves ? f.sum({{1, f.one()}, {-1, f.s()}}) : f.one();
  const double size = unit_scale(equation);
  for (Index k = 0; k < length(present); ++k) {
    const Exponents exponents = equation.term(present[k]).exponents(m_);
    Index weight = f.product(share, f.power(0, degree - degree_of(exponents)));
    for (Index j = 0; j < m_; ++j)
      weight = f.product(weight, f.power(j + 1, exponents[j]));
    part.weights.push_back(weight);
    equation.matrix(present[k]).for_each([&](Index i, Index j, auto entry) {
      const Complex value = (present[k] == 0 ? size : -size) * entry;
      if (j < columns) {
        part.stacked.set(k * rows + i, j, value);
        part.flat.set(i + j * (rows + 1), k, value);
      }
    });
  }
  if (!moves)
    return;

  Start &start = starts_.emplace_back(
      Start{random_forms(m_ + 1, rows, random), {}, degree, path_count(equation)});
  start.b = degree > 1 ? random_forms(m_ + 1, rows, random) : Matrix<Complex>(m_ + 1, rows);
  for (Index r = 0; r < rows; ++r) {
    Index factor = f.power(f.form(start.a.column_vector(r)), degree);
    if (degree > 1)
      factor = f.sum({{1, factor}, {-1, f.power(f.form(start.b.column_vector(r)), degree)}});
    part.diagonal.push_back(f.product(f.s(), factor));
  }
  part.extra = adjoint<Complex>(random_forms(columns, rows - columns, random));
  scale<Complex>(1 / std::sqrt(static_cast<double>(columns)), part.extra);
}

Index Homotopy::point_size() const {
  Index size = m_ + 1;
  for (const Part &part : parts_)
    size += part.columns;
  return size;
}

Point Homotopy::start(Index path) const {
  Vector<Index> choices;
  for (const Start &own : starts_) {
    choices.push_back(path % static_cast<Index>(own.paths));
    path /= static_cast<Index>(own.paths);
  }
  return start_of(choices);
}

Point Homotopy::random_start(Random &random) const {
  Vector<Index> choices;
  for (const Start &own : starts_)
    choices.push_back(random.below(static_cast<Index>(own.paths)));
  return start_of(choices);
}

/// A number chooses for each condition one row, and one root of unity w, where a = w b.
Point Homotopy::start_of(const Vector<Index> &choices) const {
  Random random(22);
  Point point = random.vector<Complex>(point_size());
  Matrix<Complex> forms(m_ + 1, m_ + 1);
  Index next = 0;
  for (Index i = 0; i < length(parts_); ++i) {
    const Start &own = starts_[i];
    Index choice = choices[i];
    Vector<Complex> roots;
    for (Index k = 0; k < parts_[i].conditions(); ++k, choice /= own.degree)
      roots.push_back(
          std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(choice % own.degree) /
                              static_cast<double>(own.degree)));
    // The combinatorial number system.
    for (Index k = length(roots), r = parts_[i].rows - 1; k > 0; --k, --r, ++next) {
      while (r >= k && binomial(r, k) > static_cast<double>(choice))
        --r;
      choice -= r >= k ? static_cast<Index>(binomial(r, k)) : 0;
      for (Index j = 0; j <= m_; ++j)
        forms(next, j) = own.a(j, r) - roots[k - 1] * own.b(j, r);
    }
  }
  Tuple z(m_ + 1);
  z[m_] = 1;
  for (Index j = 0; j <= m_; ++j)
    forms(m_, j) = point[j];
  DenseLu<Complex>(std::move(forms)).solve(z);
  std::copy(z.begin(), z.end(), point.begin());
  return point;
}

Guess Homotopy::guess(const Point &point) const {
  Guess guess;
  for (Index j = 1; j <= m_; ++j)
    guess.value.push_back(point[j] / point[0]);
  if (!all_finite<Complex>(guess.value))
    return {};
  auto next = point.begin() + m_ + 1;
  for (const Part &part : parts_) {
    guess.right.emplace_back(next, next + part.columns).resize(part.rows);
    next += part.columns;
  }
  return guess;
}

double step_seconds(const Vector<const Equation *> &equations) {
  constexpr double operations_per_second = 2.4e10;
  constexpr double per_function = 800; // its Taylor series, twice, with the cost of the loops
  constexpr double orders = series_order + 2;
  double operations = 0;
  for (const Equation *equation : equations) {
    const auto n = static_cast<double>(equation->size() + 1);
    const auto terms = static_cast<double>(present_terms(*equation).size());
    const double product = (equation->is_real() ? 4 : 8) * terms * n * n;
    const auto degree = static_cast<double>(total_degree(*equation));
    operations += 2 * (8 * n * n * n / 3 + product) + orders * (product + 8 * n * n) +
                  per_function * (terms + 3 * n) * (1 + std::log2(degree)) +
                  4 * orders * orders * terms * n;
  }
  return operations / operations_per_second;
}

/// The steps grow with the logarithm of the number of paths, which crowd each other.
double path_seconds(const Vector<const Equation *> &equations) {
  double digits = 1;
  for (const Equation *equation : equations)
    digits += std::log10(path_count(*equation));
  return 10 * digits * step_seconds(equations);
}

double tracker_bytes(const Vector<const Equation *> &equations) {
  double bytes = 0;
  for (const Equation *equation : equations) {
    const auto n = static_cast<double>(equation->size() + 1);
    const auto terms = static_cast<double>(present_terms(*equation).size());
    bytes += n * n * (sizeof(Pack) + 2 * sizeof(Complex) * terms) +
             sizeof(Pack) * (series_order + 1) * (terms + 8) * n;
  }
  return bytes;
}

} // namespace meptt::paths

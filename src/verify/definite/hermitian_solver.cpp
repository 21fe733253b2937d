#include "verify/definite/hermitian_solver.hpp"

#include "linalg/large_step.hpp"
#include "linalg/positive.hpp"
#include "linalg/products.hpp"
#include "support/random.hpp"
#include "verify/definite/structure.hpp"

namespace meptt::definite {
namespace {

/// Refinement must shrink an error by this factor. Anything below 1 would do in theory; the rest
/// allows for an estimate from two steps.
constexpr double slowest_contraction = 0.25;
/// A first step that leaves less than this of a random error needs no second. A direction that does
/// not contract would have to be missing from the random vector to hide below it.
constexpr double clear_contraction = 1e-8;
/// The backward error of a solve that needs no refinement.
constexpr double stable_residual = 50 * epsilon;

/// Replaces an error by what one step of refinement leaves of it, normalised. Returns the factor.
template <class T>
double contract(const TestedFactors<T> &factors, Vector<T> &error) {
  Vector<T> image = times(factors.matrix, error);
  factors.ldl->solve(image);
  axpy<T>(-1, image, error);
  return normalize<T>(error);
}

template <class T>
bool passes_test(const TestedFactors<T> &factors) {
  Vector<T> error = Random(11).vector<T>(factors.matrix.size());
  normalize<T>(error);
  const double first = contract(factors, error);
  return first <= clear_contraction || contract(factors, error) <= slowest_contraction;
}

/// The steps of refinement after which a solve is backward stable, row by row.
template <class T>
int needed_refinements(TestedFactors<T> &factors) {
  constexpr int most = 3;
  const Vector<T> b = times(factors.matrix, Random(12).vector<T>(factors.matrix.size()));
  for (factors.refinements = 0; factors.refinements < most; ++factors.refinements) {
    Vector<T> x = b;
    factors.solve(x);
    Vector<T> residual = times(factors.matrix, x);
    axpy<T>(-1, b, residual);
    Vector<double> sizes(b.size());
    factors.matrix.for_each([&](Index i, Index, auto value) { sizes[i] += magnitude(value); });
    for (Index i = 0; i < length(b); ++i)
      residual[i] /= sizes[i];
    if (norm<T>(residual) <= stable_residual * norm<T>(x))
      break;
  }
  return factors.refinements;
}

/// With all stored entries of a sparse matrix, which include its diagonal.
template <class T>
Sparse<T> plus_diagonal(const Coefficient &matrix, const Vector<double> &added) {
  Sparse<T> sum;
  sum.pattern.starts.resize(matrix.size() + 1);
  matrix.for_each([&](Index i, Index j, auto value) {
    sum.pattern.rows.push_back(i);
    sum.pattern.starts[j + 1] = length(sum.pattern.rows);
    sum.values.push_back(scalar_cast<T>(value) + (i == j && !added.empty() ? added[i] : 0));
  });
  return sum;
}

template <class T>
std::optional<TestedFactors<T>> tested(Coefficient matrix, const SparseSolver *sparse) {
  count_factorization();
  TestedFactors<T> factors{std::move(matrix), nullptr};
  if (sparse) {
    Vector<T> values;
    values.reserve(factors.matrix.stored_entries());
    factors.matrix.for_each([&](Index, Index, auto x) { values.push_back(scalar_cast<T>(x)); });
    factors.ldl = sparse->ldl(std::move(values));
  } else {
    factors.ldl = dense_ldl(factors.matrix.template dense<T>());
  }
  if (!factors.ldl || !passes_test(factors))
    return std::nullopt;
  return factors;
}

} // namespace

template <class T>
void TestedFactors<T>::solve(View<T> b) const {
  const Matrix<T> given = refinements > 0 ? Matrix<T>(b) : Matrix<T>();
  ldl->solve(b);
  for (int step = 0; step < refinements; ++step) {
    Matrix<T> excess(b.rows, b.cols);
    matrix.apply<T>(Op::none, b, excess);
    axpy<T>(-1, given, excess);
    ldl->solve(excess);
    axpy<T>(-1, excess, b);
  }
}

int clear_sign(const Equation &equation, Index l) {
  // A factorisation of a mesh costs as much as a product with this many times the entries of its
  // factors, or more.
  constexpr double cost_of_entry = 6;
  constexpr Index least_steps = 30, most_steps = 300;
  const Coefficient &matrix = equation.matrix(l);
  const double affordable = cost_of_entry * equation.factor_entries() /
                            static_cast<double>(matrix.stored_entries() + 4 * matrix.size());
  if (!equation.is_sparse() || affordable < least_steps)
    return 0;
  const Index steps = std::min(static_cast<Index>(affordable), most_steps);
  Vector<double> diagonal = vector_cast<double>(matrix.diagonal());
  const int sign = diagonal[0] < 0 ? -1 : 1;
  scale<double>(sign, diagonal);
  const auto apply = [&]<class T>(const Vector<T> &x, Vector<T> &y) {
    matrix.apply<T>(Op::none, x, y);
    scale<T>(sign, y);
  };
  return (matrix.is_real() ? is_clearly_positive<double>(apply, diagonal, steps)
                           : is_clearly_positive<Complex>(apply, diagonal, steps))
             ? sign
             : 0;
}

/// Every combination of a sparse equation has the same stored entries.
HermitianSolver::HermitianSolver(const Equation &equation) : equation_(equation) {
  if (!equation.is_sparse())
    return;
  pattern_ =
      plus_diagonal<double>(equation.combination(Vector<double>(equation.terms())), {}).pattern;
  sparse_ = sparse_solver(pattern_);
}

bool HermitianSolver::is_positive(Index l) const {
  Vector<double> weights(equation_.terms());
  weights[l] = 1;
  return clear_sign(equation_, l) > 0 || negative(weights) == 0;
}

template <class T>
std::optional<TestedFactors<T>> HermitianSolver::factor(const Vector<double> &weights) const {
  auto factors = tested<T>(equation_.combination(vector_cast<T>(weights)), sparse_.get());
  if (factors && equation_.is_sparse() && factors->negative() > 0)
    factors->refinements = needed_refinements(*factors);
  if (factors)
    remember(weights, factors->negative());
  return factors;
}

template <class T>
std::optional<Index> HermitianSolver::count(const Vector<double> &weights,
                                            const Vector<double> &added) const {
  if (equation_.is_sparse()) {
    Coefficient matrix = equation_.combination(vector_cast<T>(weights));
    if (!added.empty())
      matrix = Coefficient(plus_diagonal<T>(matrix, added));
    if (const auto factors = tested<T>(std::move(matrix), sparse_.get()))
      return factors->negative();
    if (equation_.size() > largest_densified)
      return std::nullopt;
  }
  Matrix<T> matrix = equation_.dense(vector_cast<T>(weights));
  for (Index k = 0; k < length(added); ++k)
    matrix(k, k) += added[k];
  const auto ldl = dense_ldl(matrix); // Its pivoting needs no test.
  return ldl ? std::optional(ldl->negative()) : std::nullopt;
}

std::optional<Index> HermitianSolver::negative(const Vector<double> &weights) const {
  if (const std::lock_guard lock(mutex_); counts_.contains(weights))
    return counts_.at(weights);
  const auto result = negative(weights, {});
  if (result)
    remember(weights, *result);
  return result;
}

std::optional<Index> HermitianSolver::negative(const Vector<double> &weights,
                                               const Vector<double> &added) const {
  return equation_.is_real() ? count<double>(weights, added) : count<Complex>(weights, added);
}

void HermitianSolver::remember(const Vector<double> &weights, Index negative) const {
  const std::lock_guard lock(mutex_);
  counts_.emplace(weights, negative);
}

template struct TestedFactors<double>;
template struct TestedFactors<Complex>;
template std::optional<TestedFactors<double>> HermitianSolver::factor(const Vector<double> &) const;
template std::optional<TestedFactors<Complex>>
HermitianSolver::factor(const Vector<double> &) const;

} // namespace meptt::definite

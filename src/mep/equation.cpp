#include "mep/equation.hpp"

#include "linalg/dense_lu.hpp"
#include "linalg/graded.hpp"
#include "linalg/large_step.hpp"
#include "linalg/products.hpp"

namespace meptt {
namespace {

/// For each entry of a dense matrix: its sum, and the pivots, which outweigh the rest up to n =
/// 100.
constexpr double assembly_work = 100;

/// The union of the patterns and the diagonal.
Pattern common_pattern(const Vector<Coefficient> &matrices) {
  const Index n = matrices[0].size();
  Pattern sum;
  for (Index k = 0; k < n; ++k) {
    sum.rows.push_back(k);
    sum.starts.push_back(k + 1);
  }
  for (const Coefficient &matrix : matrices) {
    Pattern merged;
    merged.rows.reserve(std::max(length(sum.rows), matrix.stored_entries() + n));
    Index old = 0;
    const auto copy_before = [&](Index i, Index j) {
      for (Index column = merged.size(); column < j; ++column) {
        for (; old < sum.starts[column + 1]; ++old)
          merged.rows.push_back(sum.rows[old]);
        merged.starts.push_back(length(merged.rows));
      }
      for (; j < n && old < sum.starts[j + 1] && sum.rows[old] <= i; ++old)
        if (sum.rows[old] < i)
          merged.rows.push_back(sum.rows[old]);
    };
    matrix.for_each([&](Index i, Index j, auto) {
      copy_before(i, j);
      merged.rows.push_back(i);
    });
    copy_before(0, n);
    sum = std::move(merged);
  }
  sum.is_whole_diagonal = length(sum.rows) == n;
  return sum;
}

} // namespace

Equation::Equation(Vector<Coefficient> matrices)
    : matrices_(std::move(matrices)), terms_(1), size_(matrices_[0].size()),
      parameters_(length(matrices_) - 1) {
  for (Index j = 0; j < parameters_; ++j)
    terms_.push_back(Term::linear(j));
  analyse();
}

Equation::Equation(Vector<Coefficient> matrices, Vector<Term> terms, Index parameters,
                   Index extra_rows)
    : matrices_(std::move(matrices)), terms_(std::move(terms)), size_(matrices_[0].size()),
      parameters_(parameters), extra_rows_(extra_rows), is_linear_(false),
      is_polynomial_(std::all_of(terms_.begin(), terms_.end(),
                                 [](const Term &term) { return term.is_monomial(); })) {
  analyse();
}

Equation Equation::with(Vector<Coefficient> matrices) const {
  return is_linear_ ? Equation(std::move(matrices))
                    : Equation(std::move(matrices), terms_, parameters_, extra_rows_);
}

void Equation::analyse() {
  for (const Coefficient &matrix : matrices_)
    norms_.push_back(matrix.norm_bound());
  if (size_ > 32 && extra_rows_ == 0 &&
      std::all_of(matrices_.begin(), matrices_.end(),
                  [](const Coefficient &matrix) { return matrix.is_sparse(); }))
    plan_sparse_factorization();
}

void Equation::plan_sparse_factorization() {
  pattern_ = std::make_shared<Pattern>(common_pattern(matrices_));
  solver_ = sparse_solver(*pattern_);
  if (size_ <= 4000 && 4 * solver_->factor_entries() > static_cast<double>(size_ * size_)) {
    solver_.reset(); // With this much fill, the dense factorisation is faster.
    return;
  }
  if (std::shared_ptr<const Pattern> own = solver_->own_pattern())
    pattern_ = std::move(own);
  for (const Coefficient &matrix : matrices_) {
    Vector<std::int32_t> &positions = positions_.emplace_back();
    positions.reserve(matrix.stored_entries());
    Index position = 0;
    matrix.for_each([&](Index i, Index j, auto) {
      position = std::max(position, pattern_->starts[j]);
      while (pattern_->rows[position] < i)
        ++position;
      positions.push_back(static_cast<std::int32_t>(position - pattern_->starts[j]));
    });
  }
}

bool Equation::is_real() const {
  return std::all_of(matrices_.begin(), matrices_.end(),
                     [](const Coefficient &matrix) { return matrix.is_real(); }) &&
         (is_polynomial_ || std::all_of(terms_.begin(), terms_.end(),
                                        [](const Term &term) { return term.is_real(); }));
}

Vector<double> Equation::variations(const Tuple &lambda, const Vector<double> &sizes,
                                    const Vector<double> &offsets) const {
  Vector<double> list(terms_.size());
  for (Index l = 1; l < terms(); ++l)
    for (Index j = 0; j < parameters_; ++j)
      list[l] += offsets[j] * (terms_[l].is_monomial() ? terms_[l].slope(sizes, j)
                                                       : magnitude(terms_[l].slope(lambda, j)));
  return list;
}

Vector<double> Equation::uncertain_sizes(const Tuple &lambda) const {
  Vector<double> list = magnitudes(weights(lambda));
  for (Index l = 1; l < terms(); ++l)
    for (Index j = 0; j < parameters_ && !terms_[l].is_monomial(); ++j)
      if (lambda[j] != 0.0)
        list[l] += magnitude(lambda[j] * terms_[l].slope(lambda, j));
  return list;
}

double Equation::factor_entries() const {
  return solver_ ? solver_->factor_entries() : static_cast<double>(size_ * size_);
}

double Equation::factor_work() const {
  return solver_ ? solver_->factor_work()
                 : dense_work<double>(1, size_, size_, size_) + assembly_work * factor_entries();
}

Vector<double> Equation::envelope(const Vector<double> &sizes, const Vector<double> &x,
                                  Op op) const {
  Vector<double> image(size_);
  for (Index l = 0; l < terms(); ++l)
    if (sizes[l] > 0)
      matrices_[l].add_envelope(sizes[l], op, x, image);
  return image;
}

Matrix<double> Equation::envelope(const Tuple &weights) const {
  Matrix<double> sum(size_, size_);
  for (Index l = 0; l < terms(); ++l) {
    const double size = magnitude(weights[l]);
    matrices_[l].for_each([&](Index i, Index j, auto x) { sum(i, j) += size * magnitude(x); });
  }
  return extra_rows_ == 0 ? sum : Matrix<double>(sum.columns(0, columns()));
}

template <class T>
void Equation::products(const Vector<T> &x, Op op, Matrix<T> &result) const {
  if (result.rows() == 0)
    result = Matrix<T>(size_, length(matrices_));
  for (Index l = 0; l < length(matrices_); ++l)
    matrices_[l].apply<T>(op, x, result.column(l));
}

template <class T>
Matrix<T> Equation::apply(const Vector<T> &weights, In<T> x, Op op) const {
  Matrix<T> sum(size_, x.cols);
  Matrix<T> term(size_, x.cols);
  for (Index l = 0; l < length(matrices_); ++l)
    if (weights[l] != T(0) && !matrices_[l].is_zero()) {
      matrices_[l].apply<T>(op, x, term);
      axpy<T>(op == Op::none ? weights[l] : conjugate(weights[l]), term, sum);
    }
  return sum;
}

template <class T>
void Equation::assemble(const Vector<T> &weights, Matrix<T> &sum) const {
  for (Index l = 0; l < length(matrices_); ++l)
    if (weights[l] != T(0))
      matrices_[l].add_to(weights[l], sum);
}

template <class T>
Matrix<T> Equation::dense(const Vector<T> &weights) const {
  Matrix<T> sum(size_, size_);
  assemble(weights, sum);
  return sum;
}

template <class T>
Vector<T> Equation::sparse_values(const Vector<T> &weights) const {
  Vector<T> values(pattern_->rows.size());
  for (Index l = 0; l < length(matrices_); ++l) {
    const std::int32_t *position = positions_[l].data();
    matrices_[l].for_each([&](Index, Index j, auto value) {
      values[pattern_->starts[j] + *position++] += scalar_cast<T>(weights[l] * value);
    });
  }
  return values;
}

template <class T>
Coefficient Equation::combination(const Vector<T> &weights) const {
  if (solver_)
    return Coefficient(Sparse<T>{*pattern_, sparse_values(weights)});
  for (Index l = 0; l < length(matrices_); ++l)
    if (weights[l] != T(0) && !matrices_[l].is_sparse())
      return Coefficient(dense(weights));
  Vector<Entry<T>> entries;
  for (Index l = 0; l < length(matrices_); ++l)
    if (weights[l] != T(0))
      matrices_[l].for_each([&](Index i, Index j, auto value) {
        entries.push_back({i, j, scalar_cast<T>(weights[l] * value)});
      });
  return Coefficient(compress(size_, std::move(entries)));
}

template <class T>
std::unique_ptr<Factorization<T>> Equation::factor(const Vector<T> &weights) const {
  count_factorization();
  if (solver_)
    return solver_->factor(sparse_values(weights));
  count_work(operation_work<T> * assembly_work * factor_entries());
  if constexpr (is_complex<T>)
    if (extra_rows_ > 0)
      return std::make_unique<GradedFactorization>(Matrix<T>(dense(weights).columns(0, columns())),
                                                   Matrix<double>());
  if (size_ < 64)
    return std::make_unique<DenseLu<T>>(dense(weights));
  return std::get<LuPool<T>>(*pools_).factor(size_, [&](Matrix<T> &sum) {
    std::fill_n(sum.data(), size_ * size_, T(0));
    assemble(weights, sum);
  });
}

template <class T>
Index Equation::negative_pivots(const Vector<T> &weights) const {
  count_factorization();
  return solver_ ? solver_->negative_pivots(sparse_values(weights))
                 : meptt::negative_pivots(dense(weights));
}

bool is_real(const System &system) {
  return std::all_of(system.begin(), system.end(),
                     [](const Equation &equation) { return equation.is_real(); });
}

bool is_linear(const System &system) {
  return std::all_of(system.begin(), system.end(),
                     [](const Equation &equation) { return equation.is_linear(); });
}

bool is_polynomial(const System &system) {
  return std::all_of(system.begin(), system.end(),
                     [](const Equation &equation) { return equation.is_polynomial(); });
}

double backward_error(const System &system, const Tuple &value, const Factors &vectors, Op side) {
  double largest = 0;
  for (Index i = 0; i < length(system); ++i) {
    const Tuple weights = system[i].weights(value);
    const double residual = norm<Complex>(system[i].apply(weights, vectors[i], side));
    const double share = residual / (system[i].bound(weights) + least_normal);
    largest = std::isnan(share) ? infinity : std::max(largest, share);
  }
  return largest;
}

double tensor_size(const System &system) {
  double size = 1;
  for (const Equation &equation : system)
    size *= static_cast<double>(equation.size());
  return size;
}

template <class T>
using Lu = std::unique_ptr<Factorization<T>>;
#define MEPTT_INSTANTIATE(T)                                                                       \
  template void Equation::products(const Vector<T> &, Op, Matrix<T> &) const;                      \
  template Matrix<T> Equation::apply(const Vector<T> &, In<T>, Op) const;                          \
  template Matrix<T> Equation::dense(const Vector<T> &) const;                                     \
  template Coefficient Equation::combination(const Vector<T> &) const;                             \
  template Lu<T> Equation::factor(const Vector<T> &) const;                                        \
  template Index Equation::negative_pivots(const Vector<T> &) const;
MEPTT_INSTANTIATE(double)
MEPTT_INSTANTIATE(Complex)
#undef MEPTT_INSTANTIATE

} // namespace meptt

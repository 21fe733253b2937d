#include "solve/completed.hpp"

#include "linalg/products.hpp"
#include "mep/rounding.hpp"
#include "mep/singularity.hpp"
#include "mep/work.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

#include <numbers>

namespace meptt {
namespace {

/// Up to this order dense is quick, and also decides on Kronecker blocks of any size.
constexpr double least_completed_order = 300;
/// Each costs a few solves, and a dense column.
constexpr Index most_null_vectors = 64;
/// Of a null vector of one combination under each single matrix. It errs by the condition of that
/// combination on the rest of the space, which for a mesh is large.
constexpr double shared_residual = 1e3 * epsilon;

/// An orthonormal basis of the vectors that every matrix takes to 0, by deflated inverse iteration.
Matrix<Complex> shared_null_space(const Equation &equation, const Factorization<Complex> &lu,
                                  Op op) {
  const Index n = equation.size();
  Matrix<Complex> basis(n, 0);
  Random random(32);
  while (basis.cols() <= most_null_vectors) {
    Vector<Complex> x(n);
    for (int step = 0; step < 2; ++step) {
      // A null vector may be orthogonal to those of the other side, and a random one is not.
      axpy<Complex>(1 / std::sqrt(n), random.vector<Complex>(n), x);
      lu.solve(x, op);
      orthogonalize<Complex>(basis, x);
      normalize<Complex>(x);
    }
    const Matrix<Complex> products = equation.products(x, op);
    for (Index l = 0; l < equation.terms(); ++l)
      if (!(norm<Complex>(products.column(l)) <= shared_residual * equation.norm(l)))
        return basis;
    basis.append(x);
  }
  return basis;
}

/// The rows that elimination with partial pivoting takes.
Vector<Index> independent_rows(Matrix<Complex> basis) {
  Vector<Index> rows;
  for (Index k = 0; k < basis.cols(); ++k) {
    const Vector<double> sizes = magnitudes(basis.column_vector(k));
    // Of equal entries the first, so that the two sides of a symmetric equation agree.
    const double large = extent(sizes) / std::numbers::phi;
    const Index row = rows.emplace_back(
        std::find_if(sizes.begin(), sizes.end(), [&](double size) { return size >= large; }) -
        sizes.begin());
    for (Index j = k + 1; j < basis.cols(); ++j)
      axpy<Complex>(-basis(row, j) / basis(row, k), basis.column(k), basis.column(j));
  }
  return rows;
}

} // namespace

Completed::Completed(Context &given, Equation regular, Index nullity)
    : given_(given), nullity_(nullity) {
  system_.push_back(std::move(regular));
}

std::optional<Completed> Completed::of(Context &given) {
  const Equation &equation = given.system[0];
  if (given.system.size() > 1 || !has_pencil(given.system) || !equation.matrix(0).is_sparse() ||
      pencil_order(given.system) <= least_completed_order ||
      given.query.kind == Query::Kind::multi_index)
    return std::nullopt;
  constexpr Complex anywhere{-0.37, 0.29};
  auto lu = equation.factor(equation.weights(Tuple{anywhere}));
  const Vector<Index> columns = independent_rows(shared_null_space(equation, *lu, Op::none));
  const Vector<Index> rows = independent_rows(shared_null_space(equation, *lu, Op::adjoint));
  lu.reset();
  if (rows.empty() || rows.size() != columns.size() || length(rows) > most_null_vectors)
    return std::nullopt;
  Vector<Entry<Complex>> entries;
  equation.matrix(0).for_each([&](Index i, Index j, auto x) { entries.push_back({i, j, x}); });
  for (Index k = 0; k < length(rows); ++k)
    entries.push_back({rows[k], columns[k], equation.bound(Vector<double>(equation.terms(), 1.0))});
  Vector<Coefficient> matrices = equation.matrices();
  matrices[0] = Coefficient(compress(equation.size(), std::move(entries)));
  Equation regular = equation.with(std::move(matrices));
  if (is_always_singular(regular))
    return std::nullopt;
  return Completed(given, std::move(regular), length(rows));
}

std::string Completed::description() const {
  return text("the matrices share ", nullity_, " null vector", nullity_ > 1 ? "s" : "",
              ", which were fixed");
}

void Completed::solve(const std::function<void(Context &)> &method) {
  Context regular(system_, given_.query, given_.control);
  regular.warm_start = given_.warm_start;
  const auto carry_back = [&] {
    for (Eigenpair &pair : regular.found.take_all())
      given_.found.append(std::move(pair));
  };
  try {
    method(regular);
  } catch (const Stop &) {
    carry_back();
    throw;
  }
  carry_back();
}

} // namespace meptt

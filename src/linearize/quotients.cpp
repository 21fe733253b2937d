#include "linearize/quotients.hpp"

#include "linalg/graded.hpp"
#include "linalg/null_space.hpp"
#include "linalg/products.hpp"
#include "mep/function.hpp"
#include "mep/rounding.hpp"

#include <map>

namespace meptt::linearize {
namespace {

using Entries = Vector<Entry<Complex>>;

/// The rank of a block with more entries is not sought.
constexpr Index largest_ranked_block = 400 * 400;

/// Numbers the rows or the columns that are not zero; the others get -1.
Vector<Index> numbered(const Coefficient &matrix, bool by_columns, Index &count) {
  Vector<Index> numbers(matrix.size(), -1);
  count = 0;
  matrix.for_each([&](Index i, Index j, auto x) {
    if (Index &own = numbers[by_columns ? j : i]; magnitude(x) > 0 && own < 0)
      own = count++;
  });
  return numbers;
}

/// M = U V^H, where U has some of the columns of M. Each column beyond its rank would add a
/// solution at every pole.
struct LowRank {
  explicit LowRank(const Coefficient &matrix) {
    Index rows = 0;
    const Vector<Index> row_of = numbered(matrix, false, rows);
    Vector<Index> place = numbered(matrix, true, rank);
    Vector<Index> column_at(rank);
    for (Index j = 0; j < matrix.size(); ++j)
      if (place[j] >= 0)
        column_at[place[j]] = j;
    NullBasis<Complex> dependent;
    if (rank > 1 && rows * rank <= largest_ranked_block) {
      Matrix<Complex> block(std::max(rows, rank), rank);
      matrix.for_each([&](Index i, Index j, auto x) {
        if (magnitude(x) > 0)
          block(row_of[i], place[j]) = x;
      });
      dependent = dependencies(block);
    }
    for (const Index k : dependent.free)
      place[column_at[k]] = -1;
    rank = 0;
    for (Index j = 0; j < matrix.size(); ++j)
      if (place[j] >= 0)
        right.push_back({place[j] = rank++, j, 1});
    for (Index f = 0; f < length(dependent.free); ++f)
      for (Index k = 0; k < length(column_at); ++k)
        if (place[column_at[k]] >= 0 && dependent.basis(k, f) != 0.0)
          right.push_back(
              {place[column_at[k]], column_at[dependent.free[f]], -dependent.basis(k, f)});
    matrix.for_each([&](Index i, Index j, auto x) {
      if (place[j] >= 0)
        left.push_back({i, place[j], x});
    });
  }

  Entries left, right; ///< U and V^H
  Index rank = 0;

private:
  /// The null vectors up to the rounding of each entry, with a row of the identity for each.
  static NullBasis<Complex> dependencies(const Matrix<Complex> &block) {
    Matrix<double> errors(block.rows(), block.cols(), magnitudes(block.entries()));
    scale<double>(epsilon, errors);
    NullBasis<Complex> null{null_bases(block, errors, clear_margin, block.cols() - 1).right, {}};
    Matrix<Complex> &basis = null.basis;
    for (Index f = 0; f < basis.cols(); ++f) {
      const Vector<double> sizes = magnitudes(basis.column_vector(f));
      const Index pivot = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
      scale<Complex>(1.0 / basis(pivot, f), basis.column(f));
      for (Index other = 0; other < basis.cols(); ++other)
        if (other != f)
          axpy<Complex>(-basis(pivot, other), basis.column(f), basis.column(other));
      null.free.push_back(pivot);
    }
    const auto margin = clear_margin * static_cast<double>(block.cols());
    for (Index f = 0; f < basis.cols(); ++f) {
      const Vector<Complex> x = basis.column_vector(f);
      const Vector<double> allowed = multiply_vector<double>(errors, magnitudes(x));
      const Vector<Complex> residual = multiply_vector<Complex>(block, x);
      for (Index i = 0; i < block.rows(); ++i)
        if (!(magnitude(residual[i]) <= margin * allowed[i]))
          return {};
    }
    return null;
  }
};

Index quotient_degree(const TermFunction &f) {
  const auto [p, q] = f.quotient();
  return std::max(length(p), length(q)) - 1;
}

/// Collects the entries of one equation, as those of A and of the B.
class EnlargedEquation {
public:
  EnlargedEquation(const Equation &equation, const Vector<double> &units)
      : columns(equation.columns()), m_(equation.parameters()),
        extra_rows_(equation.conditions() - 1) {
    Vector<double> inverse_units = units;
    for (double &unit : inverse_units)
      unit = 1 / unit;
    for (Index l = 0; l < equation.terms(); ++l) {
      const Term &term = equation.term(l);
      if (term.function() && term.function()->is_rational()) {
        add_quotient(*term.function(), equation.matrix(l));
        continue;
      }
      Entries &own =
          term.function()
              ? functions.emplace_back(term.function()->in_units(inverse_units), Entries()).second
              : monomials[term.exponents(m_)];
      const double factor = term.factor_in(inverse_units);
      equation.matrix(l).for_each([&](Index i, Index j, auto x) {
        own.push_back({i, j, factor * x});
      });
    }
  }

  Coefficient matrix(Entries entries) const {
    std::erase_if(entries, [](const Entry<Complex> &entry) { return entry.value == 0.0; });
    const Index n = columns + extra_rows_;
    const bool is_full = length(entries) > n * n / 4; // Its storage then follows its values.
    const Coefficient sparse(compress(n, std::move(entries)));
    return is_full ? Coefficient(sparse.dense<Complex>()) : sparse;
  }

  std::map<Exponents, Entries> monomials;
  Vector<std::pair<TermFunction, Entries>> functions;
  Index columns;

private:
  void add_quotient(const TermFunction &f, const Coefficient &matrix) {
    const auto [p, q] = f.quotient();
    const Index degree = quotient_degree(f);
    Exponents exponents(m_);
    Entries &constant = monomials[exponents];
    if (degree == 0)
      return matrix.for_each([&, factor = -p[0] / q[0]](Index i, Index j, auto x) {
        constant.push_back({i, j, factor * x});
      });
    exponents[f.parameter()] = 1;
    Entries &linear = monomials[exponents];
    const LowRank parts(matrix);
    // Adds factor y_k[j] to a row of W, where y_degree is z times the one before.
    const auto add = [&](Index row, Index k, Index j, Complex factor) {
      const Index column = columns + std::min(k, degree - 1) * parts.rank + j;
      (k < degree ? constant : linear).push_back({row, column, k < degree ? factor : -factor});
    };
    const Index first_row = columns + extra_rows_;
    for (Index k = 0; k < length(p); ++k)
      for (const Entry<Complex> &entry : parts.left)
        add(entry.row, k, entry.column, -p[k] * entry.value);
    for (const Entry<Complex> &entry : parts.right)
      constant.push_back({first_row + entry.row, entry.column, -entry.value});
    for (Index j = 0; j < parts.rank; ++j) {
      for (Index k = 0; k < length(q); ++k)
        add(first_row + j, k, j, q[k]);
      for (Index k = 1; k < degree; ++k) {
        add(first_row + k * parts.rank + j, k, j, 1);
        linear.push_back({first_row + k * parts.rank + j, columns + (k - 1) * parts.rank + j, 1});
      }
    }
    columns += degree * parts.rank;
  }

  Index m_, extra_rows_;
};

} // namespace

Problem without_quotients(const System &system, const Vector<double> &units) {
  const Index m = system[0].parameters();
  Vector<EnlargedEquation> equations;
  Vector<Index> sizes;
  for (const Equation &equation : system)
    sizes.push_back(equations.emplace_back(equation, units).columns);
  Problem problem = length(system) == m ? Problem(sizes) : Problem::rectangular(m, sizes[0]);
  std::map<Exponents, Index> places;
  for (Index l = 0; l <= m; ++l)
    places[problem.exponents(l)] = l;
  for (Index i = 0; i < length(system); ++i) {
    EnlargedEquation &own = equations[i];
    for (Index l = 0; l <= m; ++l)
      own.monomials[problem.exponents(l)];
    for (auto &[exponents, entries] : own.monomials) {
      if (!places.contains(exponents))
        places[exponents] = problem.add_monomial(exponents);
      problem.set(i, places[exponents], own.matrix(std::move(entries)));
    }
    for (auto &[function, entries] : own.functions)
      problem.set(i, problem.add_function(function), own.matrix(std::move(entries)));
  }
  return problem;
}

double order_without_quotients(const System &system) {
  double order = 1;
  for (const Equation &equation : system) {
    Index size = equation.size();
    for (Index l = 1; l < equation.terms(); ++l) {
      Index rank = equation.size();
      if (const TermFunction *f = equation.term(l).function(); f && f->is_rational()) {
        numbered(equation.matrix(l), true, rank);
        size += rank * quotient_degree(*f);
      } else if (!f) {
        size += rank * std::max<Index>(equation.term(l).exponents(equation.parameters())[0] - 1, 0);
      }
    }
    order *= static_cast<double>(size);
  }
  return order;
}

} // namespace meptt::linearize

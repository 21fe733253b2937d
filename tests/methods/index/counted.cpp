// A result that says COUNTED is right: the index method against QZ, on the edge of its domain.
#include "gallery/gallery.hpp"
#include "linalg/eigen.hpp"
#include "linalg/products.hpp"
#include "tests/common/checks.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

/// Checks the problems make(sizes, random) at random targets, and returns the share that was
/// counted. With `lowest`, the target is 0 and the parameter is the last.
template <class Make>
double share_counted(Index problems, Make make, bool lowest = false) {
  double counted = 0;
  for (Index seed = 0; seed < problems; ++seed) {
    CAPTURE(seed);
    Random random(seed, 4);
    Vector<Index> sizes(2 + seed % 2);
    for (Index &n : sizes)
      n = 2 + random.below(seed % 2 == 0 ? 8 : 3);
    const Matrices matrices = make(sizes, random);
    const Problem problem = to_problem(matrices);
    const Vector<Tuple> tuples = all_tuples(matrices);
    const Index parameter = seed % 3 == 0 && !lowest ? 0 : problem.parameters() - 1;
    const double near = tuples.at(random.below(length(tuples)))[parameter].real();
    const double target = seed % 5 == 0   ? 1e3 * random.normal()
                          : seed % 5 == 1 ? 0
                                          : near + random.normal();
    const Options options =
        ask("index", 1 + random.below(lowest ? 4 : 10), lowest ? 0 : target, parameter);
    try {
      const Result result = solve(problem, options);
      if (result.claim == Completeness::searched)
        continue;
      check_wanted(result, tuples, options, 1e-6);
      ++counted;
    } catch (const Error &error) {
      CHECK(error.fault() == Fault::unsuitable);
    }
  }
  return counted / static_cast<double>(problems);
}

Index seed_from(Random &random) { return random.below(1 << 30); }

/// The coupled family with the weights of a second equation moved so that, for one choice of
/// vectors, the determinant of the first two equations is `margin`.
Matrices on_the_edge(const Vector<Index> &sizes, Random &random, double margin) {
  Matrices matrices = coupled(sizes, seed_from(random));
  for (Index i = 0; i < 2; ++i)
    for (Index l = 3; l <= length(sizes); ++l)
      scale<Complex>(0.01 * std::abs(margin), matrices[i][l]);
  matrices[0][2] = matrices[1][1] = {};
  for (Index i = 0; i < 2; ++i) {
    const Matrix<Complex> identity = Matrix<Complex>::identity(sizes[i]);
    const double lowest = hermitian_eigen(matrices[i][i + 1], 0, 1).values[0];
    axpy<Complex>(1 + margin / 2 - lowest, identity, matrices[i][i + 1]);
    scale<Complex>(-1, matrices[i][2 - i] = identity);
  }
  return matrices;
}

} // namespace

TEST_CASE("definite problems are counted") {
  CHECK(share_counted(60, [](const Vector<Index> &sizes, Random &random) {
          return coupled(sizes, seed_from(random), random.below(4) == 0);
        }) == 1);
}

TEST_CASE("barely definite problems are counted") {
  CHECK(share_counted(40, [](const Vector<Index> &sizes, Random &random) {
          return on_the_edge(sizes, random, std::pow(10.0, random.uniform(-6, -1)));
        }) > 0.9);
}

TEST_CASE("barely indefinite problems are refused") {
  CHECK(share_counted(40, [](const Vector<Index> &sizes, Random &random) {
          return on_the_edge(sizes, random, -std::pow(10.0, random.uniform(-7, -1)));
        }) == 0);
}

TEST_CASE("symmetric problems with random weights are right or refused") {
  const double share = share_counted(80, [](const Vector<Index> &sizes, Random &random) {
    Matrices matrices = coupled(sizes, seed_from(random));
    for (Index i = 0; i < length(sizes); ++i)
      for (Matrix<Complex> &matrix : matrices[i]) {
        const double centre = random.normal();
        const double width = random.uniform(0, 0.4);
        matrix = hermitian_matrix(sizes[i], centre - width, centre + width, random);
      }
    return matrices;
  });
  CHECK(share > 0.1);
  CHECK(share < 0.9);
}

TEST_CASE("diagonal problems in a hidden basis are right or refused") {
  const double share = share_counted(80, [](const Vector<Index> &sizes, Random &random) {
    Diagonals diagonals;
    for (const Index n : sizes) {
      Matrix<double> &rows = diagonals.emplace_back(n, length(sizes) + 1);
      for (Index l = 0; l < rows.cols(); ++l) {
        const double centre = random.normal();
        for (Index k = 0; k < n; ++k)
          rows(k, l) = centre + (l == 0 ? 3 : 0.3) * random.uniform(-1, 1);
      }
    }
    return hidden(diagonals, seed_from(random));
  });
  CHECK(share > 0.1);
  CHECK(share < 0.9);
}

TEST_CASE("convection is counted up to a cell Peclet number of 1, and not beyond") {
  for (const double peclet : {0.3, 1.5})
    CHECK(share_counted(20, [&](const Vector<Index> &sizes, Random &random) {
            Matrices matrices = coupled(sizes, seed_from(random));
            for (auto &equation : matrices)
              for (Index l = 0; l < length(equation); ++l)
                for (Index j = 0; j < equation[l].rows(); ++j)
                  for (Index i = 0; i < equation[l].rows(); ++i)
                    if (i != j)
                      equation[l](i, j) = l > 0 || std::abs(i - j) > 1
                                              ? 0
                                              : 2 * (peclet * static_cast<double>(j - i) - 1);
            return matrices;
          }) == (peclet < 1 ? 1 : 0));
}

TEST_CASE("definite B with an A that is neither symmetric nor a differential operator is refused") {
  CHECK(share_counted(20, [](const Vector<Index> &, Random &random) {
          const Index n = 9;
          Matrices matrices = coupled({n, n}, seed_from(random));
          for (auto &equation : matrices) {
            axpy<Complex>(std::pow(10.0, random.uniform(-8, 0)), gaussian_matrix(n, random),
                          equation[0]);
            for (Index l = 1; l < 3; ++l)
              for (Index j = 0; j < n; ++j)
                for (Index i = 0; i < n; ++i)
                  equation[l](i, j) *= i == j ? 1 : 0;
          }
          return matrices;
        }) == 0);
}

TEST_CASE("coarse collocation is counted until it is damaged") {
  const auto share = [](double least_damage, double most_damage) {
    return share_counted(
        15,
        [&](const Vector<Index> &, Random &random) {
          const Ode ode = gallery::mathieu(random.uniform(1.1, 2), 1, random.below(2) == 0,
                                           random.below(2) == 0);
          Matrices matrices = to_matrices(collocate(ode, 14));
          Matrix<Complex> &a = matrices[random.below(2)][0];
          axpy<Complex>(random.uniform(least_damage, most_damage),
                        gaussian_matrix(a.rows(), random), a);
          return matrices;
        },
        true);
  };
  CHECK(share(0, 1e-3) == 1);
  const double damaged = share(0.1, 30);
  CHECK(damaged > 0.1);
  CHECK(damaged < 0.9);
}

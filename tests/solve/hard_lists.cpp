// Badly scaled, defective and ill-conditioned problems: each must give the right list, and claim
// it.
#include "linalg/orthogonal.hpp"
#include "linalg/products.hpp"
#include "tests/common/checks.hpp"

#include <array>
#include <numbers>
#include <utility>

using namespace meptt;
using namespace meptt::test;

namespace {

using Square = Matrix<Complex>;
using std::numbers::pi;

Square band(Index n, double below, double middle, double above) {
  Square a(n, n);
  for (Index k = 0; k < n; ++k) {
    a(k, k) = middle;
    if (k > 0) {
      a(k, k - 1) = below;
      a(k - 1, k) = above;
    }
  }
  return a;
}

Square diagonal(const Vector<Complex> &entries) {
  Square a(length(entries), length(entries));
  for (Index k = 0; k < a.rows(); ++k)
    a(k, k) = entries[k];
  return a;
}

Square times(Complex factor, Square a) {
  scale<Complex>(factor, a);
  return a;
}

double cosine(Index k, Index n) {
  return std::cos(pi * static_cast<double>(k) / static_cast<double>(n + 1));
}

double chebyshev_point(Index k, Index n, double end) { return end / 2 * (1 - cosine(k, n - 2)); }

/// On n Chebyshev points of [0, end].
Square chebyshev_derivative(Index n, double end) {
  const auto weight = [&](Index k) {
    return (k % 2 == 0 ? 1.0 : -1.0) * (k % (n - 1) == 0 ? 2 : 1);
  };
  Square d(n, n);
  for (Index i = 0; i < n; ++i)
    for (Index j = 0; j < n; ++j)
      if (i != j) {
        d(i, j) = weight(i) / weight(j) / (chebyshev_point(i, n, end) - chebyshev_point(j, n, end));
        d(i, i) -= d(i, j);
      }
  return d;
}

/// det [lambda_2, lambda_0; lambda_0, 1] = 0, for three parameters.
Vector<Square> square_tie() {
  return {diagonal({0, -1}), band(2, 1, 0, 1), Square(2, 2), diagonal({1, 0})};
}

Options ask_all(const char *method = "auto") {
  Options options = ask(method, 1);
  options.question = Query::Kind::all;
  return options;
}

/// Each tuple is matched by one pair, parameter by parameter, to a relative tolerance.
void check_list(const Result &result, const Vector<Tuple> &tuples, double tolerance) {
  INFO(result.method << ": " << result.reason);
  CHECK(result.claim != Completeness::searched);
  CHECK(result.pairs.size() == tuples.size());
  for (const Tuple &tuple : tuples) {
    const auto matches = [&](const Eigenpair &pair) {
      for (Index j = 0; j < length(tuple); ++j)
        if (std::abs(pair.value[j] - tuple[j]) >
            tolerance * std::abs(tuple[j]) + (tuple[j] == 0.0 ? tolerance : 0))
          return false;
      return true;
    };
    CAPTURE(tuple[0]);
    CHECK(std::count_if(result.pairs.begin(), result.pairs.end(), matches) == 1);
  }
}

/// The pencil (a, b) in lambda_0 has just these values nearest to the target, with these
/// multiplicities. For m = 2 and 3, each further equation says that lambda_i - lambda_{i-1} is 1 or
/// 3 times `unit`.
void check_pencil(const Square &a, const Square &b, Complex target, const Vector<Complex> &values,
                  double tolerance = 1e-9, const Vector<Index> &multiplicities = {},
                  double unit = std::numbers::e) {
  for (Index m = 1; m <= 3; ++m) {
    CAPTURE(m);
    Matrices matrices{Vector<Square>(m + 1, Square(a.rows(), a.rows()))};
    matrices[0][0] = a;
    matrices[0][1] = b;
    Vector<Tuple> tuples;
    for (const Complex value : values)
      tuples.push_back({value});
    for (Index i = 1; i < m; ++i) {
      Vector<Square> &equation = matrices.emplace_back(m + 1, Square(2, 2));
      equation[0] = band(2, -unit, 2 * unit, -unit);
      equation[i] = band(2, 0, -1, 0);
      equation[i + 1] = band(2, 0, 1, 0);
      for (const Tuple &shorter : std::exchange(tuples, {}))
        for (const double step : {unit, 3 * unit})
          tuples.emplace_back(shorter).push_back(shorter.back() + step);
    }
    const Result result = solve(to_problem(matrices), ask("auto", length(tuples), target, 0));
    check_list(result, tuples, tolerance);
    for (const Eigenpair &pair : result.pairs) {
      const Index k =
          std::min_element(values.begin(), values.end(),
                           [&](Complex x, Complex y) {
                             return std::abs(x - pair.value[0]) < std::abs(y - pair.value[0]);
                           }) -
          values.begin();
      CHECK(pair.multiplicity == (multiplicities.empty() ? 1 : multiplicities[k]));
      CHECK(residual(matrices, pair) < 1e-11);
    }
  }
}

/// The product of lines c + a x + b y, as a determinant of order 6 in the monomials 1, x, y, x^2,
/// x y and y^2.
Vector<Square> cubic(const Vector<std::array<double, 3>> &lines) {
  Matrix<double> p(4, 4);
  p(0, 0) = 1;
  for (const auto &[c, a, b] : lines)
    for (Index i = 3; i >= 0; --i)
      for (Index j = 3; j >= 0; --j)
        p(i, j) = c * p(i, j) + (i > 0 ? a * p(i - 1, j) : 0) + (j > 0 ? b * p(i, j - 1) : 0);
  Vector<Square> w{Square::identity(6), Square(6, 6), Square(6, 6)};
  const std::array<std::pair<Index, Index>, 6> powers{
      {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}}};
  for (Index k = 0; k < 6; ++k) {
    const auto [i, j] = powers[k];
    w[0](0, k) = p(i, j);
    if (k >= 3)
      w[1](0, k) = -p(i + 1, j);
  }
  w[2](0, 5) = -p(0, 3);
  w[1](1, 0) = w[2](2, 0) = w[1](3, 1) = w[1](4, 2) = w[2](5, 2) = 1;
  return w;
}

/// Those of a beam's cubic element of length 1; the second times 420.
using Element = std::array<std::array<double, 4>, 4>;
constexpr Element bending{{{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}}};
constexpr Element inertia{
    {{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}}};

/// The stiffness and mass of a steel portal of four elements, clamped at one foot. Each other node
/// has the unknowns x, y and its angle. A penalty ties the x of the two upper corners.
std::pair<Square, Square> portal(double penalty) {
  constexpr double stretching = 2.1e11 * 3e-3, flexure = 2.1e11 * 8e-6, density = 23.5;
  const std::array<Complex, 4> members{{{0, 22.2}, {14.8, 0}, {14.8, 0}, {0, -22.2}}};
  Square k(15, 15), m(15, 15);
  for (Index e = 0; e < 4; ++e) {
    const double h = std::abs(members[e]);
    const Complex axis = members[e] / h;
    Square turn(6, 15), own_k(6, 6), own_m(6, 6);
    for (const Index end : {0, 3}) {
      turn(end, 3 * e + end) = turn(end + 1, 3 * e + end + 1) = axis.real();
      turn(end, 3 * e + end + 1) = axis.imag();
      turn(end + 1, 3 * e + end) = -axis.imag();
      turn(end + 2, 3 * e + end + 2) = 1;
      for (const Index other : {0, 3}) {
        own_k(end, other) = stretching / h * (end == other ? 1 : -1);
        own_m(end, other) = density * h / 6 * (end == other ? 2 : 1);
      }
    }
    const std::array<Index, 4> bent{1, 2, 4, 5};
    for (Index i = 0; i < 4; ++i)
      for (Index j = 0; j < 4; ++j) {
        const double lengths = std::pow(h, i % 2 + j % 2);
        own_k(bent[i], bent[j]) = flexure / (h * h * h) * bending[i][j] * lengths;
        own_m(bent[i], bent[j]) = density * h / 420 * inertia[i][j] * lengths;
      }
    axpy<Complex>(1, multiply<Complex>(turn, multiply<Complex>(own_k, turn), Op::adjoint), k);
    axpy<Complex>(1, multiply<Complex>(turn, multiply<Complex>(own_m, turn), Op::adjoint), m);
  }
  for (const Index i : {3, 9})
    for (const Index j : {3, 9})
      k(i, j) += i == j ? penalty : -penalty;
  return {Square(k.view().block(3, 3, 12, 12)), Square(m.view().block(3, 3, 12, 12))};
}

/// A free plate with the Lame constants 2 and 1, in n Legendre polynomials. The parameters are
/// z = ik, omega^2 and z^2, and the plate has the wavenumber `stretch` times k.
Vector<Square> plate(Index n, double stretch) {
  Square g(n, n);
  for (Index j = 0; j < n; ++j)
    for (Index i = j - 1; i >= 0; i -= 2)
      g(i, j) = 2 * std::sqrt(static_cast<double>((2 * i + 1) * (2 * j + 1)));
  const Square s = multiply<Complex>(g, g, Op::adjoint);
  Vector<Square> w(4, Square(2 * n, 2 * n));
  w[2] = Square::identity(2 * n);
  for (Index i = 0; i < n; ++i) {
    w[3](i, i) = 4 * stretch * stretch;
    w[3](n + i, n + i) = stretch * stretch;
    for (Index j = 0; j < n; ++j) {
      w[0](i, j) = s(i, j);
      w[0](n + i, n + j) = 4.0 * s(i, j);
      w[1](i, n + j) = stretch * (2.0 * g(i, j) - g(j, i));
      w[1](n + j, i) = -w[1](i, n + j);
    }
  }
  return w;
}

/// Teukolsky's equations for s = -2, m = 2 and the spin a, on n points and in 6 harmonics. The
/// parameters are omega, Lambda and omega^2.
Matrices kerr(Index n, double a) {
  constexpr double s = -2, m = 2;
  constexpr Index harmonics = 6;
  constexpr Complex i(0, 1);
  const double end = 1 / (1 + std::sqrt(1 - a * a));
  const Square d = chebyshev_derivative(n, end);
  const Square dd = multiply<Complex>(d, d);
  Vector<Square> radial{Square(n, n), Square(n, n), Square::identity(n), Square(n, n)};
  for (Index k = 0; k < n; ++k) {
    const double r = chebyshev_point(k, n, end);
    const double ar = a * r;
    for (Index j = 0; j < n; ++j) {
      radial[0](k, j) = r * r * (1 - 2 * r + ar * ar) * dd(k, j) +
                        2 * r * (1 + s - (i * m * a + s + 3.0) * r + 2 * ar * ar) * d(k, j);
      radial[1](k, j) = 2.0 * i * (1 + (a * a - 8) * r * r + 4 * ar * ar * r) * d(k, j);
    }
    radial[0](k, k) += 2 * ar * ar - 2 * r * (i * m * a + s + 1.0);
    radial[1](k, k) += 2.0 * (m * a + 2.0 * i * s) +
                       2 * r * (4 * m * a - 4.0 * i * (s + 2) + i * a * a) + 12.0 * i * ar * ar;
    radial[3](k, k) = a * a - 16 + 8 * (a * a - 4) * r + 16 * ar * ar;
  }
  Square levels(harmonics, harmonics);
  Square c(harmonics, harmonics);
  for (Index k = 0; k < harmonics; ++k) {
    const auto l = static_cast<double>(k + 2);
    levels(k, k) = (l - s) * (l + s + 1);
    c(k, k) = -m * s / (l * (l + 1));
    if (k > 0)
      c(k, k - 1) = c(k - 1, k) =
          std::sqrt((l * l - m * m) * (l * l - s * s) / (4 * l * l - 1)) / l;
  }
  return {radial,
          {levels, times(-2 * a * s, c), Square::identity(harmonics),
           times(a * a, multiply<Complex>(c, c))},
          square_tie()};
}

} // namespace

TEST_CASE("a damped chain may come in SI units") {
  constexpr Index n = 20;
  constexpr double omega = 1e7;
  Square a(2 * n, 2 * n);
  copy<Complex>(Square::identity(n), a.view().block(0, n, n, n));
  copy<Complex>(times(-omega * omega, band(n, -1, 2, -1)), a.view().block(n, 0, n, n));
  copy<Complex>(band(n, 0, -0.01 * omega, 0), a.view().block(n, n, n, n));
  Vector<Complex> values;
  for (const Index k : {1, 2})
    for (const double sign : {-1, 1})
      values.push_back(omega *
                       Complex(-0.005, sign * std::sqrt(2 - 2 * cosine(k, n) - 0.005 * 0.005)));
  check_pencil(a, Square::identity(2 * n), 0, values, 1e-9, {}, omega);
}

// The values of the next two are those of the same matrices in 60 digits.
TEST_CASE("a stiff link between massless nodes has a huge value, which is not infinite") {
  const std::array springs{1e3, 1e12, 1e3}, dashpots{1e3, 0.0, 1e3};
  Square a(6, 6);
  for (Index link = 0; link < 3; ++link) {
    a(link, 3 + link) = 1;
    for (Index i = std::max<Index>(link - 1, 0); i <= link; ++i)
      for (Index j = std::max<Index>(link - 1, 0); j <= link; ++j) {
        a(3 + i, j) -= i == j ? springs[link] : -springs[link];
        a(3 + i, 3 + j) -= i == j ? dashpots[link] : -dashpots[link];
      }
  }
  const Problem problem = to_problem({{a, diagonal({1, 1, 1, 0, 0, 1})}});
  check_list(solve(problem, ask("auto", 1, -2e9)), {{-1999999500.9999}}, 1e-10);
}

TEST_CASE("two penalties give a beam two values of its own, which are not copies") {
  constexpr Index n = 14;
  constexpr double h = 1.0 / 3;
  Square k(n, n), m(n, n);
  for (Index first = 0; first + 4 <= n; first += 2)
    for (Index i = 0; i < 4; ++i)
      for (Index j = 0; j < 4; ++j) {
        const double lengths = std::pow(h, i % 2 + j % 2);
        k(first + i, first + j) += 2e5 / (h * h * h) * bending[i][j] * lengths;
        m(first + i, first + j) += 8 * h / 420 * inertia[i][j] * lengths;
      }
  k(0, 0) += 1e20;
  k(n - 2, n - 2) += 1e20;
  for (const char *method : {"dense", "index"})
    check_list(solve(to_problem({{k, m}}), ask(method, 2, 6e20)),
               {{5.1908028001546266e20}, {5.195565315053619e20}}, 1e-10);
}

TEST_CASE("a stiff tie does not make the low modes of a damped frame one multiple value") {
  const auto [k, m] = portal(1e17);
  Square a(24, 24), b(24, 24);
  copy<Complex>(times(-1, k), a.view().block(0, 0, 12, 12));
  copy<Complex>(m, a.view().block(12, 12, 12, 12));
  copy<Complex>(times(1e-5, k), b.view().block(0, 0, 12, 12));
  copy<Complex>(m, b.view().block(0, 12, 12, 12));
  copy<Complex>(m, b.view().block(12, 0, 12, 12));
  const Problem problem = to_problem({{a, b}});
  // From 60 digits. Adding the penalty rounds the stiffness, which leaves three or four.
  for (const double frequency : {1.7263, 5.0675, 12.0785, 15.8448, 27.2451}) {
    const Complex value(0, frequency);
    const Result result = solve(problem, ask("auto", 1, value));
    check_list(result, {{value}}, 1e-2);
    CHECK(result.pairs.at(0).multiplicity == 1);
  }
}

TEST_CASE("one unknown may be 1e8 times the others") {
  for (Index seed = 0; seed < 4; ++seed) {
    Random random(seed);
    Square g = gaussian_matrix(10, random);
    const Complex target(0, 1e-3); // parts the conjugates
    Vector<Complex> values;
    for (const Tuple &tuple : sorted_by_distance(all_tuples({{g, Square::identity(10)}}), target))
      values.push_back(std::abs(tuple[0].imag()) < 1e-12 ? tuple[0].real() : tuple[0]);
    values.resize(5);
    scale<Complex>(1e8, g.column(1));
    scale<Complex>(1e-8, g.view().block(1, 0, 1, 10));
    check_pencil(g, Square::identity(10), target, values);
  }
}

TEST_CASE("large values stand beside a chain of infinite ones") {
  for (Index seed = 0; seed < 4; ++seed) {
    Random random(seed);
    Square b = diagonal({1, 0.5, 1e-6, 5e-7, 0, 0});
    b(4, 5) = 1;
    const Square u = qr(gaussian_matrix(6, random)).q;
    const Square v = qr(gaussian_matrix(6, random)).q;
    check_pencil(multiply<Complex>(u, v), multiply<Complex>(u, multiply<Complex>(b, v)), 0,
                 {1, 2, 1e6, 2e6}, 1e-7);
  }
}

TEST_CASE("a defective value comes once, with its multiplicity") {
  Square a = diagonal({1, 2, 3, 4, 1e4, 1e4});
  a(4, 5) = 1e4;
  check_pencil(a, Square::identity(6), 1e4, {1e4}, 1e-9, {2});
  check_pencil(Square(3, 3, {0, 0, -1, 1, 0, -3, 0, 1, -3}), Square::identity(3), 0, {-1}, 1e-9,
               {3});
}

TEST_CASE("collocation shows the defective values of y(0) = 0, y'(pi) = y'(0)") {
  constexpr Index n = 40;
  const Square d = chebyshev_derivative(n, pi);
  Square a = times(-1, multiply<Complex>(d, d));
  Square b = Square::identity(n);
  b(0, 0) = b(n - 1, n - 1) = 0;
  for (Index j = 0; j < n; ++j) {
    a(0, j) = j == 0 ? 1 : 0;
    a(n - 1, j) = d(n - 1, j) - d(0, j);
  }
  check_pencil(a, b, 0, {0, 4, 16, 36}, 1e-8, {1, 2, 2, 2});
}

TEST_CASE("two cubics meet in nine points, of which one is far away") {
  const Vector<std::array<double, 3>> first{{-1, 1, 1}, {2, 3, -1}, {3, 3, 2}};
  const Vector<std::array<double, 3>> second{{-2, 1, 1 + 0x1p-13}, {3, -1, 0}, {3, 0, 1}};
  Vector<Tuple> points;
  for (const auto &[c, a, b] : first)
    for (const auto &[f, d, e] : second)
      points.push_back({(b * f - c * e) / (a * e - b * d), (c * d - a * f) / (a * e - b * d)});
  const Result result = solve(to_problem({cubic(first), cubic(second)}), ask_all());
  check_list(result, points, 1e-9);
  CHECK(!result.singular);
}

TEST_CASE("a waveguide at a very low frequency keeps its tiny and its large values") {
  // The parameters are z, xi = z^2, and g_j with g_j^2 = -xi (xi + j q).
  constexpr double q = 1e-12;
  const Vector<Complex> s{q, 1, 100, 1e4};
  const Square none(2, 2);
  const Square one = Square::identity(2);
  const Square turn = band(2, 1, 0, -1);
  const Matrices matrices{
      {diagonal({0, -1}), band(2, 1, 0, 1), diagonal({1, 0}), none, none},
      {band(2, 0, 0, q), none, turn, one, none},
      {band(2, 0, 0, 2 * q), none, turn, none, one},
      {diagonal(s), Square(4, 4), band(4, 0, 1, 0), band(4, 0, 0.1, 0), band(4, 0, 0.2, 0)}};
  Vector<Tuple> tuples; // by fixed-point iteration, for each s and each choice of the roots
  for (const Complex own : s)
    for (Index signs = 0; signs < 8; ++signs) {
      const auto sign = [&](Index j) { return (signs >> j) % 2 == 0 ? 1.0 : -1.0; };
      Tuple t{0, own, 0, 0};
      for (int step = 0; step < 100; ++step) {
        for (const Index j : {1, 2})
          t[j + 1] =
              Complex(0, sign(j)) * t[1] * std::sqrt(1.0 + static_cast<double>(j) * q / t[1]);
        t[1] = own - 0.1 * t[2] - 0.2 * t[3];
      }
      t[0] = sign(0) * std::sqrt(t[1]);
      tuples.push_back(t);
    }
  for (const char *method : {"auto", "dense"})
    check_list(solve(to_problem(matrices), ask_all(method)), tuples, 1e-8);
}

TEST_CASE("a far from normal equation is no curve of solutions") {
  // A x = (lambda + mu) x and T y = (mu - lambda) y.
  const auto with = [](const Square &a) {
    const Square one = Square::identity(a.rows());
    return to_problem({{a, one, one}, {band(5, -1, 2, -1), band(5, 0, -1, 0), band(5, 0, 1, 0)}});
  };
  const auto tuples = [](const Vector<double> &sums) {
    Vector<Tuple> list;
    for (const double sum : sums)
      for (Index k = 1; k <= 5; ++k)
        list.push_back({sum / 2 - 1 + cosine(k, 5), sum / 2 + 1 - cosine(k, 5)});
    return list;
  };
  const Result chain = solve(with(band(8, 0, 0, 1)), ask("auto", 10));
  check_list(chain, tuples({0}), 1e-9);
  CHECK(!chain.singular);
  for (const Eigenpair &pair : chain.pairs) {
    CHECK(pair.multiplicity == 8);
    CHECK(pair.error[0] < 1e-12); // Rounding leaves the zeros of a triangular matrix as they are.
  }

  Vector<double> sums;
  for (Index k = 1; k <= 200; ++k)
    sums.push_back(1 + 2 * std::sqrt(6.0) * cosine(k, 200));
  Vector<Tuple> nearest = sorted_by_distance(tuples(sums), 0);
  nearest.resize(6);
  check_list(solve(with(band(200, 3, 1, 2)), ask("auto", 6)), nearest, 1e-8);
}

TEST_CASE("the regular eigenvalues of a singular problem may lie on its curve") {
  // mu (lambda + mu - 3) = 0 = mu (lambda - mu - 1)
  const Matrices flutter{{diagonal({0, 3}), diagonal({0, 1}), diagonal({1, 1})},
                         {diagonal({0, 1}), diagonal({0, 1}), diagonal({1, -1})}};
  const Result result = solve(to_problem(flutter), ask_all());
  check_list(result, {{2, 1}, {3, 0}, {1, 0}}, 1e-12);
  CHECK(result.singular);
}

TEST_CASE("model updating takes one pass") {
  constexpr Index n = 8;
  Random random(1);
  Matrices matrices(
      2, {gaussian_matrix(n, random), gaussian_matrix(n, random), gaussian_matrix(n, random)});
  for (Index i = 0; i < 2; ++i)
    axpy<Complex>(-2.0 - static_cast<double>(i), Square::identity(n), matrices[i][0]);
  const Result result = solve(to_problem(matrices), ask("auto", n * n));
  CHECK(length(result.pairs) == n * (n - 1));
  CHECK(result.claim == Completeness::exhaustive);
  CHECK(result.statistics.refinements <= n * n);
  for (const Eigenpair &pair : result.pairs)
    CHECK(residual(matrices, pair) < 1e-11);
}

TEST_CASE("two plates at a tiny distance in k give a point of zero group velocity") {
  const Matrices matrices{plate(6, 1), plate(6, 1 + 1e-6), square_tie()};
  const Result result = solve(to_problem(matrices), ask("auto", 2, 32.5, 1));
  constexpr double k = 1.61203, square = 32.5779;
  check_list(result, {{{0, k}, square, -k * k}, {{0, -k}, square, -k * k}}, 2e-5);
  CHECK(!result.singular);
}

TEST_CASE("the ill-conditioned overtones of a black hole do not end the solve" *
          doctest::skip(is_sanitized)) {
  const Complex fundamental(0.532600, -0.080793);
  for (const Index n : {20, 30}) {
    CAPTURE(n);
    const Problem problem = to_problem(kerr(n, 0.7));
    for (const Index count : {1, 20}) {
      const Result result = solve(problem, ask("auto", count, fundamental, 0));
      INFO(result.reason);
      REQUIRE(length(result.pairs) == count);
      CHECK(std::abs(result.pairs[0].value[0] - fundamental) < 1e-6);
      CHECK((count > 1 || result.claim != Completeness::searched));
      CHECK(!result.singular);
    }
  }
}

TEST_CASE("a contour counts the flutter points that a census cannot tell apart" *
          doctest::skip(is_sanitized)) {
  constexpr Index n = 20;
  constexpr double h = 1.0 / (n + 1);
  const Square second = band(n, -1 / (h * h), 2 / (h * h), -1 / (h * h));
  Matrices matrices;
  for (const double damping : {0.02, -0.02})
    matrices.push_back({times({1, damping}, multiply<Complex>(second, second)), Square::identity(n),
                        band(n, 0.5 / h, 0, -0.5 / h)});
  const Options options = ask("auto", 2);
  const Result result = solve(to_problem(matrices), options);
  check_wanted(result, all_tuples(matrices), options, 1e-6);
  CHECK(result.claim != Completeness::searched);
}

TEST_CASE("strong convection leaves well-conditioned values, and only the wanted ones") {
  for (const auto &[n, peclet] : {std::pair(100, 0.5), std::pair(40, 0.8), std::pair(200, -0.3)}) {
    const Square a = band(n, -1 - peclet, 2, -1 + peclet);
    Vector<Complex> lowest;
    for (Index k = 1; k <= 6; ++k)
      lowest.emplace_back(2 - 2 * std::sqrt(1 - peclet * peclet) * cosine(k, n));
    check_pencil(a, Square::identity(n), 0, lowest);

    Options options = ask("auto", 1);
    options.question = Query::Kind::interval;
    options.lower = 0;
    options.upper = (lowest[4] + lowest[5]).real() / 2;
    const Result result = solve(to_problem({{a, Square::identity(n)}}), options);
    check_list(result, {{lowest[0]}, {lowest[1]}, {lowest[2]}, {lowest[3]}, {lowest[4]}}, 1e-12);
    for (const Eigenpair &pair : result.pairs)
      CHECK(pair.error[0] < 1e-12);
  }
}

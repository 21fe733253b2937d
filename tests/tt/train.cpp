// Each operation on trains against full arrays, through the C interface.
#include "linalg/orthogonal.hpp"
#include "tests/tt/handles.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

constexpr Index draws = 60;

Vector<Complex> core_of(const TrainHandle &x, const Vector<Index> &sizes, Index k) {
  const Vector<Index> r = ranks(x);
  Parts parts(r[k] * sizes[k] * r[k + 1]);
  require_ok(meptt_train_core(x.get(), k, parts.re.data(), parts.im.data(), length(parts.re)));
  return parts.joined();
}

TrainHandle from_full(const Vector<Index> &sizes, const Vector<Complex> &array, double tolerance) {
  const Parts parts(array);
  return make<meptt_train>(meptt_train_from_full, length(sizes), sizes.data(), parts.re.data(),
                           parts.im.data(), length(array), tolerance);
}

} // namespace

TEST_CASE("the first index of a train runs fastest") {
  const Vector<Index> sizes{2, 3};
  const Vector<double> factors{1, 2, 10, 100, 1000};
  const auto x =
      make<meptt_train>(meptt_train_rank_one, 2, sizes.data(), factors.data(), nullptr, 5);
  CHECK(full(x) == Vector<Complex>{10, 20, 100, 200, 1000, 2000});
}

TEST_CASE("a train gives back its shape, cores and entries") {
  for (Index seed = 0; seed < draws; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RandomTrain x(random_sizes(random), random);
    Vector<Index> sizes(meptt_train_modes(x.train.get()));
    require_ok(meptt_train_sizes(x.train.get(), sizes.data(), length(sizes)));
    CHECK(sizes == x.sizes);
    CHECK(ranks(x.train) == x.ranks);
    CHECK(meptt_train_is_real(x.train.get()) == static_cast<int>(is_real(x.values)));
    CHECK(error(full(x.train), x.array) < 1e-13);

    Vector<Complex> cores;
    Vector<Index> indices;
    const Index position = random.below(x.order);
    for (Index k = 0, rest = position; k < length(sizes); rest /= sizes[k++]) {
      const Vector<Complex> core = core_of(x.train, sizes, k);
      cores.insert(cores.end(), core.begin(), core.end());
      indices.push_back(rest % sizes[k]);
    }
    CHECK(cores == x.values);
    double re = 0, im = 0;
    require_ok(meptt_train_entry(x.train.get(), indices.data(), length(indices), &re, &im));
    CHECK(std::abs(Complex(re, im) - x.array[position]) < 1e-13);
  }
}

TEST_CASE("sums, multiples, dot products and norms of trains") {
  for (Index seed = 0; seed < draws; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RandomTrain x(random_sizes(random), random);
    const RandomTrain y(x.sizes, random);
    const Complex factor = random_values(1, seed % 2 == 1, random)[0];
    const auto multiple =
        make<meptt_train>(meptt_train_scale, y.train, factor.real(), factor.imag());
    Vector<Complex> expected = x.array;
    axpy<Complex>(factor, y.array, expected);
    CHECK(error(full(make<meptt_train>(meptt_train_add, x.train, multiple)), expected) < 1e-13);

    double re = 0, im = 0, size = 0;
    require_ok(meptt_train_dot(x.train.get(), y.train.get(), &re, &im));
    require_ok(meptt_train_norm(x.train.get(), &size));
    CHECK(size == doctest::Approx(norm<Complex>(x.array)).epsilon(1e-13));
    CHECK(std::abs(Complex(re, im) - dot<Complex>(x.array, y.array)) <
          1e-13 * size * norm<Complex>(y.array));

    // By way of the dot product, this would be 1e-8.
    const auto minus = make<meptt_train>(meptt_train_scale, x.train, -1, 0);
    double nothing = 1;
    require_ok(
        meptt_train_norm(make<meptt_train>(meptt_train_add, x.train, minus).get(), &nothing));
    CHECK(nothing < 1e-13 * size);
  }
}

TEST_CASE("orthogonalisation keeps the array and makes the cores orthonormal") {
  for (Index seed = 0; seed < draws; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RandomTrain x(random_sizes(random), random);
    const Index centre = random.below(length(x.sizes));
    const auto y = make<meptt_train>(meptt_train_orthogonalize, x.train, centre);
    CHECK(error(full(y), x.array) < 1e-13);
    const Vector<Index> r = ranks(y);
    for (Index k = 0; k < length(x.sizes); ++k) {
      const Matrix<Complex> tall(r[k] * x.sizes[k], r[k + 1], core_of(y, x.sizes, k));
      const Matrix<Complex> wide(r[k], x.sizes[k] * r[k + 1], tall.entries());
      const Matrix<Complex> gram = k < centre
                                       ? multiply<Complex>(tall, tall, Op::adjoint)
                                       : multiply<Complex>(wide, wide, Op::none, Op::adjoint);
      CHECK((k == centre || error(gram, Matrix<Complex>::identity(gram.rows())) < 1e-13));
    }
  }
}

TEST_CASE("rounding and the TT-SVD keep their error bound, with no more rank than it takes") {
  for (Index seed = 0; seed < draws; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const RandomTrain x(random_sizes(random), random);
    const auto twice = make<meptt_train>(meptt_train_add, x.train, x.train);
    const auto padded = make<meptt_train>(meptt_train_scale, twice, 0.5, 0);
    for (const double tolerance : {1e-12, 0.1, 0.5})
      for (const TrainHandle &y : {make<meptt_train>(meptt_train_round, padded, tolerance, 0),
                                   from_full(x.sizes, x.array, tolerance)}) {
        CHECK(error(full(y), x.array) <= tolerance);
        for (Index k = 1, rows = x.sizes[0]; k < length(x.sizes); rows *= x.sizes[k++]) {
          const Vector<double> s = svd(Matrix<Complex>(rows, x.order / rows, x.array)).s;
          const Index rank = ranks(y)[k];
          REQUIRE(rank <= length(s));
          const double tail = norm<double>(Vector<double>(s.begin() + rank - 1, s.end()));
          CHECK(tail > tolerance * norm<Complex>(x.array) / std::sqrt(x.sizes.size()));
        }
      }
    CHECK(error(full(from_full(x.sizes, x.array, 0)), x.array) < 1e-13);
  }
}

TEST_CASE("rounding to a rank is within the sum of the unfoldings' tails") {
  const Vector<Index> sizes{3, 5, 2, 4};
  Random random(1);
  const Vector<Complex> array = random_values(120, true, random);
  const auto x = make<meptt_train>(meptt_train_round, from_full(sizes, array, 0), 0, 3);
  CHECK(ranks(x) == Vector<Index>{1, 3, 3, 3, 1});
  double bound = 0;
  for (const Index rows : {15, 30}) {
    const Vector<double> s = svd(Matrix<Complex>(rows, 120 / rows, array)).s;
    bound = std::hypot(bound, norm<double>(Vector<double>(s.begin() + 3, s.end())));
  }
  CHECK(error(full(x), array) <= bound / norm<Complex>(array));
}

TEST_CASE("a zero train rounds to rank one") {
  const Vector<Index> sizes{2, 3, 2};
  const auto x =
      make<meptt_train>(meptt_train_round, from_full(sizes, Vector<Complex>(12), 0), 0, 0);
  CHECK(largest(ranks(x)) == 1);
  CHECK(full(x) == Vector<Complex>(12));
}

TEST_CASE("a random train follows its seed") {
  const Vector<Index> sizes{3, 4, 2}, bonds{1, 2, 3, 1};
  const auto draw = [&](Index seed) {
    return make<meptt_train>(meptt_train_random, 3, sizes.data(), bonds.data(), seed);
  };
  CHECK(ranks(draw(1)) == bonds);
  CHECK(full(draw(1)) == full(draw(1)));
  CHECK(full(draw(1)) != full(draw(2)));
  double mean = 0;
  for (Index seed = 0; seed < 1000; ++seed)
    mean += std::pow(norm<Complex>(full(draw(seed))), 2) / 1000;
  CHECK(std::abs(mean - 1) < 0.1);
}

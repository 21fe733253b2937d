// Block trains, frames and projections against the full frame matrix.
#include "mep/delta/delta.hpp"
#include "tests/common/oracle.hpp"
#include "tests/tt/handles.hpp"
#include "tt/leading_factors.hpp"
#include "tt/projection.hpp"

using namespace meptt;
using namespace meptt::test;

namespace {

template <class T>
Matrix<Complex> full_columns(const BlockTrain<T> &train) {
  Matrix<Complex> columns(length(full_array(train.column(0))), 0);
  for (Index c = 0; c < train.block().cols(); ++c)
    columns.append(vector_cast<Complex>(full_array(train.column(c))));
  return columns;
}

template <class T>
Matrix<Complex> frame_matrix(BlockTrain<T> train) {
  train.set_block(Matrix<T>::identity(train.block().rows()));
  return full_columns(train);
}

template <class T>
Matrix<T> random_block(Index rows, Index columns, Random &random) {
  return {rows, columns, random.vector<T>(rows * columns)};
}

} // namespace

TEST_CASE_TEMPLATE("a core move keeps the columns and an orthonormal frame", T, double, Complex) {
  Random random(1);
  BlockTrain<T> train(random_train<T>({3, 2, 4, 3}, {1, 2, 2, 2, 1}, random));
  train.set_block(random_block<T>(train.block().rows(), 2, random));
  const Matrix<Complex> columns = full_columns(train);
  for (const Direction direction : {Direction::right, Direction::left})
    while (train.can_move(direction)) {
      train.move(direction, {1e-14, any_rank, 1}, random);
      const Matrix<Complex> frame = frame_matrix(train);
      CHECK(error(full_columns(train), columns) < 1e-13);
      CHECK(error(multiply<Complex>(frame, frame, Op::adjoint),
                  Matrix<Complex>::identity(frame.cols())) < 1e-13);
    }
}

TEST_CASE_TEMPLATE("a core move truncates, and kicks within the rank limit", T, double, Complex) {
  // A block whose unfolding has the singular values 1, 1/2, 1/4, ... The larger one is sketched.
  for (const Index n : {8, 60}) {
    Random random(n);
    BlockTrain<T> start(random_train<T>({n, 2}, {1, 1, 1}, random));
    Matrix<T> block(n, n);
    for (Index k = 0; k < n; ++k)
      block(k, (k + 3) % n) = std::ldexp(1.0, static_cast<int>(-k));
    start.set_block(block);
    const auto moved = [&](const Truncation &truncation, Index rank, Index kept) {
      BlockTrain<T> train = start;
      train.move(Direction::right, truncation, random);
      CHECK(right_rank(train.core(0)) == rank);
      const double tail =
          std::sqrt((std::pow(4.0, -kept) - std::pow(4.0, -n)) / (1 - std::pow(4.0, -n)));
      CHECK(std::abs(error(full_columns(train), full_columns(start)) - tail) < 1e-10);
    };
    moved({0, 4, 0}, 4, 4);
    moved({0, 4, 1}, 4, 3);
    moved({0.3, 6, 2}, 4, 2);
    moved({0, 1, 1}, 1, 1);
  }
}

TEST_CASE_TEMPLATE("projections from cached environments match the frame", T, double, Complex) {
  const Vector<Index> sizes{3, 2, 4, 2};
  const Matrices matrices = gaussian(sizes, 5, is_complex<T>);
  const Matrix<Complex> delta = full_delta(matrices, 2);
  const TtOperator<T> op =
      delta_operator<T>(4, 2, [&](Index i, Index l) { return matrix_cast<T>(matrices[i][l]); });
  for (const Index rank : {1, 2, 6}) { // Low and high ranks extend the environments differently.
    Random random(rank);
    Frame<T> frame(random_train<T>(sizes, uniform_ranks(4, rank), random), {&op});
    for (const Direction direction : {Direction::right, Direction::left, Direction::right})
      while (frame.train().can_move(direction)) {
        const Projection<T> projection(frame.local(0));
        const Matrix<Complex> basis = frame_matrix(frame.train());
        const Vector<T> x = random.vector<T>(projection.size());
        const Vector<Complex> image = multiply_vector<Complex>(
            delta, multiply_vector<Complex>(basis, vector_cast<Complex>(x)));
        const Vector<Complex> expected = multiply_vector<Complex>(basis, image, Op::adjoint);
        Matrix<T> dense(projection.size(), projection.size());
        projection.add_to(1, dense);
        const Vector<T> ordered = projection.from_core_order(x);
        for (const Vector<T> &y : {projection.apply(ordered), multiply_vector<T>(dense, ordered)})
          CHECK(error(vector_cast<Complex>(projection.to_core_order(y)), expected) < 1e-12);
        frame.set_block(random_block<T>(projection.size(), 3, random));
        frame.move(direction, {0, rank, 1}, random);
      }
  }
}

TEST_CASE("the factors of a rank-one vector are recovered at every position") {
  Random random(2);
  Vector<Vector<Complex>> factors;
  for (const Index n : {3, 5, 1, 4})
    normalize<Complex>(factors.emplace_back(random.vector<Complex>(n)));
  BlockTrain<Complex> train(rank_one_train(factors));
  for (const Direction direction : {Direction::right, Direction::left})
    while (train.can_move(direction)) {
      train.move(direction, {1e-14, any_rank, 2}, random);
      const auto found = leading_factors(train, train.block().column_vector(0));
      for (Index k = 0; k < 4; ++k)
        CHECK(std::abs(dot<Complex>(found[k], factors[k])) > 1 - 1e-13);
    }
}

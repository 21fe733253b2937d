#include "tt/frame.hpp"

namespace meptt {

template <class T>
Frame<T>::Frame(Train<T> start, Vector<const TtOperator<T> *> operators)
    : train_(std::move(start)), operators_(std::move(operators)),
      left_(operators_.size(), Vector<Cached>(train_.modes())), right_(left_) {
  const Cached one = std::make_shared<const Environment<T>>(folded<T, 3>(Vector<T>{1}, {1, 1, 1}));
  for (Index index = 0; index < length(operators_); ++index)
    left_[index].front() = right_[index].back() = one;
}

template <class T>
void Frame<T>::move(Direction direction, const Truncation &truncation, Random &random,
                    Matrix<T> expansion) {
  const Index from = train_.position();
  train_.move(direction, truncation, random, std::move(expansion));
  // The environment that holds the core which now carries the block is out of date.
  for (Vector<Cached> &environments : direction == Direction::right ? right_ : left_)
    environments[from].reset();
}

template <class T>
LocalParts<T> Frame<T>::local(Index index) {
  const TtOperator<T> &a = *operators_[index];
  const Index position = train_.position();
  const auto complete = [&](Vector<Cached> &cache, Direction direction) -> const Environment<T> & {
    const auto step = static_cast<Index>(direction);
    Index k = position;
    while (!cache[k])
      k -= step;
    for (; k != position; k += step)
      cache[k + step] = std::make_shared<const Environment<T>>(
          extended(*cache[k], a[k], train_.core(k), direction));
    return *cache[position];
  };
  return {complete(left_[index], Direction::right), complete(right_[index], Direction::left),
          a[position]};
}

template class Frame<double>;
template class Frame<Complex>;

} // namespace meptt

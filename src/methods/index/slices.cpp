#include "methods/index/slices.hpp"

namespace meptt::index {
namespace {

/// An inertia within this many errors of a value may have it on either side.
constexpr double deciding_errors = 4;

} // namespace

void Slices::add_cut(double height, Index below) {
  if (std::none_of(values_.begin(), values_.end(), [&](const auto &value) {
        return std::abs(value.first - height) <= deciding_errors * value.second.error;
      }))
    cuts_.emplace(height, below);
}

void Slices::add_value(double height, Value value) {
  values_.emplace(height, value);
  const double radius = std::min(deciding_errors * value.error, farthest);
  cuts_.erase(cuts_.lower_bound(height - radius), cuts_.upper_bound(height + radius));
}

Vector<Slices::Slice> Slices::all() const {
  Vector<Slice> result;
  auto value = values_.begin();
  for (auto low = cuts_.begin(), high = std::next(low); high != cuts_.end(); ++low, ++high) {
    Index missing = high->second - low->second;
    for (; value != values_.end() && value->first < high->first; ++value)
      --missing;
    result.push_back({low->first, high->first, low->second, high->second, missing});
  }
  return result;
}

double Slices::clear_of_values(double height, double step) const {
  const auto pass = [&](const auto &value) {
    const double radius = deciding_errors * value.second.error + std::abs(step) / 2;
    if (std::abs(value.first - height) <= radius)
      height = value.first + std::copysign(radius + std::abs(step) / 2, step);
  };
  if (step > 0)
    std::for_each(values_.begin(), values_.end(), pass);
  else
    std::for_each(values_.rbegin(), values_.rend(), pass);
  return height;
}

definite::Interval Slices::enclosing(definite::Interval range) const {
  return {std::prev(cuts_.upper_bound(range.lower))->first, cuts_.lower_bound(range.upper)->first};
}

} // namespace meptt::index

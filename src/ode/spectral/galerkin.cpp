#include "ode/spectral/galerkin.hpp"

#include "linalg/products.hpp"
#include "support/error.hpp"

#include <map>
#include <numeric>

namespace meptt::spectral {
namespace {

/// An integral errs by a few roundings of its envelope, and one below that is 0.
constexpr double quadrature_roundings = 8;
/// Mirrored entries that differ by less than this share of their envelopes are equal.
constexpr double hermitian_share = 1e-13;
/// p is continuous where its limits agree to this.
constexpr double continuous_share = 1e-12;
/// Symmetry may cancel every other coefficient, so a few stand for the end of a series.
constexpr Index decay_terms = 3;
/// A value at an edge that is so many times every coefficient falls by exp(-50) across the element.
constexpr double layer_factor = 6;

bool has_parameters(const Vector<Summand> &condition) {
  return std::any_of(condition.begin(), condition.end(), [](auto &part) { return part.term > 0; });
}

Complex flux_ratio(const Vector<Complex> &left, const Vector<Complex> &right) {
  const Complex ratio = legendre_sum(right, -1) / legendre_sum(left, 1);
  return std::abs(ratio - 1.0) < continuous_share ? 1.0 : ratio;
}

} // namespace

double Expansion::share_at(Index end) const {
  double largest = least_normal, own = 0;
  for (const Vector<Vector<Complex>> &unknowns : series)
    for (const Vector<Complex> &terms : unknowns)
      largest = std::max(largest, extent(terms));
  for (const Vector<Complex> &terms : end == 0 ? series.front() : series.back())
    own = std::max(own, magnitude(legendre_end(terms, end)));
  return own / largest;
}

Vector<Decay> Expansion::decays() const {
  Vector<Decay> list(series.size());
  double largest = least_normal;
  for (Index n = 0; n < length(series); ++n)
    for (const Vector<Complex> &own : series[n]) {
      const double size = extent(own);
      largest = std::max(largest, size);
      for (const Index end : {0, 1})
        if (magnitude(legendre_end(own, end)) > layer_factor * size)
          list[n].layer = end;
      for (Index k = 1; k <= decay_terms; ++k) {
        list[n].last = std::max(list[n].last, magnitude(own[length(own) - k]));
        list[n].earlier = std::max(list[n].earlier, magnitude(own[2 * length(own) / 3 + 1 - k]));
      }
    }
  for (Decay &decay : list)
    decay = {decay.last / largest, decay.earlier / largest, decay.layer};
  return list;
}

Galerkin::Galerkin(Mesh mesh, Seam seam)
    : mesh_(std::move(mesh)), seam_(seam),
      rounding_factor_(quadrature_roundings + mesh_.accuracy() / epsilon) {
  const Operator &op = mesh_.op();
  for (Index u = 0; u < op.unknowns(); ++u)
    is_tau_ = is_tau_ || op.order(u) % 2 == 1;
  for (const EndNature &nature : mesh_.ends().natures)
    is_tau_ = is_tau_ || nature.needs_smoothness || nature.lacks_conditions;
  weigh();
  number();
  eliminate();
  Vector<Vector<Item>> items;
  for (Index l = 0; l < op.ode().terms(); ++l)
    items.push_back(integrate(l, false));
  add_conditions(items);
  for (Vector<Item> &own : items)
    own = merged(std::move(own));
  Vector<Vector<Item>> symmetric = items;
  const double factor = rounding_factor_;
  is_hermitian_ = !is_tau_ && std::all_of(symmetric.begin(), symmetric.end(),
                                          [&](Vector<Item> &own) { return symmetrise(own); });
  rounding_factor_ = is_hermitian_ ? rounding_factor_ : factor;
  for (Index l = 0; l < length(items) && is_tau_; ++l) {
    Vector<Entry<double>> entries;
    for (const Item &item : items[l])
      entries.push_back({item.row, item.column, item.envelope});
    envelopes_.emplace_back(compress(order_, std::move(entries)));
  }
  for (Index l = 0; l < length(items); ++l)
    matrices_.push_back(to_matrix((is_hermitian_ ? symmetric : items)[l], l == 0 ? 1 : -1));
}

/// The weight is exp(integral of the drift) / p. Where the ends are coupled, a linear term in its
/// logarithm makes it suit their factor; that term is 0 if the problem is self-adjoint.
void Galerkin::weigh() {
  const Operator &op = mesh_.op();
  const Vector<Element> &elements = mesh_.elements();
  const bool has_weight = mesh_.has_weight(), is_flux = op.equation().flux_form;
  const Tuple terms = op.generic_terms();
  locals_.resize(elements.size());
  vertices_.resize(elements.size() + 1);
  Vector<Vector<Complex>> logs(elements.size(), {0.0});
  for (Index n = 0; n < length(elements); ++n) {
    if (has_weight) {
      logs[n] = legendre_integral(rule_for(elements[n].degree).series(mesh_.drift(elements[n])));
      scale<Complex>(elements[n].half(), logs[n]);
    }
    vertices_[n + 1].log_weight = vertices_[n].log_weight + legendre_sum(logs[n], 1).real();
    for (const Index v : {n, n + 1})
      vertices_[v].unit = std::min(vertices_[v].unit, elements[n].half());
  }
  const double width = mesh_.edge(1) - mesh_.edge(0);
  const std::optional<Complex> &coupling = mesh_.ends().coupling;
  const double trend = coupling && has_weight
                           ? (vertices_.back().log_weight + std::log(std::norm(*coupling))) / width
                           : 0;
  const Complex reference =
      op.diagonal(elements[0].values, length(elements[0].x) / 2, terms, 0, op.order(0));
  for (Index n = 0; n < length(elements); ++n) {
    const Element &element = elements[n];
    const GaussRule &rule = rule_for(element.degree);
    Local &local = locals_[n];
    const double middle = legendre_sum(logs[n], 0).real();
    local.log_weight =
        vertices_[n].log_weight + middle - trend * (element.centre() - mesh_.edge(0));
    vertices_[n].log_weight -= trend * (element.lower - mesh_.edge(0));
    Vector<Complex> leading(element.x.size());
    for (Index k = 0; k < length(element.x); ++k) {
      leading[k] = op.diagonal(element.values, k, terms, 0, op.order(0));
      double weight = std::exp(legendre_sum(logs[n], rule.x[k]).real() - middle -
                               trend * element.half() * rule.x[k]);
      for (const Index end : {0, 1})
        if (const double power = mesh_.ends().natures[end].weight_power; has_weight && power != 0)
          weight *= std::pow(std::abs(element.x[k] - op.edge(end)) / width, power);
      local.weights.push_back(has_weight ? weight / (is_flux ? reference : leading[k]) : 1.0);
    }
    if (is_flux)
      local.leading = rule.series(leading);
  }
  vertices_.back().log_weight -= trend * width;
}

void Galerkin::number() {
  const Operator &op = mesh_.op();
  offsets_ = {0};
  for (Index u = 0; u < op.unknowns(); ++u)
    offsets_.push_back(offsets_.back() + op.order(u));
  spare_tests_ = op.total_order() - length(mesh_.ends().conditions);
  for (Index n = 0; n < length(locals_); ++n) {
    locals_[n].first = raw_count_;
    locals_[n].first_test = tau_rows_;
    raw_count_ += op.unknowns() * (mesh_.elements()[n].degree + 1) - op.total_order();
    for (Index u = 0; u < op.unknowns(); ++u)
      tau_rows_ += test_count(n, u);
  }
  raw_count_ += op.total_order();
}

Index Galerkin::raw(Index end, Index u, Index derivative) const {
  return end * (raw_count_ - offsets_.back()) + offsets_[u] + derivative;
}

/// Each condition that a singular end lacks is one more test function next to it.
Index Galerkin::test_count(Index n, Index u) const {
  const Operator &op = mesh_.op();
  const Index end = mesh_.ends().natures[0].is_singular ? 0 : 1;
  Index count = mesh_.elements()[n].degree + 1 - op.order(u), left = spare_tests_;
  for (Index d = 0; d < op.highest_derivative() && n == end * (length(locals_) - 1); ++d)
    for (Index other = 0; other < op.unknowns(); ++other)
      if (d < op.order(other) && left-- > 0 && other == u)
        ++count;
  return count;
}

Vector<Galerkin::Link> Galerkin::trial_links(Index n, Index u) const {
  const Operator &op = mesh_.op();
  const Element &element = mesh_.elements()[n];
  const Local &local = locals_[n];
  const Index count = element.degree + 1, total = offsets_.back();
  Vector<Link> links;
  links.reserve(count);
  for (const Index end : {0, 1}) {
    const Vertex &vertex = vertices_[n + end];
    Complex factor = std::exp((local.log_weight - vertex.log_weight) / 2);
    for (Index d = 0; d < op.order(u); ++d) {
      // In the flux form, the unknown is the slope on the upper side of an edge.
      const bool may_jump = d == 1 && end == 1 && !local.leading.empty() && n + 1 < length(locals_);
      links.push_back(
          {local.first + end * (op.unknowns() * count - total) + offsets_[u] + d,
           may_jump ? factor * flux_ratio(local.leading, locals_[n + 1].leading) : factor});
      factor *= op.turn(element.centre()) * (element.half() / vertex.unit);
    }
  }
  const Index first = local.first + total + u * count - 2 * offsets_[u];
  for (Index k = 0; k < count - 2 * op.order(u); ++k)
    links.push_back({first + k, 1});
  return links;
}

/// In the raw unknowns, and in the units of the end at which the condition begins.
Vector<Galerkin::Link> Galerkin::condition_form(const Vector<Summand> &condition,
                                                Index term) const {
  const auto vertex_at = [&](Index end) { return vertices_[end * length(locals_)]; };
  Vector<Link> form;
  for (const Summand &part : condition) {
    if (part.term != term)
      continue;
    const Vertex vertex = vertex_at(part.end);
    Complex factor = part.factor * std::pow(vertex.unit, static_cast<double>(-part.derivative)) *
                     std::exp((vertex_at(condition[0].end).log_weight - vertex.log_weight) / 2);
    if (mesh_.op().equation().ends[0].is_periodic && !locals_[0].leading.empty() &&
        part.derivative == 1 && part.end == 0)
      factor *= flux_ratio(locals_.back().leading, locals_[0].leading);
    form.push_back({raw(part.end, part.unknown, part.derivative), factor});
  }
  return form;
}

/// Gauss and Jordan's elimination on the unknowns of the two ends. It takes the highest derivative
/// whose entry is not small.
void Galerkin::eliminate() {
  constexpr double derivative_bias = 16, upper_bias = 1.5;
  const Operator &op = mesh_.op();
  const Index total = offsets_.back(), gap = raw_count_ - 2 * total;
  Vector<double> bias(2 * total);
  for (Index u = 0; u < op.unknowns(); ++u)
    for (Index d = 0; d < op.order(u); ++d)
      bias[total + offsets_[u] + d] =
          upper_bias * (bias[offsets_[u] + d] = std::pow(derivative_bias, static_cast<double>(d)));
  const auto raw_of = [&](Index j) { return j < total ? j : j + gap; };
  Vector<Vector<Complex>> rows;
  Vector<Index> pivots, row_of(raw_count_, -1);
  for (const Vector<Summand> &condition : mesh_.ends().conditions) {
    if (has_parameters(condition) || seam_ == Seam::open)
      continue;
    Vector<Complex> row(2 * total);
    for (const auto &[index, share] : condition_form(condition, 0))
      row[index < total ? index : index - gap] += share;
    for (Index r = 0; r < length(rows); ++r)
      axpy<Complex>(-row[pivots[r]], rows[r], row);
    Index pivot = 0;
    for (Index j = 0; j < 2 * total; ++j)
      pivot = std::abs(row[j]) * bias[j] > std::abs(row[pivot]) * bias[pivot] ? j : pivot;
    scale<Complex>(1.0 / row[pivot], row);
    row[pivot] = 1;
    for (Vector<Complex> &earlier : rows)
      axpy<Complex>(-earlier[pivot], row, earlier);
    row_of[raw_of(pivot)] = length(rows);
    rows.push_back(std::move(row));
    pivots.push_back(pivot);
  }
  links_.resize(raw_count_);
  for (Index j = 0; j < raw_count_; ++j)
    if (row_of[j] < 0)
      links_[j] = {{order_++, 1}};
  for (Index r = 0; r < length(rows); ++r)
    for (Index j = 0; j < 2 * total; ++j)
      if (row_of[raw_of(j)] < 0 && rows[r][j] != 0.0)
        links_[raw_of(pivots[r])].push_back({links_[raw_of(j)][0].index, -rows[r][j]});
}

Vector<Galerkin::Item> Galerkin::integrate(Index term, bool is_gram) const {
  const Operator &op = mesh_.op();
  const Tuple terms = op.generic_terms();
  std::map<std::pair<Index, Index>, Vector<Index>> blocks; // the summands of each row and unknown
  for (Index c = 0; c < length(op.summands()); ++c)
    if (const Summand &part = op.summands()[c]; is_gram)
      blocks[{part.row, part.row}];
    else if (part.term == term)
      blocks[{part.row, part.unknown}].push_back(c);
  const bool is_tau = is_tau_ && !is_gram, has_weight = is_gram && mesh_.has_weight();
  Vector<Item> items;
  for (Index n = 0; n < length(locals_); ++n) {
    const Element &element = mesh_.elements()[n];
    const Local &local = locals_[n];
    const GaussRule &rule = rule_for(element.degree);
    const Index points = length(rule.x), count = element.degree + 1;
    const Complex step = op.turn(element.centre()) * element.half();
    for (const auto &[place, summands] : blocks) {
      const auto [row, u] = place;
      const ElementBasis &trial = mesh_.basis(u, element.degree);
      Matrix<Complex> image(points, count);
      Matrix<double> bound(points, count);
      Index band = 0; // the highest degree of a coefficient
      const auto add = [&](Index derivative, auto coefficient) {
        const Complex factor = step * std::pow(1.0 / step, static_cast<int>(derivative));
        Vector<Complex> values(points);
        for (Index k = 0; k < points; ++k)
          values[k] = local.weights[k] * coefficient(k);
        band = is_tau ? std::max(band, length(rule.series(values)) - 1) : points;
        for (Index k = 0; k < points; ++k) {
          const Complex own = factor * rule.weights[k] * values[k];
          values[k] = is_gram ? std::abs(own) : own;
        }
        const Vector<double> sizes = magnitudes(values);
        for (Index j = 0; j < count; ++j) {
          const double *basis = &trial.values[derivative](0, j);
          Complex *sums = &image(0, j);
          double *bounds = &bound(0, j);
          for (Index k = 0; k < points; ++k)
            sums[k] += values[k] * basis[k];
          for (Index k = 0; k < points; ++k)
            bounds[k] += sizes[k] * std::abs(basis[k]);
        }
      };
      if (is_gram)
        add(0, [&](Index k) {
          return has_weight ? op.diagonal(element.values, k, terms, 0, op.order(0)) : 1.0;
        });
      for (const Index c : summands)
        add(op.summands()[c].derivative, [&](Index k) { return element.values(k, c); });
      if (!local.leading.empty() && term == 0 && !is_gram) {
        const Vector<Complex> slope = legendre_derivative(local.leading);
        add(1, [&](Index k) { return legendre_sum(slope, rule.x[k]) / step; });
      }
      Matrix<double> test(is_tau ? rule.legendre.columns(0, test_count(n, row))
                                 : mesh_.basis(row, element.degree).values[0].view());
      Matrix<Complex> block(test.cols(), count);
      multiply_mixed(test, Op::transpose, image, block);
      std::transform(test.data(), test.data() + points * test.cols(), test.data(),
                     [](double x) { return std::abs(x); });
      const Matrix<double> envelope = multiply<double>(test, bound, Op::transpose);

      Index first_test = local.first_test;
      for (Index before = 0; before < row; ++before)
        first_test += test_count(n, before);
      const Vector<Link> rows = trial_links(n, row), columns = trial_links(n, u);
      Vector<Link> own_row(1, {0, 1});
      if (items.empty())
        items.reserve(locals_.size() * blocks.size() * count * count);
      for (Index j = 0; j < count; ++j)
        for (const Link &column : links_[columns[j].index])
          // Below the band an entry is a rounding error, which a rough adjoint would magnify.
          for (Index i = 0; i < std::min(block.rows(), std::max(j + 1, 2 * op.order(u)) + band);
               ++i) {
            own_row[0].index = first_test + i;
            for (const Link &link : is_tau ? own_row : links_[rows[i].index]) {
              const Complex own = is_tau ? 1.0 : is_gram ? std::conj(rows[i].share) : rows[i].share;
              const Complex factor = own * std::conj(link.share) * columns[j].share * column.share;
              items.push_back({link.index, column.index, factor * block(i, j),
                               magnitude(factor) * envelope(i, j)});
            }
          }
    }
  }
  return items;
}

/// Integration by parts would leave the highest derivative of the condition at its end, times a
/// lower one of the test function. The condition, added to that row with this factor, cancels it.
std::optional<Galerkin::Link> Galerkin::natural_row(const Vector<Summand> &condition) const {
  const Operator &op = mesh_.op();
  const Summand &top = *std::max_element(condition.begin(), condition.end(), [](auto &a, auto &b) {
    return std::pair(a.derivative, a.term) < std::pair(b.derivative, b.term);
  });
  const Index order = op.order(top.unknown), lower = order - 1 - top.derivative;
  Complex factor = 0;
  for (const Summand &part : condition)
    if (part.end != top.end)
      return std::nullopt;
    else if (part.unknown == top.unknown && part.derivative == top.derivative)
      factor += part.factor;
  if (top.term > 0 || lower >= top.derivative || op.has_parameters(top.unknown, order) ||
      factor == 0.0 || links_[raw(top.end, top.unknown, lower)].empty())
    return std::nullopt;
  const Index n = top.end * (length(locals_) - 1);
  const Element &element = mesh_.elements()[n];
  const Tuple terms = op.generic_terms();
  Vector<Complex> values = locals_[n].weights;
  for (Index k = 0; k < length(values); ++k)
    values[k] *= op.diagonal(element.values, k, terms, top.unknown, order);
  const Vertex &vertex = vertices_[n + top.end];
  const double side = top.end == 0 ? -1 : 1;
  return Link{raw(top.end, top.unknown, lower),
              -side * legendre_sum(rule_for(element.degree).series(values), side) *
                  std::exp(locals_[n].log_weight - vertex.log_weight) *
                  std::pow(-1 / vertex.unit, static_cast<double>(lower)) / factor};
}

/// A condition with parameters enters in the natural way if it can. Otherwise it takes the place of
/// the row of an unknown at its end, or has its own in the tau method.
void Galerkin::add_conditions(Vector<Vector<Item>> &items) {
  const Operator &op = mesh_.op();
  Vector<Index> taken;
  Index next_row = tau_rows_;
  for (const Vector<Summand> &condition : mesh_.ends().conditions) {
    if (!has_parameters(condition))
      continue;
    const auto is_free = [&](Index index) {
      return links_[index].size() == 1 &&
             std::find(taken.begin(), taken.end(), links_[index][0].index) == taken.end();
    };
    Vector<Link> rows;
    if (is_tau_) {
      rows = {{next_row++, 1}};
    } else if (const std::optional<Link> natural = natural_row(condition);
               natural && is_free(natural->index)) {
      const Link &link = links_[natural->index][0];
      rows = {{link.index, std::conj(link.share) * natural->share}};
    } else {
      for (const Index end : {condition[0].end, 1 - condition[0].end})
        for (Index shift = 0; shift < op.unknowns(); ++shift)
          for (Index u = (condition[0].unknown + shift) % op.unknowns(), d = 0; d < op.order(u);
               ++d)
            if (rows.empty() && is_free(raw(end, u, d)))
              rows = {{links_[raw(end, u, d)][0].index, 1}};
      require(!rows.empty(), "equation ", op.index(), ": its conditions are dependent");
      for (Vector<Item> &own : items)
        std::erase_if(own, [&](const Item &item) { return item.row == rows[0].index; });
    }
    taken.push_back(rows[0].index);
    for (Index l = 0; l < length(items); ++l)
      for (const Link &part : condition_form(condition, l))
        for (const Link &column : links_[part.index]) {
          const Complex value = rows[0].share * part.share * column.share;
          items[l].push_back({rows[0].index, column.index, value, magnitude(value)});
        }
  }
}

/// By columns, with each place once.
Vector<Galerkin::Item> Galerkin::merged(Vector<Item> items) const {
  Vector<Item> sorted(items.size());
  const auto sort_by = [&](Index Item::*key, const Vector<Item> &from, Vector<Item> &to) {
    Vector<Index> next(order_ + 1);
    for (const Item &item : from)
      ++next[item.*key + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Item &item : from)
      to[next[item.*key]++] = item;
  };
  sort_by(&Item::row, items, sorted);
  sort_by(&Item::column, sorted, items);
  Index count = 0;
  for (const Item &item : items)
    if (count > 0 && item.row == items[count - 1].row && item.column == items[count - 1].column) {
      items[count - 1].value += item.value;
      items[count - 1].envelope += item.envelope;
    } else {
      items[count++] = item;
    }
  items.resize(count);
  return items;
}

/// Of two mirrored entries, that with the smaller envelope is the more accurate, and replaces both.
bool Galerkin::symmetrise(Vector<Item> &items) {
  // The items of a row come in the order in which its column holds their mirror images.
  Vector<Index> next(order_ + 1);
  for (const Item &item : items)
    ++next[item.column + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  const auto is_at_end = [&](Index k) { return std::min(k, order_ - 1 - k) < offsets_.back(); };
  double worst = 0;
  for (Item &item : items) {
    const Index place = next[item.row]++;
    if (place >= length(items) || items[place].row != item.column ||
        items[place].column != item.row)
      return false;
    if (seam_ == Seam::open && is_at_end(item.row) && is_at_end(item.column))
      continue;
    Item &mirror = items[place];
    if (const double difference = magnitude(item.value - std::conj(mirror.value));
        difference != 0) {
      worst = std::max(worst, difference / (item.envelope + mirror.envelope));
      if (!(worst <= hermitian_share + mesh_.accuracy()))
        return false;
      item.value = item.row == item.column            ? item.value.real()
                   : item.envelope <= mirror.envelope ? item.value
                                                      : std::conj(mirror.value);
      mirror.value = std::conj(item.value);
    }
    // Both must be dropped, or neither.
    item.envelope = mirror.envelope = std::min(item.envelope, mirror.envelope);
  }
  rounding_factor_ = std::max(rounding_factor_, quadrature_roundings + worst / epsilon);
  return true;
}

Coefficient Galerkin::to_matrix(const Vector<Item> &items, double sign) const {
  Vector<Entry<Complex>> entries;
  entries.reserve(items.size());
  for (const auto &[row, column, value, envelope] : items) {
    require(is_finite(value), "equation ", mesh_.op().index(),
            ": the matrix overflows; rescale the interval or the coefficients");
    if (magnitude(value) > quadrature_roundings * epsilon * envelope)
      entries.push_back({row, column, sign * value});
  }
  return Coefficient(compress(order_, std::move(entries)));
}

double Galerkin::rounding_factor(const Tuple &terms, const Vector<Complex> &left,
                                 const Vector<Complex> &right) const {
  if (envelopes_.empty())
    return rounding_factor_;
  const auto form = [&](const Vector<Coefficient> &list) {
    Vector<double> image(order_);
    for (Index l = 0; l < length(list); ++l)
      list[l].add_envelope(magnitude(terms[l]), Op::none, magnitudes(right), image);
    return dot<double>(magnitudes(left), image);
  };
  return rounding_factor_ + form(envelopes_) / (form(matrices_) + least_normal);
}

Coefficient Galerkin::gram() const { return to_matrix(merged(integrate(0, true)), 1); }

Vector<Complex> Galerkin::seam_factors() const {
  Vector<Complex> factors;
  for (const Vector<Summand> &condition : mesh_.ends().conditions) {
    const Vector<Link> form = condition_form(condition, 0); // The upper end comes first.
    factors.push_back(-form[1].share / form[0].share);
  }
  return factors;
}

Expansion Galerkin::right(const Vector<Complex> &vector) const {
  const Operator &op = mesh_.op();
  Expansion expansion;
  for (Index n = 0; n < length(locals_); ++n) {
    const Index degree = mesh_.elements()[n].degree;
    expansion.scales.push_back(-locals_[n].log_weight / 2);
    expansion.series.emplace_back();
    for (Index u = 0; u < op.unknowns(); ++u) {
      Vector<Complex> own;
      own.reserve(degree + 1);
      for (const auto &[index, factor] : trial_links(n, u)) {
        own.emplace_back();
        for (const Link &link : links_[index])
          own.back() += factor * link.share * vector[link.index];
      }
      multiply_mixed(mesh_.basis(u, degree).series, Op::none, own,
                     expansion.series[n].emplace_back(degree + 1));
    }
  }
  return expansion;
}

Expansion Galerkin::left(const Vector<Complex> &vector) const {
  const Operator &op = mesh_.op();
  Expansion expansion = is_tau_ ? right(Vector<Complex>(order_)) : right(vector);
  for (Index n = 0; n < length(locals_); ++n) {
    const GaussRule &rule = rule_for(mesh_.elements()[n].degree);
    expansion.scales[n] = -expansion.scales[n];
    for (Index u = 0, first = locals_[n].first_test; u < op.unknowns();
         first += test_count(n, u++)) {
      Vector<Complex> &series = expansion.series[n][u], values(rule.x.size());
      if (is_tau_)
        std::copy_n(vector.begin() + first, test_count(n, u), series.begin());
      multiply_mixed(rule.legendre.columns(0, length(series)), Op::none, series, values);
      for (Index k = 0; k < length(values); ++k)
        values[k] *= std::conj(locals_[n].weights[k] * op.turn(mesh_.elements()[n].centre()));
      series = rule.series(values);
    }
  }
  return expansion;
}

} // namespace meptt::spectral

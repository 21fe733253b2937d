#include "solve/options.hpp"

#include "support/error.hpp"

namespace meptt {

void Options::require_parameters(Index m) const {
  require(settings.parameter < m, "option 'parameter' is ", settings.parameter,
          ", but the problem has the parameters 0 to ", m - 1);
  require(question != Query::Kind::tuple || length(target_tuple) == m, "the target tuple has ",
          length(target_tuple), " values, but m is ", m);
  require(question != Query::Kind::multi_index || length(multi_index) == m, "the multi-index has ",
          length(multi_index), " entries, but m is ", m);
  if (warm_start && !warm_start->empty())
    require(length(warm_start->front().value) == m, "the warm start has ",
            length(warm_start->front().value), " parameters, but m is ", m);
}

} // namespace meptt

// Everything that the user says about a solve, in the user's own units.
#pragma once

#include "mep/query.hpp"
#include "solve/option_table.hpp"

#include <memory>

namespace meptt {

struct Options {
  Settings settings = default_settings();

  Query::Kind question = Query::Kind::nearest;
  double lower = 0, upper = 0;       ///< for Kind::interval, and the real parts of Kind::region
  double im_lower = 0, im_upper = 0; ///< for Kind::region
  Tuple target_tuple;                ///< for Kind::tuple
  MultiIndex multi_index;            ///< for Kind::multi_index

  std::shared_ptr<const Vector<Guess>> warm_start; ///< may be null
  bool keeps_spare = false;                        ///< fills Result::spare
  /// If not, auto spends no time on a claim beyond the cheap ones, nor on a warning.
  bool is_claim_used = true;
  bool is_differentiated = true; ///< fills Result::sensitivities
  double most_work = infinity;   ///< for a named method, as Control::most_work

  /// Refuses options that do not suit a problem with m parameters.
  void require_parameters(Index m) const;
};

} // namespace meptt

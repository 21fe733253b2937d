// Classical separable problems. collocate(gallery::ellipsoid(), n) gives matrices.
// include/meptt/gallery.h says what the arguments and the parameters mean.
#pragma once

#include "ode/collocation/collocation.hpp"

namespace meptt::gallery {

/// The defaults are the paper's.
Ode ellipsoid(double x = 1, double y = 1.5, double z = 2, bool rho = false, bool sigma = false,
              bool tau = false);
Ode baer();
Ode mathieu(double a = 2, double b = 1, bool odd_in_x = false, bool odd_in_y = false);
Ode lame(double angle);
Ode four_point();
Ode h2plus(double distance, Index azimuthal = 0);

} // namespace meptt::gallery

function cases = test_odes()
  cases = localfunctions();
end

function equations = rectangle(s, varargin)
  % (0, pi) x (0, pi/2) with y' = 0 on top: lambda = k^2, and mu = k^2 + l^2 for odd l.
  equations = [meptt.equation([0, pi], 's', {s, 0}, varargin{:}), ...
               meptt.equation([0, pi / 2], 's', [1, -1], 'upper', 'neumann', varargin{:})];
end

function check_modes_of_a_rectangle()
  [modes, solution] = meptt.solve(rectangle(@(t) -1), 'count', 2);
  near(modes.values, [1 2; 4 5], 1e-9);
  assert(all(modes.resolved));
  near(meptt.zero_counts(solution, 2), [1, 0]);
  t = [0.3, 1.1; 2, 3];
  y = meptt.eigenfunction(solution, 2, 1, t);
  near(y, sin(2 * t), 0.02);
  near(meptt.eigenfunction(solution, 2, 1, t, 1) ./ y, 2 * cot(2 * t), 1e-6);
  near(meptt.eigenfunction(solution, 2, 1, []), []);
  fixed = meptt.solve(rectangle(-1, 'points', 20), 'count', 1, 'warm_start', solution);
  near(fixed.points, [20, 20]);
  one = meptt.solve(rectangle(@(t) int8(-1)), 'multi_index', [2, 1]);
  near([one.values, one.multi_indices], [9, 18, 2, 1], 1e-8);
  assert(strcmp(one.completeness, 'counted'));
  raises('meptt:argument', 'second output', @() meptt.eigenfunction(modes, 1, 1, 0));
  raises('meptt:argument', 'mode must be one of 1 to 2', @() meptt.zero_counts(solution, 3));
  raises('meptt:argument', 'equation must be', @() meptt.eigenfunction(solution, 1, 0, 0));
  raises('meptt:argument', 'equation 2', @() meptt.eigenfunction(solution, 1, 2, 3));
end

function check_other_ends()
  hydrogen = meptt.equation([0, Inf], 'scale', 2, 'p', @(t) t, 'q', 2, 'r', 2, ...
                            's', @(t) -2 * t, 'lower', 'bounded');
  near(values_of(meptt.solve(hydrogen, 'count', 1, 'target', -1)), -0.5, 1e-9);
  % exp(t) has y - y' = 0 everywhere.
  robin = meptt.equation([0, 1], 's', 1, 'lower', [1, -1], 'upper', [1, -1]);
  near(values_of(meptt.solve(robin, 'count', 1, 'target', 2)), 1, 1e-9);
end

function check_infinite_and_periodic_ends()
  well = meptt.equation([-Inf, Inf], 'r', @(t) 6 * sech(t)^2, 's', -1);
  bound = meptt.solve(well, 'count', 2, 'target', -Inf);
  near([bound.values; bound.continuum], [-4; -1; 0], 1e-7);
  ring = meptt.equation([0, 2 * pi], 's', -1, 'lower', 'periodic', 'upper', 'periodic');
  modes = meptt.solve(ring, 'count', 3, 'target', -1);
  near(modes.values, [0; 1; 1], 1e-8);
  assert(isempty(modes.continuum));
end

function check_complex_coefficients()
  for r = {2i, @(t) 2i}
    damped = meptt.equation([0, pi], 'r', r{1}, 's', -1);
    near(values_of(meptt.solve(damped, 'count', 2)), [1; 4] - 2i, 1e-8);
  end
end

function check_a_jump_in_flux_form()
  % With y = sin(k t) on the left and a multiple of sin(k (3 - t) / 2) on the right, y and p y' are
  % continuous if sin(k) cos(k) = 0.
  rod = meptt.equation([0, 3], 'p', @(t) 1 + 3 * (t > 1), 's', -1, 'flux_form', true, ...
                       'breakpoints', 1);
  near(values_of(meptt.solve(rod, 'count', 3)), ((1:3)' * pi / 2).^2, 1e-8);
end

function check_discretize()
  P = meptt.discretize(meptt.equation([0, pi], 's', -1), 24);
  near(size(P.A{1}), [22, 22]);
  near(min(abs(eig(P.A{1}, P.B{1}))), 1, 1e-9);
  near(values_of(meptt.solve(meptt.discretize(rectangle(-1), 20), 'count', 1)), [1, 2], 1e-9);
end

function value = lowest(varargin)
  result = meptt.solve(meptt.gallery(varargin{:}), 'count', 1, 'target', -2);
  value = result.values(2);
end

function check_gallery()
  near(lowest('h2plus', 2), -1.1026342145, 1e-9);
  near(2 * sqrt(lowest('mathieu', 2, 1) / 3), 1.88857793, 1e-8);
  near(lowest('random', 2, 4, 3), 1, 1e-9);
  P = meptt.discretize(meptt.gallery('four_point'), 8);
  near(size(P.B{3, 2}), [6, 6]);
  raises('meptt:argument', 'baer', @() meptt.gallery('bear'));
  raises('meptt:argument', '3 to 6', @() meptt.gallery('ellipsoid', 1));
end

function check_errors_of_equations()
  raises('my:own', 'bad', @() meptt.solve(rectangle(@(t) error('my:own', 'bad'))));
  refuses = @(pattern, varargin) ...
    raises('meptt:argument', pattern, @() meptt.solve(meptt.equation(varargin{:})));
  refuses('equation 1', [1, 0], 's', 1);
  refuses('equations, 1, not 2', [0, 1], 's', [1, 2]);
  refuses('lower end of equation 1', [0, 1], 's', 1, 'lower', 'free');
  refuses('no ''left''', [0, 1], 's', 1, 'left', 'neumann');
  refuses('r of equation 1', [0, 1], 's', 1, 'r', 'sin');
  refuses('must give one number', [0, 1], 's', @(t) [t, t]);
  refuses('equation 1', [0, 1], 's', @(t) NaN);
end

function check_terms_of_equations()
  ring = meptt.equation([0, 1], 's', -1, 'bloch', exp(0.5i));
  modes = meptt.solve(ring, 'count', 1);
  near(modes.values, 0.25, 1e-9);
  % u' + lambda^2 v = 0 = v' - u has u = sin(lambda t) and v = -cos(lambda t) / lambda.
  pair = meptt.equation([0, pi], 'monomials', 2, 'conditions', [1 1 1 0 0 1; 2 2 1 0 0 1], ...
                        'terms', [1 1 1 0 1; 1 2 0 2 1; 2 2 1 0 1; 2 1 0 0 -1]);
  [modes, solution] = meptt.solve(pair, 'count', 1, 'target', 2.1);
  near(modes.values, 2, 1e-9);
  near(meptt.eigenfunction(solution, 1, 1, 0, 0, 2), -0.5, 1e-8);
  barrier = meptt.equation([-Inf, Inf], 'rotation', 0.7, ...
                           'terms', {1, 1, 2, 0, 1; 1, 1, 0, 1, 1; 1, 1, 0, 0, @(t) t^2});
  modes = meptt.solve(barrier, 'count', 1);
  near(modes.values, -1i, 1e-9);
  raises('meptt:argument', '5 columns', @() meptt.solve(meptt.equation([0, 1], 'terms', [1 2])));
end

function cases = test_terms()
  cases = localfunctions();
end

function values = roots_with(a, term)
  % Those of a = z + f(z) near the real axis.
  result = meptt.solve(a, {1, 1}, 'terms', {term}, 'region', [-1, 20, -1, 1]);
  assert(~strcmp(result.completeness, 'searched'));
  values = result.values;
end

function check_each_kind_of_term()
  near(roots_with(0, meptt.exp_term(1)), -0.5671432904097838);
  near(roots_with(3, meptt.rational_term(2, [0, 1])), [1; 2]);
  near(roots_with(6, meptt.power_term([0, 1], 0.5)), 4);
  near(roots_with(6, meptt.power_term([0, 1], 0.5, 'cut', 3 * pi)), 9);
  near(roots_with(6, @(z) z^2), 2);
end

function check_terms_of_two_parameters()
  % lambda = exp(-lambda) and mu = lambda^2
  terms = {meptt.exp_term(-1, 'parameter', 1), [2, 0]};
  P = meptt.problem({0, 0}, {1, 0, -1, 0; 0, 1, 0, -1}, 'terms', terms);
  result = meptt.solve(P, 'parameter', 1, 'count', 1);
  near(result.values, 0.5671432904097838.^[1, 2]);
end

function check_failures_of_terms()
  raises('meptt:argument', 'terms\(1\).*NaN', @() roots_with(1, @(z) NaN));
  raises('meptt:argument', 'terms\(1\).*failed', @() roots_with(1, @(z) error('own')));
  raises('meptt:argument', 'parameter of terms', ...
         @() roots_with(1, meptt.exp_term(1, 'parameter', 2)));
  raises('meptt:argument', 'no option', @() meptt.exp_term(1, 'cut', 2));
  raises('meptt:argument', 'more rows than a rectangular', ...
         @() meptt.solve(ones(21, 16), {ones(21, 16), ones(21, 16)}, 'monomials', 2));
end

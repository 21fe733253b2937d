function term = rational_term(numerator, denominator, varargin)
  % RATIONAL_TERM The term p(z) / q(z), for the option 'terms'.
  %   meptt.rational_term(P, Q) takes coefficients from the constant term upward, unlike polyval.
  %   z is the last parameter, or the one that the option 'parameter' names. A root of q is never
  %   returned as an eigenvalue.
  %
  %   Example: 3 = z + 2 / z
  %       result = meptt.solve(3, {1, 1}, 'terms', {meptt.rational_term(2, [0, 1])}, 'all', true);
  %
  %   See also meptt.problem, meptt.exp_term, meptt.power_term.
  inputs = [meptt.internal.polynomial(numerator, 'the numerator'), ...
            meptt.internal.polynomial(denominator, 'the denominator')];
  term = meptt.internal.term('rational', inputs, varargin);
end

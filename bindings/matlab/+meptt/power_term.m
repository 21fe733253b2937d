function term = power_term(coefficients, exponent, varargin)
  % POWER_TERM The term p(z)^EXPONENT, for the option 'terms'.
  %   meptt.power_term(P, EXPONENT) takes coefficients from the constant term upward.
  %   With the option 'cut', the argument of p(z) lies in (cut - 2 pi, cut]; the default, pi, is
  %   the principal branch. z is the last parameter, or the one that the option 'parameter' names.
  %
  %   Example: 6 = z + sqrt(z)
  %       P = meptt.problem(6, {1, 1}, 'terms', {meptt.power_term([0, 1], 0.5)});
  %       result = meptt.solve(P, 'interval', [1, 20]);
  %
  %   See also meptt.problem, meptt.exp_term, meptt.rational_term.
  [cut, given] = meptt.internal.take_option(meptt.internal.option_pairs(varargin), 'cut');
  if isempty(cut)
    cut = pi;
  end
  inputs = [meptt.internal.polynomial(coefficients, 'the coefficients'), ...
            {meptt.internal.numbers(exponent, 1, 'the exponent', 'real'), ...
             meptt.internal.numbers(cut, 1, 'cut', 'real')}];
  term = meptt.internal.term('power', inputs, given(:)');
end

function term = exp_term(rate, varargin)
  % EXP_TERM The term exp(RATE * z), for the option 'terms'.
  %   meptt.exp_term(RATE) is a function of the last parameter, or of the one that the option
  %   'parameter' names. A delay tau has the rate -tau.
  %
  %   Example: the rightmost root of z = exp(-z)
  %       P = meptt.problem(0, {1, -1}, 'terms', {meptt.exp_term(-1)});
  %       result = meptt.solve(P, 'target', Inf, 'count', 1);
  %
  %   See also meptt.problem, meptt.rational_term, meptt.power_term.
  rate = meptt.internal.numbers(rate, 1, 'the rate', 'complex');
  term = meptt.internal.term('exp', {real(rate), imag(rate)}, varargin);
end

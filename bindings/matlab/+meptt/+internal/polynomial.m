function inputs = polynomial(coefficients, name)
  % The inputs re, im and length of a C function.
  if ~isvector(coefficients) || isempty(coefficients)
    error('meptt:argument', '%s must be a vector of at least one number', name);
  end
  values = meptt.internal.numbers(coefficients, numel(coefficients), name, 'complex');
  inputs = {real(values), imag(values), numel(values)};
end

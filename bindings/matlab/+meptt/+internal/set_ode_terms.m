function set_ode_terms(handle, i, equation, of)
  % Copies the terms and the conditions of equation i, which counts from 0.
  for line = lines_of(equation.terms, 5, ['terms', of])
    place = meptt.internal.numbers([line{1:4}], 4, ['the start of a line of terms', of], 'whole');
    [factor, f] = deal(1, line{5});
    if ~isa(f, 'function_handle')
      [factor, f] = deal(meptt.internal.numbers(f, 1, ['a coefficient', of], 'complex'), 1);
    end
    libmeptt('ode_add_term', handle, i, place(1) - 1, place(2) - 1, place(3), place(4) - 1, ...
             real(factor), imag(factor), f);
  end
  for line = lines_of(equation.conditions, 6, ['conditions', of])
    place = meptt.internal.numbers([line{1:5}], 5, ['the start of a condition', of], 'whole');
    factor = meptt.internal.numbers(line{6}, 1, ['the factor of a condition', of], 'complex');
    libmeptt('ode_add_to_condition', handle, i, place(1) - 1, place(2) - 1, place(3) - 1, ...
             place(4), place(5) - 1, real(factor), imag(factor));
  end
  rotation = [equation.rotation(:)', zeros(1, isscalar(equation.rotation))];
  rotation = meptt.internal.numbers(rotation, 2, ['the rotation', of], 'real');
  libmeptt('ode_set_rotation', handle, i, rotation(1), rotation(2));
  if ~isempty(equation.bloch)
    multiplier = meptt.internal.numbers(equation.bloch, 1, ['bloch', of], 'complex');
    libmeptt('ode_set_bloch', handle, i, real(multiplier), imag(multiplier));
  end
end

function lines = lines_of(table, width, name)
  % One column for each line.
  if isnumeric(table)
    table = num2cell(table);
  end
  if ~iscell(table) || ~isempty(table) && size(table, 2) ~= width
    error('meptt:argument', '%s must have %d columns', name, width);
  end
  lines = reshape(table, [], width)';
end

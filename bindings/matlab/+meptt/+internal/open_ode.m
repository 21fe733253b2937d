function handle = open_ode(equations)
  % Checks an array of meptt.equation, and copies it into the library.
  m = numel(equations);
  handle = libmeptt('ode_create', m);
  if isfield(equations, 'monomials')
    set_monomials(handle, {equations.monomials}, m);
  end
  for i = 1:m
    equation = equations(i);
    of = sprintf(' of equation %d', i);
    set_domain(handle, i - 1, equation, of);
    set_condition(handle, i - 1, 'LOWER_END', equation.lower, ['the lower end', of]);
    set_condition(handle, i - 1, 'UPPER_END', equation.upper, ['the upper end', of]);
    has_terms = isfield(equation, 'terms'); % An equation that version 0.2 saved lacks the field.
    if has_terms
      meptt.internal.set_ode_terms(handle, i - 1, equation, of);
    end
    if has_terms && ~isempty(equation.terms) && isempty(equation.s)
      equation.s = zeros(1, m);
    end
    set_coefficients(handle, i - 1, equation, m, of);
  end
end

function set_monomials(handle, lists, m)
  lists = lists(~cellfun('isempty', lists));
  if isempty(lists)
    return
  elseif ~isequal(lists{1}, lists{:})
    error('meptt:argument', 'the equations must have the same monomials');
  end
  further = size(lists{1}, 1);
  if ~isnumeric(lists{1})
    further = numel(lists{1});
  end
  zero = num2cell(zeros(m, m + further));
  blank = meptt.internal.open_problem(num2cell(ones(1, m)), zero, lists{1});
  libmeptt('ode_set_terms', handle, blank);
end

function set_domain(handle, i, equation, of)
  ends = meptt.internal.numbers(equation.domain, 2, ['the domain', of], 'real');
  if isempty(equation.scale)
    libmeptt('ode_set_interval', handle, i, ends(1), ends(2));
  elseif ends(2) == Inf
    libmeptt('ode_set_half_line', handle, i, ends(1), ...
             meptt.internal.numbers(equation.scale, 1, ['the scale', of], 'real'));
  else
    error('meptt:argument', 'the domain%s has a scale, so its upper end must be Inf', of);
  end
  if ~isequal(equation.points, 0)
    libmeptt('ode_set_points', handle, i, ...
             meptt.internal.numbers(equation.points, 1, ['points', of], 'whole'));
  end
  count = numel(equation.breakpoints);
  if count > 0
    t = meptt.internal.numbers(equation.breakpoints, count, ['the breakpoints', of], 'real');
    libmeptt('ode_set_breakpoints', handle, i, t, count);
  end
  if meptt.internal.numbers(equation.flux_form, 1, ['flux_form', of], 'whole')
    libmeptt('ode_set_flux_form', handle, i, 1);
  end
end

function set_condition(handle, i, side, condition, name)
  if isequal(condition, '')
    return
  elseif isnumeric(condition) && numel(condition) == 2
    weights = meptt.internal.numbers(condition, 2, name, 'real');
    libmeptt('ode_set_condition', handle, i, side, 'ROBIN', weights(1), weights(2));
  elseif ~iscell(condition) && ...
         any(strcmp(condition, {'dirichlet', 'neumann', 'bounded', 'periodic'}))
    libmeptt('ode_set_condition', handle, i, side, upper(char(condition)), 0, 0);
  else
    error('meptt:argument', ['%s must be ''dirichlet'', ''neumann'', ''bounded'', ', ...
                             '''periodic'' or [alpha, beta]'], name);
  end
end

function set_coefficients(handle, i, equation, m, of)
  s = equation.s;
  if isnumeric(s)
    s = num2cell(s);
  elseif ~iscell(s)
    s = {s};
  end
  if numel(s) ~= m
    error('meptt:argument', 's%s needs as many coefficients as there are equations, %d, not %d', ...
          of, m, numel(s));
  end
  coefficients = [{equation.p, equation.q, equation.r}, s(:)'];
  for c = 1:m + 3
    f = coefficients{c};
    if (isnumeric(f) || islogical(f)) && isscalar(f)
      f = full(double(f));
      if f == (c == 1) % the library's default
        continue
      end
    elseif ~isa(f, 'function_handle')
      names = {'p', 'q', 'r', sprintf('s{%d}', c - 3)};
      error('meptt:argument', '%s%s must be one number or a function handle', names{min(c, 4)}, of);
    end
    libmeptt('ode_set_coefficient_complex', handle, i, c - 4, f);
  end
end

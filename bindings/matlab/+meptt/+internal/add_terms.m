function add_terms(handle, terms, m)
  % Adds the entries of a cell: exponents, what meptt.exp_term and its like return, or functions.
  for k = 1:numel(terms)
    term = terms{k};
    name = sprintf('terms{%d}', k);
    if isa(term, 'function_handle')
      libmeptt('problem_add_function', handle, term);
    elseif isscalar(term) && all(isfield(term, {'kind', 'inputs', 'parameter'}))
      j = m - 1;
      if ~isempty(term.parameter)
        j = meptt.internal.index(term.parameter, m, ['the parameter of ', name]);
      end
      libmeptt(['problem_add_', term.kind], handle, j, term.inputs{:});
    else
      libmeptt('problem_add_monomial', handle, meptt.internal.numbers(term, m, name, 'whole'));
    end
  end
end

function [described, given] = split_arguments(list)
  % The problem, given as a struct or as A and B, and the pairs of options after it.
  if ~isempty(list) && isstruct(list{1})
    described = list{1};
    given = meptt.internal.option_pairs(list(2:numel(list)));
    for name = {'monomials', 'terms'}
      if any(strcmp(given(1, :), name{1}))
        error('meptt:argument', 'give ''%s'' to meptt.problem, or with A and B', name{1});
      end
    end
  elseif numel(list) >= 2 && ~ischar(list{2})
    given = meptt.internal.option_pairs(list(3:numel(list)));
    [monomials, given] = meptt.internal.take_option(given, 'monomials');
    [terms, given] = meptt.internal.take_option(given, 'terms');
    if ~isempty(terms) && ~isempty(monomials)
      error('meptt:argument', 'terms and monomials are two names for one list; give one of them');
    elseif ~isempty(terms)
      monomials = terms;
    end
    described = struct('A', list(1), 'B', list(2), 'monomials', {monomials});
  else
    error('meptt:argument', 'give A and B, a meptt.problem, or an array of meptt.equation');
  end
end

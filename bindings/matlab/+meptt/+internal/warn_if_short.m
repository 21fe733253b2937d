function warn_if_short(result)
  % Warns of a short list, and of a search that was not counted.
  if ~strcmp(result.status, 'ok')
    warning('meptt:incomplete', 'the list of %d pairs is short, or may be incomplete (%s): %s', ...
            size(result.values, 1), result.status, result.reason);
  elseif ~isempty(result.warning)
    warning('meptt:incomplete', '%s', result.warning);
  end
end

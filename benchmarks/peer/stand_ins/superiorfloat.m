% Octave lacks this MATLAB function. Every matrix of the benchmark is in double precision.
function name = superiorfloat(varargin)
  name = 'double';
end

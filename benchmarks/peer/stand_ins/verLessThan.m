% Octave's own function knows no package 'matlab'. This one selects the code for a recent MATLAB.
function older = verLessThan(varargin)
  older = false;
end

function [points, shape] = as_columns(x, dim)
% The points of X, one in each column, and the shape that their values are to have.
%
% X is one point, or has a point in each row, as most authors keep a population.

  if ~isnumeric(x) || ~isreal(x)
    error('mh:point', 'fobj takes real numbers');
  elseif ismatrix(x) && size(x, 2) == dim
    points = double(full(x.'));
    shape = [size(x, 1), 1];
  elseif ismatrix(x) && size(x, 1) == dim
    points = double(full(x));
    shape = [1, size(x, 2)];
  else
    error('mh:point', 'fobj takes points of %d numbers, not an array of size %s', ...
          dim, mat2str(size(x)));
  end
end

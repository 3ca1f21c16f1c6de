function mh_serve(optimizer, population, iterations)
% MH_SERVE  Makes an optimiser the command of an algorithm file, for `mh run`. It needs Octave.
%
%   MH_SERVE(@Mine, N) makes one run of
%       [score, position, curve] = Mine(N, iterations, lb, ub, dim, fobj)
%   with the bounds, budget and seed that mh sends. There are budget / N iterations, unless a third
%   argument gives their number. FOBJ takes one point, or one in each row.
%
%   Whatever Mine prints is dropped, because mh reads the standard output.
%
%   See also MH_RUN.

  if nargin < 3
    iterations = [];
  end
  if ~isequal(fscanf(stdin, 'mh-algorithm %d', 1), 1)
    error('mh:protocol', 'mh_serve must be started by mh, with version 1 of its protocol');
  end
  task = fscanf(stdin, '%f', 3);
  [dim, budget, seed] = deal(task(1), task(2), task(3));
  lb = fscanf(stdin, '%f', [1, dim]);
  ub = fscanf(stdin, '%f', [1, dim]);

  % Points go out through a copy of the standard output, so that evalc can take all the rest.
  channel = tmpfile();
  dup2(stdout, channel);
  fobj = @(x) evaluate(x, dim, channel);
  evalc('call_optimizer(optimizer, population, iterations, budget, seed, lb, ub, fobj)');
end

function values = evaluate(x, dim, channel)
  [points, shape] = as_columns(x, dim);
  count = size(points, 2);
  values = zeros(shape);
  if count == 0
    return;
  end
  fprintf(channel, 'batch %d\n', count);
  fprintf(channel, [repmat('%.17g ', 1, dim) '\n'], points);
  fflush(channel);
  answers = fscanf(stdin, '%f', count);
  if numel(answers) < count
    error('mh:budget', 'the budget is spent');
  end
  values(:) = answers;
end

function call_optimizer(optimizer, population, iterations, budget, seed, lb, ub, fobj)
% Runs an optimiser until it returns, or until FOBJ says that the budget is spent.
%
% What it returns is not used: only the points that it has evaluated count.

  if isempty(iterations)
    iterations = ceil(budget / population);
  end
  rng(seed);
  try
    optimizer(population, iterations, lb, ub, numel(lb), fobj);
  catch failure
    if ~strcmp(failure.identifier, 'mh:budget')
      rethrow(failure);
    end
  end
end

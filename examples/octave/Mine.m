function [score, position, curve] = Mine(N, iterations, lb, ub, dim, fobj)
% A plain differential evolution, written in the form that is usual in this field.

  X = lb + rand(N, dim) .* (ub - lb);
  values = zeros(N, 1);
  for i = 1:N
    values(i) = fobj(X(i, :));
  end

  curve = zeros(1, iterations);
  for t = 1:iterations
    for i = 1:N
      r = randperm(N, 3);
      mutant = X(r(1), :) + 0.5 * (X(r(2), :) - X(r(3), :));
      crossed = rand(1, dim) < 0.9;
      crossed(ceil(rand() * dim)) = true;
      trial = X(i, :);
      trial(crossed) = mutant(crossed);
      trial = min(max(trial, lb), ub);

      value = fobj(trial);
      if value <= values(i)
        X(i, :) = trial;
        values(i) = value;
      end
    end
    curve(t) = min(values);
  end

  [score, best] = min(values);
  position = X(best, :);
end

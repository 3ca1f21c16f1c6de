function mh_run(optimizer, suite, dim, varargin)
% MH_RUN  Runs an optimiser over a suite, and writes a file that `mh compare` reads.
%
%   MH_RUN(@Mine, 'cec2022', 10) makes the suite's usual runs of
%       [score, position, curve] = Mine(N, iterations, lb, ub, dim, fobj)
%   on each function. DIM may be [] for problems of fixed size. FOBJ takes one point, or one in each
%   row. It counts the evaluations, ends a run when its budget is spent, and keeps the best point.
%   A point outside the bounds is moved to the nearest bound first.
%
%   Options follow as names and values:
%     'functions'    the functions' numbers (all)
%     'runs'         the runs on each (the suite's)
%     'evaluations'  the budget of a run (the suite's)
%     'population'   N (30)
%     'iterations'   (budget / N)
%     'seed'         another one gives other runs (0)
%     'name'         the algorithm's name in the results (the function's)
%     'out'          the file (NAME_SUITE_DIM.csv), which must be new
%
%   See also MH_FUNC, MH_SERVE.

  options = read_options(optimizer, suite, dim, varargin);
  % Every mistake in the request shows before the first run.
  for number = options.functions
    info = mh_func('info', number, suite, dim);
  end
  if isfile(options.out)
    error('mh:run', '%s exists already: delete it, or give another ''out''', options.out);
  end
  [file, message] = fopen(options.out, 'w');
  if file < 0
    error('mh:run', 'cannot write %s: %s', options.out, message);
  end
  closer = onCleanup(@() finish(file));
  fprintf(file, 'algorithm,suite,function,dim,run,seed,budget,evaluations,value,error,violation,seconds\n');

  for number = options.functions
    info = mh_func('info', number, suite, dim);
    for run = 1:either(options.runs, info.runs)
      if ~isempty(info.instance)
        info = mh_func('info', number, suite, dim, run);
      end
      write_run(file, optimizer, suite, number, run, info, options);
    end
  end
end

function finish(file)
  fclose(file);
  clear('global', 'MH_RUN');
end

function write_run(file, optimizer, suite, number, run, info, options)
  global MH_RUN
  budget = either(options.evaluations, info.budget);
  seed = mod(options.seed * 1000003 + number * 10007 + run, 2^31 - 1);
  MH_RUN = struct('spent', 0, 'outside', 0, 'value', NaN, 'violation', Inf);
  mh_func('seed', seed);

  started = tic();
  fobj = @(x) evaluate(x, number, suite, info, budget);
  call_optimizer(optimizer, options.population, options.iterations, budget, seed, info.lb, info.ub, fobj);
  if MH_RUN.spent == 0
    error('mh:run', '%s never called fobj', options.name);
  elseif MH_RUN.outside > 0
    warning('mh:bounds', '%s:%d, run %d: %d points were outside the bounds, and were moved inside', ...
            suite, number, run, MH_RUN.outside);
  end
  distance = '';
  if ~isnan(info.minimum)
    distance = sprintf('%.17g', MH_RUN.value - info.minimum);
  end
  fprintf(file, '"%s",%s,%d,%d,%d,%d,%d,%d,%.17g,%s,%.17g,%.6f\n', strrep(options.name, '"', '""'), ...
          suite, number, info.dim, run, seed, budget, MH_RUN.spent, MH_RUN.value, distance, ...
          MH_RUN.violation, toc(started));
  if exist('OCTAVE_VERSION', 'builtin')
    fflush(file);
  end
end

function costs = evaluate(x, number, suite, info, budget)
% What the optimiser sees: the value plus 1e12 times the violation, and Inf for NaN.
  global MH_RUN
  [asked, shape] = as_columns(x, info.dim);
  count = min(size(asked, 2), budget - MH_RUN.spent);
  asked = asked(:, 1:count);
  points = min(max(asked, info.lb.'), info.ub.');
  MH_RUN.outside = MH_RUN.outside + sum(any(points ~= asked, 1));
  MH_RUN.spent = MH_RUN.spent + count;

  stepped = info.step > 0;
  if any(stepped)
    [low, high, step] = deal(info.lb(stepped).', info.ub(stepped).', info.step(stepped).');
    steps = min(round((points(stepped, :) - low) ./ step), floor((high - low) ./ step + 1e-9));
    points(stepped, :) = low + steps .* step;
  end
  [values, g] = mh_func(points, number, suite, info.instance);
  equalities = info.inequalities + 1:size(g, 1);
  g(equalities, :) = abs(g(equalities, :)) - info.tolerance;
  g(isnan(g)) = Inf;
  violations = sum(max(g, 0), 1);

  for k = find(~isnan(values))
    if isnan(MH_RUN.value) || violations(k) < MH_RUN.violation || ...
       (violations(k) == MH_RUN.violation && values(k) < MH_RUN.value)
      [MH_RUN.value, MH_RUN.violation] = deal(values(k), violations(k));
    end
  end
  if count < prod(shape)
    error('mh:budget', 'the budget is spent');
  end
  costs = reshape(values + 1e12 * violations, shape);
  costs(isnan(costs)) = Inf;
end

function options = read_options(optimizer, suite, dim, pairs)
  options = struct('functions', mh_func('functions', suite), 'runs', [], 'evaluations', [], ...
                   'population', 30, 'iterations', [], 'seed', 0, 'name', '', 'out', '');
  for k = 1:2:numel(pairs)
    if k == numel(pairs) || ~ischar(pairs{k}) || ~isfield(options, pairs{k})
      error('mh:run', 'options are names with values. The names are: %s', strjoin(fieldnames(options).', ', '));
    end
    options.(pairs{k}) = pairs{k + 1};
  end
  for name = {'runs', 'evaluations', 'population', 'iterations', 'seed'}
    count = options.(name{1});
    least = double(~strcmp(name{1}, 'seed'));
    if ~isempty(count) && ~(isnumeric(count) && isscalar(count) && count >= least && mod(count, 1) == 0)
      error('mh:run', '''%s'' must be a whole number of at least %d', name{1}, least);
    end
  end
  options.functions = unique(options.functions(:)).';
  options.name = either(options.name, regexp(func2str(optimizer), '^[\w.]+$', 'match', 'once'));
  if isempty(options.name)
    error('mh:run', 'give the algorithm a ''name''');
  end
  size_text = regexprep(sprintf('_%d', dim), '_$', '');
  options.out = either(options.out, [regexprep(options.name, '[^\w.-]', '_') '_' suite size_text '.csv']);
end

function value = either(value, default)
  if isempty(value)
    value = default;
  end
end

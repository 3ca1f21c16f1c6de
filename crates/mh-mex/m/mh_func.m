function varargout = mh_func(varargin)
% MH_FUNC  The benchmark functions of mh.
%
%   F = MH_FUNC(X, NUMBER) evaluates function NUMBER of CEC2017, as cec17_func does. Each COLUMN of
%   X is one point, and F is a row.
%
%   [F, G] = MH_FUNC(X, NUMBER, SUITE, INSTANCE) takes any suite, such as 'cec2022'. Only 'bbob' has
%   instances. G has a column for each point: the inequalities g <= 0, then the equalities h = 0.
%
%   INFO = MH_FUNC('info', NUMBER, SUITE, DIM, INSTANCE) has the fields name, dim, lb, ub, step (0
%   for a continuous variable), inequalities, equalities, tolerance, budget, runs, minimum (NaN if
%   it is not known) and instance (empty if there are none). A problem of fixed size needs no DIM.
%
%   NUMBERS = MH_FUNC('functions', SUITE) lists a suite's functions.
%
%   MH_FUNC('seed', SEED) restarts the noise of a noisy function.
%
%   See also MH_BUILD, MH_RUN.

  % The MEX file of the same name comes first, once it is there.
  error('mh:func', 'mh_func is not built yet: run mh_build');
end

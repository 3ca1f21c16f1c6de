function mh_build(profile)
% MH_BUILD  Builds mh_func, and puts it beside this file. It needs Rust's cargo.
%
%   MH_BUILD('dev') builds with another of cargo's profiles than 'release'.

  if nargin < 1
    profile = 'release';
  end
  here = fileparts(mfilename('fullpath'));
  features = '';
  if ~exist('OCTAVE_VERSION', 'builtin')
    features = '--features matlab';
  end
  previous = cd(here);
  restore = onCleanup(@() cd(previous));

  [status, messages] = system(sprintf( ...
    'cargo build -p mh-mex --profile %s %s --message-format json-render-diagnostics', ...
    profile, features));
  library = regexp(messages, '"([^"]*mh_mex\.(?:so|dylib|dll))"', 'tokens', 'once');
  if status ~= 0 || isempty(library)
    error('mh:build', 'cargo could not build mh_func: check that Rust is installed');
  end

  % Writing into a library that is loaded would crash whoever has loaded it.
  clear('mh_func');
  target = fullfile(here, ['mh_func.' mexext()]);
  copyfile(strrep(library{1}, '\\', '\'), [target '.new']);
  movefile([target '.new'], target, 'f');
  rehash();
  fprintf('Built %s\n', target);
end

function result = palpate_sample(model, scan, varargin)
%PALPATE_SAMPLE Answer a scan on a Palpate server, from MATLAB or Octave.
%   RESULT = PALPATE_SAMPLE(MODEL, SCAN) sends SCAN to the model of that name and waits for the
%   answer. SCAN is an array, a struct of arrays such as u, v, x and y, or a file's name.
%
%   RESULT = PALPATE_SAMPLE(MODEL, SCAN, NAME, VALUE, ...) takes these options:
%     'server'    the address that "palpate serve" prints; by default http://127.0.0.1:8080
%     'password'  the server's password; by default the variable PALPATE_PASSWORD
%     'timeout'   seconds after which the job is cancelled; by default Inf
%   and any flag of "palpate sample", such as 'count', 32, 'spacing', '0.5mm' or 'transpose', true.
%
%   RESULT has the fields mean, std, samples (along the first dimension), summary and warnings,
%   and one for each further array, such as x and y. Row 1 is at the top. Each warning is also
%   issued as palpate:untrusted. Wrong input raises palpate:input, and all else palpate:failed.
%
%   It needs the program curl, which comes with Windows 10, macOS and most of Linux.

  [link, timeout, query, files] = read_options(varargin);
  link.folder = tempname();
  mkdir(link.folder);
  cleanup = onCleanup(@() remove_folder(link.folder));

  file = as_file(scan, fullfile(link.folder, 'scan'));
  % The command line reads this file by itself, so the server must get it too.
  beside = fullfile(fileparts(file), 'habits.yaml');
  if isfile(beside) && isfield(files, 'habits')
    error('palpate:input', 'A server takes one file of habits, but there is also %s.', beside);
  elseif isfile(beside)
    files.habits = beside;
  end
  if ~isempty(query)
    require_options(link);
  end
  for name = fieldnames(files).'
    stored = upload(link, 'files', as_file(files.(name{1}), fullfile(link.folder, name{1})), '');
    query = [query '&' name{1} '=' escape(stored.id)]; %#ok<AGROW>
  end
  job = upload(link, ['models/' escape(model) '/scans'], file, query);
  path = ['jobs/' job.id];
  wait_for(link, path, timeout);

  summary = jsondecode(read_text(request(link, 'GET', [path '/files/summary.json'], '')));
  result = struct('summary', summary, 'warnings', {{}});
  for i = 1:numel(summary.files)
    [~, stem, ending] = fileparts(summary.files{i});
    if strcmp(ending, '.npy')
      array = read_npy(request(link, 'GET', [path '/files/' escape(summary.files{i})], ''));
      result.(regexprep(stem, '\W', '_')) = array;
    end
  end
  for i = 1:numel(summary.warnings)
    result.warnings{i} = summary.warnings{i};
    warning('palpate:untrusted', '%s', summary.warnings{i});
  end
end

function [link, timeout, query, files] = read_options(options)
  link = struct('server', 'http://127.0.0.1:8080', 'password', getenv('PALPATE_PASSWORD'));
  timeout = Inf;
  query = '';
  files = struct();
  if mod(numel(options), 2) ~= 0
    error('palpate:input', 'Options come in pairs of a name and a value.');
  end
  for i = 1:2:numel(options)
    name = strrep(lower(char(options{i})), '_', '-');
    value = options{i + 1};
    if strcmp(name, 'server') || strcmp(name, 'password')
      link.(name) = char(value);
    elseif strcmp(name, 'timeout')
      timeout = value;
    elseif any(strcmp(name, {'habits', 'regions', 'truth'}))
      files.(name) = value;
    elseif ~(islogical(value) && ~value)
      query = [query '&' escape(name) '=' escape(as_text(value))]; %#ok<AGROW>
    end
  end
  if isempty(regexp(link.server, '^https?://[^/@]+(/|$)', 'once'))
    error('palpate:input', 'The server must be like http://127.0.0.1:8080.');
  end
  link.server = regexprep(link.server, '/+$', '');
end

function text = as_text(value)
  if islogical(value)
    text = 'true';
  elseif isnumeric(value)
    text = sprintf('%.15g,', value);
    text = text(1:end - 1);
  else
    text = strjoin(reshape(cellstr(value), 1, []), ',');
  end
end

% Returns the file that the data names, or a new one that holds it.
function file = as_file(data, stem)
  file = [stem '.mat'];
  if isstruct(data)
    save(file, '-v6', '-struct', 'data');
  elseif isnumeric(data) || islogical(data)
    data = full(double(data));
    save(file, '-v6', 'data');
  elseif ischar(data) || isa(data, 'string')
    file = char(data);
    if ~isfile(file)
      error('palpate:input', 'There is no file %s.', file);
    end
  else
    error('palpate:input', 'Give an array, a struct of arrays or a file''s name.');
  end
end

% Options came in the same release as the API's description.
function require_options(link)
  try
    request(link, 'GET', 'openapi.json', '');
  catch failure
    if strcmp(failure.identifier, 'palpate:input')
      error('palpate:failed', 'This server is too old for options, and would ignore them.');
    end
    rethrow(failure);
  end
end

function answer = upload(link, path, file, query)
  [~, stem, ending] = fileparts(file);
  target = [path '?name=' escape([stem ending]) query];
  answer = jsondecode(read_text(request(link, 'POST', target, file)));
end

function wait_for(link, path, timeout)
  started = tic();
  delay = 0.05;
  while true
    job = jsondecode(read_text(request(link, 'GET', path, '')));
    if strcmp(job.state, 'DONE')
      return
    elseif strcmp(job.state, 'FAILED')
      error('palpate:input', '%s', job.detail);
    elseif strcmp(job.state, 'DEAD') || strcmp(job.state, 'CANCELLED')
      error('palpate:failed', 'The job is %s: %s', lower(job.state), job.detail);
    elseif toc(started) > timeout
      cancel(link, path);
      error('palpate:failed', 'The server did not answer the scan within %g s.', timeout);
    end
    pause(delay);
    delay = min(1.5 * delay, 1);
  end
end

function cancel(link, path)
  try
    request(link, 'POST', [path '/cancel'], '');
  catch
    % The job has ended meanwhile.
  end
end

% Returns the file that holds the response. All that comes from the user goes into curl's
% configuration file, so that no shell sees it and the password is on no command line.
function answer = request(link, method, path, body)
  answer = fullfile(link.folder, 'answer');
  settings = {'url', [link.server '/api/' path]; 'request', method; 'output', answer; ...
              'noproxy', '*'; 'connect-timeout', '60'; 'write-out', 'status %{http_code}'};
  if ~isempty(body)
    settings(end + 1, :) = {'data-binary', ['@' body]};
    settings(end + 1, :) = {'header', 'Prefer: handling=strict'};
    settings(end + 1, :) = {'header', 'Content-Type: application/octet-stream'};
  end
  if ~isempty(link.password)
    settings(end + 1, :) = {'user', ['palpate:' link.password]};
  end
  configuration = fullfile(link.folder, 'curl.txt');
  command = sprintf('curl -q --silent --show-error --globoff --config "%s" 2>&1', configuration);
  if isunix()
    % MATLAB puts its own libcurl first, which the system's curl cannot use.
    system(sprintf('chmod 700 "%s"', link.folder));
    command = ['env -u LD_LIBRARY_PATH ' command];
  end
  write_configuration(configuration, settings);
  [failed, printed] = system(command);
  if failed
    error('palpate:failed', 'Cannot reach %s: %s', link.server, ...
          strtrim(regexprep(printed, 'status \d+', '')));
  end
  status = str2double(regexp(printed, '(?<=status )\d+', 'match', 'once'));
  if ~(status < 300)
    try
      refusal = jsondecode(read_text(answer));
      reason = refusal.error;
    catch
      reason = sprintf('%s answered with the status %d.', link.server, status);
    end
    kinds = {'palpate:failed', 'palpate:input'};
    error(kinds{1 + any(status == [400 404 413])}, '%s', reason);
  end
end

function write_configuration(file, settings)
  out = fopen(file, 'w');
  for i = 1:size(settings, 1)
    value = strrep(strrep(strrep(settings{i, 2}, '\', '\\'), '"', '\"'), newline(), '\n');
    fwrite(out, unicode2native([settings{i, 1} ' = "' value '"' newline()], 'UTF-8'));
  end
  fclose(out);
end

function text = escape(text)
  bytes = unicode2native(char(text), 'UTF-8');
  parts = arrayfun(@(byte) sprintf('%%%02X', byte), bytes, 'UniformOutput', false);
  plain = ismember(bytes, uint8(['-._' '0':'9' 'A':'Z' 'a':'z']));
  parts(plain) = num2cell(char(bytes(plain)));
  text = [parts{:}];
end

function text = read_text(file)
  in = fopen(file, 'r');
  text = native2unicode(fread(in, [1 Inf], '*uint8'), 'UTF-8');
  fclose(in);
end

% Reads the .npy files that Palpate writes: little-endian floats, with the last index fastest.
function array = read_npy(file)
  in = fopen(file, 'r', 'ieee-le');
  closing = onCleanup(@() fclose(in));
  start = fread(in, [1 8], 'uint8');
  lengths = {'uint16', 'uint32'};
  header = fread(in, [1 fread(in, 1, lengths{1 + (start(7) > 1)})], 'uint8=>char');
  bytes = regexp(header, '(?<=''<f)[48]', 'match', 'once');
  if isempty(bytes) || ~isempty(strfind(header, 'True'))
    error('palpate:failed', 'The server sent an array of an unknown kind: %s', header);
  end
  shape = str2double(regexp(regexp(header, '\(.*\)', 'match', 'once'), '\d+', 'match'));
  types = {'*double', '*single'};
  array = fread(in, prod(shape), types{1 + strcmp(bytes, '4')});
  if numel(shape) > 1
    array = permute(reshape(array, fliplr(shape)), numel(shape):-1:1);
  else
    array = array.';
  end
end

function remove_folder(folder)
  for name = {'scan.mat', 'habits.mat', 'regions.mat', 'truth.mat', 'answer', 'curl.txt'}
    if isfile(fullfile(folder, name{1}))
      delete(fullfile(folder, name{1}));
    end
  end
  rmdir(folder);
end

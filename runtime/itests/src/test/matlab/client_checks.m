% Checks palpate_sample against the command line's own result. ClientsTest runs it.
arguments = argv();
[server, password, scan_file, expected_folder] = arguments{end - 3:end};
remote = {'server', server, 'password', password};
warning('off', 'palpate:untrusted');

% The command line wrote these with another writer than that of the .npy files.
expected = load(fullfile(expected_folder, 'mean.mat'));
scan = struct2cell(load(scan_file)){1};
result = palpate_sample('plate', permute(scan, [2 3 1]), 'count', 2, 'steps', 2, 'seed', 5, ...
                        'spacing', '0.5mm', 'sign', [-1 -1], 'transpose', false, remote{:});
assert(result.mean, expected.mean, -1e-3);
assert(size(result.samples), [2 size(expected.mean)]);
assert(double(squeeze(mean(result.samples, 1))), expected.mean, -1e-3);
assert(result.summary.seed, 5);

[x, y] = meshgrid(7:6 + size(scan, 3), 1:size(scan, 2));
named = struct('x', x, 'y', y, 'u', squeeze(scan(1, :, :)), 'v', squeeze(scan(2, :, :)));
result = palpate_sample('plate', named, 'count', 2, 'steps', 2, 'regions', x < 12, remote{:});
assert(numel(result.summary.regions), 1);
assert(result.x, x(1, :), 1e-9);

warning('on', 'palpate:untrusted');
result = palpate_sample('field', [1000 50 300], remote{:});
[text, id] = lastwarn();
assert({text, id}, {result.warnings{end}, 'palpate:untrusted'});

fail('palpate_sample(''field'', [1 2], remote{:})', 'the model takes 3');
fail('palpate_sample(''field'', [1 2 3], ''cuont'', 3, remote{:})', 'cuont');
fail('palpate_sample(''a "$b'', [1 2 3], remote{:})', 'no model ''a "\$b''');
fail('palpate_sample(''field'', [1 2 3], ''server'', server)', 'needs its password');
disp('all checks passed');

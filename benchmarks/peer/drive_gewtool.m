function drive_gewtool(file)
  % Replaces the plate in the file by its ZGV points [k, w] from two of GEWtool's methods.
  plate = load(file);
  [scanned, scanned_seconds] = least(@() by_scanning(plate));
  [newton, newton_seconds] = least(@() by_newton(plate));
  save('-v7', file, 'scanned', 'scanned_seconds', 'newton', 'newton_seconds');
end

function [points, seconds] = least(work)
  seconds = inf;
  first = cputime();
  while cputime() - first < 3
    start = cputime();
    points = work();
    seconds = min(seconds, cputime() - start);
  end
end

function points = by_scanning(plate)
  % With the settings that computeZGVScan would choose.
  modes = sum(eig(-plate.L0, plate.M) < plate.wmax^2);
  settings = struct('kEnd', plate.ks(end), 'wmax', plate.wmax, 'Neigs', ceil(modes / 2) + 1, ...
                    'Dk', plate.wmax / plate.slowest / (6 * modes + 1));
  [k, w] = ZGV_Sylv_MFRDScan(plate.L2, plate.L1, plate.L0, plate.M, settings);
  points = [k(:), w(:)];
end

function points = by_newton(plate)
  % As computeZGV, it starts where the group velocity of the sorted curves changes sign.
  [w, velocity] = deal(zeros(size(plate.M, 1), numel(plate.ks)));
  for p = 1:numel(plate.ks)
    k = plate.ks(p);
    [u, squares] = eig(k^2 * plate.L2 - 1i * k * plate.L1 - plate.L0, plate.M, 'vector');
    [w(:, p), order] = sort(real(sqrt(squares)));
    velocity(:, p) = real(dot(u(:, order), (2 * k * plate.L2 - 1i * plate.L1) * u(:, order)));
  end
  [mode, p] = find(diff(sign(velocity), 1, 2) & w(:, 2:end) < plate.wmax);
  points = zeros(numel(p), 2);
  for j = 1:numel(p)
    [points(j, 1), points(j, 2)] = ZGVNewtonBeta(plate.L2, plate.L1, plate.L0, plate.M, ...
                                                 plate.ks(p(j) + 1), w(mode(j), p(j) + 1));
  end
  points = points(~isnan(points(:, 1)), :);
end

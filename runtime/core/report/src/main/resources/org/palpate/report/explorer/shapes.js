// A shape is { kind, points }, with its points as [x, y] in the scan's coordinates. A line has its
// two ends, a rectangle two corners, a circle its centre and a point on its rim, and a freehand
// outline all its corners.

const distance = ([x1, y1], [x2, y2]) => Math.hypot(x2 - x1, y2 - y1);

/** The shape after the cursor has moved to a point. */
function extended({ kind, points }, point) {
  return { kind, points: kind === "freehand" ? [...points, point] : [points[0], point] };
}

const hasExtent = ({ points }) => points.some((point) => distance(point, points[0]) > 0);

/** Points on the rim of a circle or a rectangle are inside, whatever their rounding. */
function contains({ kind, points }, [x, y]) {
  const [first, second] = points;
  const slack = 1e-9 * distance(first, second);
  if (kind === "circle") return distance(first, [x, y]) <= distance(first, second) + slack;
  if (kind === "rectangle") {
    return [x, y].every((at, i) => at >= Math.min(first[i], second[i]) - slack && at <= Math.max(first[i], second[i]) + slack);
  }
  // A ray from a point inside a polygon crosses an odd number of its sides.
  let inside = false;
  points.forEach(([x1, y1], i) => {
    const [x2, y2] = points.at(i - 1);
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) inside = !inside;
  });
  return inside;
}

/** The corners of a path that draws the shape. */
function outline({ kind, points }) {
  const [[x1, y1], [x2, y2]] = points;
  if (kind === "line") return points;
  if (kind === "freehand") return [...points, points[0]];
  if (kind === "rectangle") return [[x1, y1], [x2, y1], [x2, y2], [x1, y2], [x1, y1]];
  const radius = distance(...points);
  return Array.from({ length: 73 }, (_, i) => [x1 + radius * Math.cos((i * Math.PI) / 36), y1 + radius * Math.sin((i * Math.PI) / 36)]);
}

function describe({ kind, points }) {
  const [first, second] = points.map((point) => `(${point.map((value) => rounded(value, 5)).join(", ")})`);
  if (kind === "circle") return `a circle at ${first} with a diameter of ${rounded(2 * distance(...points), 5)}`;
  return kind === "freehand" ? "a freehand outline" : `a ${kind} from ${first} to ${second}`;
}

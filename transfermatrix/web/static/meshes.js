// Surfaces for the view in 3D, from the centre lines that the server sends. Nothing here knows of springs.

const add = (a, b, times = 1) => a.map((value, axis) => value + times * b[axis]);
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (a) => a.map((value) => value / (Math.hypot(...a) || 1));

export const UP = [0, 0, 1];

export function circle(corners) {
  const angles = Array.from({ length: corners }, (_, corner) => (2 * Math.PI * corner) / corners);
  return angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
}

/** Its corners are cut off, so that the faces are lit as flat. */
export function rectangle(width, height) {
  const quarter = [
    [1, 0.6],
    [1, 0.85],
    [0.85, 1],
    [0.6, 1],
  ];
  const half = [...quarter, ...quarter.map(([a, b]) => [-b, a])];
  return [...half, ...half.map(([a, b]) => [-a, -b])].map(([a, b]) => [width * a, height * b]);
}

/** The mesh that joins rings of points, as Plotly takes it. With `caps`, the first and the last ring are closed. */
function joined(rings, caps) {
  const count = rings[0].length;
  const faces = [];
  for (let first = 0; first < count * (rings.length - 1); first += count) {
    for (let corner = 0; corner < count; corner += 1) {
      const [here, next] = [first + corner, first + ((corner + 1) % count)];
      faces.push([here, next, next + count], [here, next + count, here + count]);
    }
  }
  const ends = caps ? [rings[0], rings.at(-1)] : [];
  ends.forEach((_, end) => {
    const first = count * (rings.length + end);
    for (let corner = 1; corner < count - 1; corner += 1) faces.push([first, first + corner, first + corner + 1]);
  });
  const points = [...rings, ...ends].flat();
  const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
  const [i, j, k] = [0, 1, 2].map((corner) => faces.map((face) => face[corner]));
  return { type: "mesh3d", x, y, z, i, j, k, hoverinfo: "skip" };
}

/** A `section` of unit radius, swept along points. One that is `upright` keeps its second direction along z. */
export function tube(points, radii, section, upright) {
  let side = [1, 0.01, 0];
  const rings = points.map((point, place) => {
    const along = unit(add(points[place + 1] ?? point, points[place - 1] ?? point, -1));
    side = unit(upright ? cross(along, UP) : add(side, along, -dot(side, along)));
    const other = cross(side, along);
    return section.map(([a, b]) => add(add(point, side, a * radii[place]), other, b * radii[place]));
  });
  return joined(rings, true);
}

/** From `centre`, so far along `axis`. */
export function cylinder(centre, axis, radius, length, caps = true) {
  const side = unit(cross(axis, [0, 1, 0]));
  const other = cross(axis, side);
  const ring = (height) =>
    circle(48).map(([a, b]) => add(add(add(centre, axis, height), side, a * radius), other, b * radius));
  return joined([ring(0), ring(length)], caps);
}

export const moved = (points, motion, times) => points.map((point, place) => add(point, motion[place], times));

// The names on the map. One that has too little room, or would hide something, stands aside and points to its region.

const ROOMY = 400; // cells
const [LETTER, HEIGHT] = [6.8, 18]; // in pixels
const ASIDE = [34, 56, 80].flatMap((far) =>
  [
    [1, -0.7],
    [-1, 0.7],
    [0, -0.8],
    [0, 0.8],
    [1.6, 0],
    [-1.6, 0],
    [-1, -0.7],
    [1, 0.7],
  ].map(([x, y]) => [far * x, far * y]),
);

const overlap = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < HEIGHT;

/** Plotly's annotations. `ranges` are those of the two axes, and `size` is that of the plot in pixels. */
export function labelsOf(map, ranges, size) {
  const share = (value, [low, high]) => (value - low) / (high - low);
  const pixels = ([x, y]) => ({ x: size[0] * share(x, ranges[0]), y: size[1] * (1 - share(y, ranges[1])) });
  const isInside = ({ x, y, width }) => x > width / 2 && x < size[0] - width / 2 && y > 9 && y < size[1] - 9;

  const labels = map.regions.flatMap((region) => region.places.map((place) => ({ ...region, place })));
  const small = labels.filter(({ count }) => count < ROOMY);
  const taken = [map.own, ...small.map(({ place }) => place)].map((place) => ({ ...pixels(place), width: 16 }));

  // Those of large regions go first, as they have the best claim to their own place.
  return labels
    .sort((a, b) => b.count - a.count)
    .map(({ name, label, count, place }) => {
      const text = name === "passes" ? `✓ ${label}` : label;
      const { x, y } = pixels(place);
      const boxAt = ([right, down]) => ({ x: x + right, y: y + down, width: LETTER * text.length + 6 });
      const isFree = (offset) => isInside(boxAt(offset)) && !taken.some((box) => overlap(box, boxAt(offset)));
      const [ax, ay] = [...(count < ROOMY ? [] : [[0, 0]]), ...ASIDE].find(isFree) ?? [0, 0];
      taken.push(boxAt([ax, ay]));
      const arrow = { showarrow: !!(ax || ay), arrowhead: 6, arrowwidth: 1, ax, ay };
      return { x: place[0], y: place[1], text, bgcolor: "rgba(255,255,255,0.8)", font: { size: 11 }, ...arrow };
    });
}

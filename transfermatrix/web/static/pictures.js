// The small pictures by which ends, seatings and shapes are chosen. Each is 40 wide and 44 high.

const SVG = "http://www.w3.org/2000/svg";

/** A coil from the side: `halfWidth` and `height` are functions of the share of the wire, from the bottom. */
function coil(halfWidth, height = (share) => share, strands = 11) {
  const corners = Array.from({ length: strands + 1 }, (_, corner) => {
    const share = corner / strands;
    return `${20 + (corner % 2 ? 1 : -1) * halfWidth(share)} ${41 - 38 * height(share)}`;
  });
  return `M${corners.join("L")}`;
}

const SHAPES = {
  cylinder: [coil(() => 11)],
  cone: [coil((share) => 16 - 11 * share)],
  barrel: [coil((share) => 7 + 36 * share * (1 - share))],
  profile: [
    coil(
      () => 11,
      (share) => 0.35 * share + 0.65 * share ** 2,
      13,
    ),
  ],
};

// The top end of a spring. A thin line is the flat that is ground.
const FLAT = { d: "M2 9.5H38", class: "flat" };
const ENDS = {
  none: [{ d: "M8 41L32 34L8 27L32 20L8 13L32 6", class: "bare" }],
  open: ["M8 41L32 34L8 27L32 20L8 13L32 6"],
  "open-ground": ["M8 41L32 34L8 27L32 20L8 13L16 11.5", { d: "M8 11.3H30", class: "taper" }, FLAT],
  closed: ["M8 41L32 34L8 27L32 20L8 13L32 11L8 8.5L32 6"],
  "closed-ground": ["M32 41L8 34L32 27L8 19L32 16.5L8 14L32 12", { d: "M8 11H32", class: "taper" }, FLAT],
};

// The buckled axis between its seats.
const SEATS = {
  clamped: (x, y, out) => [`M${x - 9} ${y}h18`, { d: hatching(x, y, out), class: "flat" }],
  pinned: (x, y, out) => [
    { d: `M${x} ${y}l-5 ${6 * out}h10z`, class: "flat" },
    `M${x} ${y}m-1 0a1 1 0 1 0 2 0a1 1 0 1 0 -2 0`,
  ],
  guided: (x, y) => [
    `M${x - 8} ${y}h16`,
    { d: `M${x - 4} ${y - 3}h.1M${x + 4} ${y - 3}h.1` },
    { d: `M6 ${y - 5.5}h32`, class: "flat" },
  ],
  free: () => [],
};
const hatching = (x, y, out) => [-8, -3, 2, 7].map((step) => `M${x + step + 2} ${y}l-3 ${4 * out}`).join("");
const AXES = {
  "clamped-clamped": ["M17 37C17 29 27 29 27 22S17 15 17 7", 17],
  "clamped-pinned": ["M17 37C17 28 27 26 27 18Q27 13 17 7", 17],
  "pinned-pinned": ["M17 37Q36 22 17 7", 17],
  "clamped-guided": ["M17 37C17 22 28 23 28 8", 28],
  "clamped-free": ["M17 37C17 24 22 14 32 5", 32],
};

function seating(name) {
  const [bottom, top] = name.split("-");
  const [axis, topX] = AXES[name] ?? ["M17 37V7", 17];
  const seat = (kind, ...place) => SEATS[kind]?.(...place) ?? [];
  return [{ d: axis, class: "axis" }, ...seat(bottom, 17, 37, 1), ...seat(top, topX, top === "guided" ? 8 : 7, -1)];
}

export const PICTURED = { ends: (name) => ENDS[name], seating, shape: (name) => SHAPES[name] };

export function picture(group, name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 40 44");
  svg.setAttribute("aria-hidden", "true");
  for (const stroke of PICTURED[group](name) ?? []) {
    const path = svg.appendChild(document.createElementNS(SVG, "path"));
    for (const entry of Object.entries(typeof stroke === "string" ? { d: stroke } : stroke))
      path.setAttribute(...entry);
  }
  return svg;
}

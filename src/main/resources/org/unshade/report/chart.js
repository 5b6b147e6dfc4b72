"use strict";
/** Axes, lines and legends, in SVG. */
const Chart = (() => {
  const BEFORE = "var(--before)";
  const AFTER = "var(--accent)";
  const PALETTE = ["#0b6bb0", "#e07b12", "#1a9467", "#c2407f", "#7558c4", "#8c6239", "#17a5bd", "#b3a015", "#d1402f", "#5a6778"];

  const colour = (index) => PALETTE[index] ?? `hsl(${(index * 137.5) % 360} 55% 45%)`;

  /** Round values between the ends, about so many. */
  function ticks(low, high, wanted) {
    const rough = (high - low) / wanted;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.99);
    const first = Math.ceil(low / step - 1e-9);
    return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  }

  function axis({ low = 0, high, marks, logarithmic }, from, to) {
    if (!(high > low)) high = low + (Math.abs(low) || 1);
    const warp = logarithmic ? Math.log : (value) => value;
    const scale = (value) => from + ((warp(value) - warp(low)) / (warp(high) - warp(low))) * (to - from);
    scale.marks = marks ?? ticks(low, high, Math.max(3, Math.abs(to - from) / 70));
    return scale;
  }

  /** An empty plot. Each axis is {low, high, marks, title, logarithmic}; x and y map values to it. */
  function frame({ width, height, left = 40, title }, across, up) {
    const bottom = height - (across.title ? 34 : 18);
    const x = axis(across, left, width - 16);
    const y = axis(up, bottom, 6);
    const node = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title },
      x.marks.map((mark) => [
        shape("line", { class: "rule", x1: x(mark), x2: x(mark), y1: 6, y2: bottom }),
        label(x(mark), bottom + 14, Numbers.text(mark), "middle"),
      ]),
      y.marks.map((mark) => [
        shape("line", { class: "rule", x1: left, x2: width - 16, y1: y(mark), y2: y(mark) }),
        label(left - 6, y(mark) + 4, Numbers.text(mark), "end"),
      ]),
      across.title && label((left + width) / 2, height - 3, across.title, "middle"));
    return { node, x, y };
  }

  const label = (x, y, text, anchor) => shape("text", { x, y, "text-anchor": anchor }, text);

  /** Through [x, y] values; a missing y leaves a gap. */
  function line(plot, points, stroke, width, attributes = {}) {
    const steps = points.map(([x, y], i) => {
      const move = i > 0 && Number.isFinite(points[i - 1][1]) ? "L" : "M";
      return Number.isFinite(y) ? `${move}${plot.x(x).toFixed(1)} ${plot.y(y).toFixed(1)}` : "";
    });
    return shape("path", { d: steps.join(""), stroke, "stroke-width": width, ...attributes });
  }

  /** Of [text, colour] pairs. `point` hears the index under the pointer, or -1. */
  const legend = (entries, point = () => {}) =>
    el("div", { class: "legend", onmouseleave: () => point(-1) },
      entries.map(([text, colour], index) =>
        el("span", { onmouseenter: () => point(index) }, el("i", { style: `background: ${colour}` }), text)));

  return { BEFORE, AFTER, colour, frame, label, line, legend };
})();

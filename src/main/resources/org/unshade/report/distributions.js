"use strict";
/** Each metric's distribution by site, or by method in a comparison. */
const Distributions = (() => {
  const MOST_GROUPS = 30;
  const MOST_DOTS = 40;
  const LONGEST_NAME = 14;
  const body = el("div", { class: "grid even" });

  /** [name, rows] pairs; beyond the largest sites, the rest are pooled. */
  function groupsOf(rows) {
    if (Cohort.compares) return Cohort.methods.map((method) => [method, rows.filter((row) => row.method === method)]);
    const sites = Cohort.groups(rows, (row) => row.site).map(([site, members]) => [Cohort.siteName(site), members]);
    if (sites.length <= MOST_GROUPS) return sites;
    const small = new Set([...sites].sort((a, b) => b[1].length - a[1].length).slice(MOST_GROUPS - 1));
    return [...sites.filter((site) => !small.has(site)), [`${small.size} others`, [...small].flatMap(([, members]) => members)]];
  }

  /** The middle half as a box, the 5th to 95th percentile as a line, and as dots all of few scans or the flagged outliers of many. */
  function box(x, y, rows, column, colour) {
    const known = rows.filter((row) => Number.isFinite(Cohort.value(row, column)));
    const values = Numbers.sorted(known.map((row) => Cohort.value(row, column)));
    if (!values.length) return [];
    const [p5, p25, p50, p75, p95] = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => x(Numbers.quantile(values, share)));
    const outlying = (place) => place < p5 || place > p95;
    const dotted = known.length <= MOST_DOTS ? known : known.filter((row) => row.flags.length && outlying(x(Cohort.value(row, column)))).slice(0, MOST_DOTS);
    return [
      shape("line", { x1: p5, x2: p95, y1: y, y2: y, stroke: colour }),
      shape("rect", { x: p25, width: p75 - p25, y: y - 5, height: 10, rx: 2, fill: colour, opacity: 0.3 }),
      shape("line", { x1: p50, x2: p50, y1: y - 6, y2: y + 6, stroke: colour, "stroke-width": 2 }),
      dotted.map((row) => shape("circle",
        { class: "scan", cx: x(Cohort.value(row, column)), cy: y, r: 2.6, fill: row.flags.length ? "#e07b12" : colour, onclick: () => Viewer.open(row, known) },
        shape("title", {}, `${row.id}: ${Numbers.text(Cohort.value(row, column))}`))),
    ];
  }

  /** Far outliers sit at the axis's end, so that they do not squeeze the rest together. */
  function span(rows, columns) {
    const ends = columns.map((column) => {
      const values = Numbers.sorted(rows.map((row) => Cohort.value(row, column)));
      const [least, p25, p75, most] = [0, 0.25, 0.75, 1].map((share) => Numbers.quantile(values, share));
      return [least, Math.min(most, p75 + 5 * Math.max(p75 - p25, 0.3 * Math.abs(p75)) || most)];
    });
    const [low, high] = [0, 1].map((end) => Numbers.quantile(Numbers.sorted(ends.map((pair) => pair[end])), end));
    const margin = 0.06 * (high - low || Math.abs(high) || 1);
    return { low: low >= 0 ? Math.max(0, low - margin) : low - margin, high: high + margin };
  }

  function panel(quantity, rows, groups) {
    if (!rows.some((row) => Cohort.value(row, quantity.column) > 0)) return null;
    const sides = [[quantity.before, Chart.BEFORE], [quantity.column, Chart.AFTER]].filter(([column]) => column);
    const title = quantity.unit ? `${quantity.label} (${quantity.unit})` : quantity.label;
    const names = groups.map(([name]) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name));
    const left = 14 + 6.5 * Math.max(...names.map((name) => name.length));
    const across = span(rows, sides.map(([column]) => column));
    const plot = Chart.frame({ width: 380, height: 24 + 34 * groups.length, left, title }, across, { high: groups.length, marks: [] });
    const x = (value) => plot.x(Math.min(across.high, value));
    groups.forEach(([name, members], i) => {
      const y = plot.y(groups.length - i - 0.5);
      plot.node.append(shape("g", {}, shape("title", {}, name), Chart.label(left - 8, y + 4, names[i], "end"),
        sides.map(([column, colour], side) => box(x, y + 13 * (side - (sides.length - 1) / 2), members, column, colour))));
    });
    return el("div", { class: "panel" }, el("h3", {}, title), note(quantity.meaning), plot.node);
  }

  function update(contrast) {
    const rows = Cohort.done.filter((row) => contrast === null || row.contrast === contrast);
    const groups = groupsOf(rows);
    show(body, Cohort.quantities.map((quantity) => panel(quantity, rows, groups)));
  }

  function section() {
    if (!Cohort.done.length) return null;
    update(null);
    const controls = [
      Chart.legend([["before", Chart.BEFORE], ["after", Chart.AFTER], ["flagged", "#e07b12"]]),
      Cohort.contrasts.length > 1 && Dom.menu("contrast", [[null, "All contrasts"], ...Cohort.contrasts.map((it) => [it, Cohort.contrastName(it)])], update),
    ];
    const by = Cohort.compares ? " by method" : Cohort.sites.length > 1 ? " by site" : "";
    return Dom.section("metrics", "Metrics", `Metrics${by}`, "Boxes hold the middle half of the scans. Click a dot to see its scan.", controls, body);
  }

  return { section };
})();

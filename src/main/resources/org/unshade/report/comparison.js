"use strict";
/** The methods' ranking, and their error against the simulator's noise and field strength. */
const Comparison = (() => {
  const FACTORS = [["noise", "Noise (%)"], ["field_strength", "Field strength (%)"]];
  const criterion = Cohort.quantity(Cohort.ranking[0]?.criterion);

  function ranking() {
    const shown = ["ratio_cv", "rmse", "cjv", "entropy"].map(Cohort.quantity).filter(Boolean);
    const worst = Math.max(...Cohort.ranking.map((entry) => entry[entry.criterion] ?? 0));
    const number = (text, bold) => el("td", { class: "number" }, bold ? el("strong", {}, text) : text);
    const titles = [...shown.map((it) => `${it.label} (${it.unit})`), "Best on", "Failed", "Time (s)"];
    const entry = (it) => el("tr", {}, el("td", {}, it.rank), el("td", {}, el("strong", {}, it.method)),
      el("td", { style: "width: 30%" }, el("div", { class: "bar", style: `width: ${(100 * it[it.criterion]) / worst || 0}%; background: ${Cohort.methodColour(it.method)}` })),
      shown.map((quantity) => number(Numbers.padded(it[quantity.name]), quantity === criterion)),
      number(Numbers.count(it.wins, "scan")), number(Numbers.text(it.failed)), number(Numbers.padded(it.seconds)));
    return el("div", { class: "panel scroll" }, el("table", {},
      el("thead", {}, el("tr", {}, ["Rank", "Method", ""].map((title) => el("th", {}, title)), titles.map((title) => el("th", { class: "number" }, title)))),
      el("tbody", {}, Cohort.ranking.map(entry))));
  }

  /** Ends and marks at 1, 2 and 5 times the powers of ten. */
  function logAxis(values) {
    const rungs = [-1, 0, 1, 2, 3, 4, 5].flatMap((power) => [1, 2, 5].map((factor) => factor * 10 ** power));
    const low = rungs.findLast((rung) => rung <= Math.min(...values));
    const high = rungs.find((rung) => rung > Math.max(...values)) ?? Math.max(...values);
    return { low, high, logarithmic: true, marks: rungs.filter((rung) => rung >= low && rung <= high) };
  }

  function plot([column, title]) {
    const level = (row) => parseFloat(row.columns.find(([name]) => name === column)?.[1]);
    const rows = Cohort.done.filter((row) => Number.isFinite(level(row)) && Number.isFinite(Cohort.value(row, criterion.column)));
    const levels = [...new Set(rows.map(level))].sort((a, b) => a - b);
    if (levels.length < 2) return null;
    const curves = Cohort.methods.map((method) => Cohort.groups(rows.filter((row) => row.method === method), level)
      .map(([at, alike]) => [at, Math.max(0.1, Numbers.mean(alike.map((row) => Cohort.value(row, criterion.column))))])
      .sort(([a], [b]) => a - b));
    const heading = `Mean ${criterion.label.replace("True", "true")} (${criterion.unit}) against ${column.replace("_", " ")}`;
    const margin = 0.04 * (levels.at(-1) - levels[0]);
    const across = { low: levels[0] - margin, high: levels.at(-1) + margin, marks: levels.length <= 12 ? levels : undefined, title };
    const chart = Chart.frame({ width: 590, height: 280, title: heading }, across, logAxis(curves.flat().map(([, y]) => y)));
    const drawn = curves.map((points, i) => {
      const colour = Cohort.methodColour(Cohort.methods[i]);
      return shape("g", {}, Chart.line(chart, points, colour, 2), points.map(([x, y]) =>
        shape("circle", { cx: chart.x(x), cy: chart.y(y), r: 3.5, fill: colour }, shape("title", {}, `${Cohort.methods[i]}: ${Numbers.text(y, criterion.unit)}`))));
    });
    chart.node.append(...drawn);
    const legend = Chart.legend(Cohort.methods.map((method) => [method, Cohort.methodColour(method)]),
      (index) => drawn.forEach((curve, i) => curve.classList.toggle("faded", index >= 0 && i !== index)));
    return el("div", { class: "panel" }, el("h3", {}, heading), legend, chart.node);
  }

  function section() {
    if (!Cohort.compares || !criterion) return null;
    const aimedAt = criterion.name === "entropy" || (criterion.name === "cjv" && Cohort.done.some((row) => !row.labelled));
    const lead = `${criterion.meaning} Lower is better. Metrics are geometric means; a failure costs the scan's worst metric.`
      + (aimedAt ? " The methods aim at this metric, and erasing anatomy lowers it too, so this ranking is no proof." : "");
    return Dom.section("ranking", "Ranking", `Ranked by ${criterion.label.replace("True", "true").replace("Entropy", "entropy")}`, lead, [],
      ranking(), el("div", { class: "grid", style: "--least: 480px; grid-auto-columns: 1fr" }, FACTORS.map(plot)));
  }

  return { section };
})();

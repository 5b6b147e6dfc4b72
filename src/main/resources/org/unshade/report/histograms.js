"use strict";
/** The foreground's histograms for each contrast, before and after, coloured by site. */
const Histograms = (() => {
  const POINTS = 120;
  const MOST_SCANS_DRAWN = 150;
  const MOST_CONTRASTS = 4;
  const PEAK = 127;
  const view = { relative: false, method: Cohort.methods[0], contrast: null };
  const body = el("div");

  const reach = (row, side) => row[side].top / (view.relative ? Cohort.value(row, `median_${side}`) : 1);

  /** A scan's histogram at even steps from zero to the end of the axis. */
  function resampled(row, side, high) {
    const heights = (row[side].decoded ??= Previews.bytes(row[side].heights));
    const binsPerStep = (high / POINTS / reach(row, side)) * heights.length;
    const curve = new Float32Array(POINTS + 1);
    for (let i = 0; i <= POINTS; i++) {
      const at = Math.max(0, i * binsPerStep - 0.5);
      const bin = Math.floor(at);
      curve[i] = ((heights[bin] ?? 0) * (1 - at + bin) + (heights[bin + 1] ?? 0) * (at - bin)) / PEAK;
    }
    return curve;
  }

  function plot(rows, sites, side, title) {
    const drawable = (row) => reach(row, side) > 0 && Number.isFinite(reach(row, side));
    const high = Numbers.quantile(Numbers.sorted(rows.filter(drawable).map((row) => reach(row, side))), 0.95) || 1;
    const unit = view.relative ? "intensity over the scan's median" : side === "after" && rows[0].standardized ? "standard scale" : "intensity";
    const chart = Chart.frame({ width: 590, height: 190, left: 12, title }, { high, title: unit }, { high: 1, marks: [] });
    const points = (curve) => Array.from(curve, (height, i) => [(i * high) / POINTS, height]);
    const every = Math.ceil(rows.length / MOST_SCANS_DRAWN);
    const layers = sites.map(([site, members]) => {
      const curves = members.filter(drawable).map((row) => resampled(row, side, high));
      const mean = new Float32Array(POINTS + 1);
      for (const curve of curves) for (let i = 0; i <= POINTS; i++) mean[i] += curve[i] / curves.length;
      const colour = Cohort.siteColour(site);
      const thin = curves.filter((_, i) => (i + 1) % every === 0).map((curve) => Chart.line(chart, points(curve), colour, 1, { opacity: rows.length > 30 ? 0.18 : 0.4 }));
      return [shape("g", {}, thin), Chart.line(chart, points(mean), colour, 2.2)];
    });
    chart.node.append(...layers.map(([thin]) => thin), ...layers.map(([, mean]) => mean));
    return { node: el("div", {}, note(title), chart.node), layers };
  }

  function panel([contrast, rows]) {
    const sites = Cohort.groups(rows, (row) => row.site);
    const plots = [plot(rows, sites, "before", "Before"), plot(rows, sites, "after", rows[0].standardized ? "After correction and standardization" : "After correction")];
    const highlight = (index) => plots.forEach(({ layers }) =>
      layers.forEach((parts, i) => parts.forEach((part) => part.classList.toggle("faded", index >= 0 && i !== index))));
    return el("div", { class: "panel stacked" },
      el("div", { class: "controls" }, contrast && el("h3", {}, contrast),
        Chart.legend(sites.map(([site, members]) => [`${Cohort.siteName(site)} (${Numbers.text(members.length)})`, Cohort.siteColour(site)]), highlight)),
      el("div", { class: "grid" }, plots.map((it) => it.node)));
  }

  function update(changes) {
    Object.assign(view, changes);
    const rows = Cohort.done.filter((row) => row.method === view.method && (view.contrast === null || row.contrast === view.contrast));
    show(body, Cohort.groups(rows, (row) => row.contrast).map(panel));
  }

  function section() {
    if (!Cohort.done.length) return null;
    const many = Cohort.contrasts.length > MOST_CONTRASTS;
    update({ contrast: many ? Cohort.contrasts[0] : null });
    const controls = [
      Dom.checkbox("Divide by each scan's median", false, (relative) => update({ relative })),
      many && Dom.menu("contrast", Cohort.contrasts.map((it) => [it, it || "no contrast"]), (contrast) => update({ contrast })),
      Cohort.compares && Dom.menu("method", Cohort.methods.map((it) => [it, it]), (method) => update({ method })),
    ];
    return Dom.section("histograms", "Histograms", "Do the scans agree?",
      "Histograms of the foreground: thin lines are scans, thick ones their site's mean. Correction sharpens the peaks; standardization lines them up.", controls, body);
  }

  return { section };
})();

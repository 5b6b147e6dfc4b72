"use strict";
/** The foreground's histograms for each contrast, before and after, coloured by site. */
const Histograms = (() => {
  const POINTS = 120;
  const MOST_SCANS_DRAWN = 150;
  const MOST_SCANS_NAMED = 10;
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

  function plot(rows, groups, side, title) {
    const drawable = (row) => reach(row, side) > 0 && Number.isFinite(reach(row, side));
    const onOneScale = rows[0].standardized ? [side] : ["before", "after"];
    const high = Numbers.quantile(Numbers.sorted(rows.flatMap((row) => onOneScale.map((it) => reach(row, it) || NaN))), 0.95) || 1;
    const unit = view.relative ? "intensity over the scan's median" : side === "after" && rows[0].standardized ? "standard scale" : "intensity";
    const chart = Chart.frame({ width: 590, height: 190, left: 12, title }, { high, title: unit }, { high: 1, marks: [] });
    const points = (curve) => Array.from(curve, (height, i) => [(i * high) / POINTS, height]);
    const every = Math.ceil(rows.length / MOST_SCANS_DRAWN);
    const layers = groups.map(({ members, colour }) => {
      const curves = members.filter(drawable).map((row) => resampled(row, side, high));
      const mean = new Float32Array(POINTS + 1);
      for (const curve of curves) for (let i = 0; i <= POINTS; i++) mean[i] += curve[i] / curves.length;
      const thin = curves.filter((_, i) => (i + 1) % every === 0).map((curve) => Chart.line(chart, points(curve), colour, 1, { opacity: rows.length > 30 ? 0.18 : 0.4 }));
      return [shape("g", {}, thin), Chart.line(chart, points(mean), colour, members.length > 1 ? 2.2 : 1.5)];
    });
    chart.node.append(...layers.map(([thin]) => thin), ...layers.map(([, mean]) => mean));
    return { node: el("div", {}, note(title), chart.node), layers };
  }

  /** By site, or by scan where there are few and no sites to tell apart. */
  function groupsOf(rows) {
    if (Cohort.sites.length === 1 && rows.length <= MOST_SCANS_NAMED) {
      return rows.map((row, i) => ({ name: row.id, members: [row], colour: Cohort.colour(i) }));
    }
    return Cohort.groups(rows, (row) => row.site).map(([site, members]) =>
      ({ name: `${Cohort.siteName(site)} (${Numbers.text(members.length)})`, members, colour: Cohort.siteColour(site) }));
  }

  function panel([contrast, rows]) {
    const groups = groupsOf(rows);
    const plots = [plot(rows, groups, "before", "Before"), plot(rows, groups, "after", rows[0].standardized ? "After correction and standardization" : "After correction")];
    const highlight = (index) => plots.forEach(({ layers }) =>
      layers.forEach((parts, i) => parts.forEach((part) => part.classList.toggle("faded", index >= 0 && i !== index))));
    return el("div", { class: "panel stacked" },
      el("div", { class: "caption" }, Cohort.contrasts.some(Boolean) && el("h3", {}, Cohort.contrastName(contrast)),
        Chart.legend(groups.map(({ name, colour }) => [name, colour]), highlight)),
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
      many && Dom.menu("contrast", Cohort.contrasts.map((it) => [it, Cohort.contrastName(it)]), (contrast) => update({ contrast })),
      Cohort.compares && Dom.menu("method", Cohort.methods.map((it) => [it, it]), (method) => update({ method })),
    ];
    return Dom.section("histograms", "Histograms", "Do the scans agree?",
      "Histograms of the foreground: each scan's, and in bold each site's mean. Correction sharpens the peaks; standardization lines them up.", controls, body);
  }

  return { section };
})();

"use strict";
/** The top of the page: what was done, and whether it helped. */
const Summary = (() => {
  const { count, text, padded, median } = Numbers;

  const card = (title, meaning, metric, remark) =>
    el("div", { class: "panel", title: meaning }, el("h3", {}, title), el("div", { class: "big" }, metric), note(remark));

  const change = (before, after, unit) => [
    el("span", { class: "was" }, `${padded(before, unit === "%" ? unit : "")} → `),
    el("span", { class: after < 0.98 * before ? "good" : after > 1.02 * before && "flagged" }, padded(after, unit)),
  ];

  function outcome() {
    const inState = (state) => Cohort.totals[state];
    const all = Cohort.totals.scans;
    const part = (state) => el("span", { class: inState(state) > 0 && state }, `${text(inState(state))} ${state}`);
    return card("Corrected", null, [text(all - inState("failed")), el("span", { class: "was" }, ` of ${text(all)}`)], [part("failed"), " · ", part("flagged")]);
  }

  function improvement(name, rows) {
    const quantity = Cohort.quantity(name);
    const pairs = (quantity ? rows : [])
      .map((row) => [Cohort.value(row, quantity.before), Cohort.value(row, quantity.column)])
      .filter((pair) => pair.every(Number.isFinite));
    if (!pairs.length) return null;
    const [before, after] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    const lower = pairs.filter(([was, is]) => is < was).length;
    return card(`${quantity.label}, median`, quantity.meaning, change(before, after, quantity.unit), `lower in ${text(lower)} of ${count(pairs.length, "scan")}`);
  }

  /** The CV of the sites' white matter levels, or of the scans' where there is one site. */
  function agreement(rows) {
    const bySite = Cohort.sites.length > 1;
    const spread = (column) => Numbers.mean(Cohort.groups(rows, (row) => row.contrast).map(([, alike]) =>
      Numbers.cv(Cohort.groups(alike, (row) => (bySite ? row.site : row.key))
        .map(([, members]) => median(members.map((row) => Cohort.value(row, column)))).filter(Number.isFinite))));
    const [before, after] = [spread("mean_white_before"), spread("mean_white_after")];
    const standardized = rows.some((row) => row.standardized);
    return Number.isFinite(after) && card(`Spread between ${bySite ? "sites" : "scans"}`, "The CV of their white matter's mean intensity, averaged over contrasts.",
      standardized ? change(before, after, "%") : padded(after, "%"),
      standardized ? "CV of white matter's intensity" : "use --standardize to lower it");
  }

  /** Unlike the anchors, the histogram between and beyond them is not forced to agree. */
  function misfit(rows) {
    const bySite = Cohort.groups(rows, (row) => row.site).map(([, members]) => median(members.map((row) => Cohort.value(row, "scale_misfit"))));
    const worst = Numbers.quantile(Numbers.sorted(bySite), 1);
    return Number.isFinite(worst) && card("Misfit to the model", Cohort.quantity("scale_misfit").meaning, padded(worst, "%"),
      bySite.length > 1 ? "median of the site that fits worst" : "median of the scans");
  }

  function section() {
    const best = Cohort.done.filter((row) => row.method === Cohort.methods[0]);
    const { sites } = Cohort.totals;
    const automatic = best.filter((row) => !row.labelled).length;
    const spared = best.filter((row) => Cohort.lesions(row) > 0).length;
    const about = [
      count(Cohort.totals.scans, "scan"),
      sites > 0 && count(sites, "site"),
      Cohort.contrasts.some(Boolean) && (Cohort.contrasts.length > 6 ? count(Cohort.contrasts.length, "contrast") : Cohort.contrasts.map(Cohort.contrastName).join(", ")),
      Cohort.compares ? count(Cohort.methods.length, "method") : Cohort.methods.map((method) => `method ${method}`)[0],
      best.some((row) => row.standardized) && "standardized",
    ];
    const cards = [outcome(), ["ratio_cv", "cjv", "cv_white", "entropy"].map((name) => improvement(name, best)).filter(Boolean).slice(0, misfit(best) ? 2 : 3), agreement(best), misfit(best)];
    return el("section", { id: "summary", "data-menu": "Summary" },
      el("div", { class: "heading" }, el("div", {},
        el("h1", {}, Cohort.compares ? "Comparison of methods" : "Cohort report"), note(about.filter(Boolean).join(" · ")))),
      !Cohort.compares && el("div", { class: "grid cards" }, cards),
      Cohort.files > 0 && note(`The outcome, the flags' counts and the ranking are of the whole cohort. All other figures and the charts are of an even sample of ${count(Cohort.scans(Cohort.done), "scan")}.`),
      spared > 0 && note(`In ${count(spared, "scan")}, atypical tissue was kept out of the fit: a possible lesion, or a healthy part such as the face or an organ. The table gives its volume, and the scan's pictures its outline.`),
      !Cohort.compares && automatic > 0 && note(`${count(automatic, "scan")} had no tissue labels. White and grey matter are then two classes found in the scan, so their metrics are estimates.`));
  }

  return { section };
})();

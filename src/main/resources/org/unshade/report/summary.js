"use strict";
/** The top of the page: what needs a look, and then what changed. */
const Summary = (() => {
  const { count, text, padded, median } = Numbers;

  const card = (title, meaning, metric, remark) =>
    el("div", { class: "panel", title: meaning }, el("h3", {}, title), el("div", { class: "big" }, metric), note(remark));

  /** Only what the fit does not aim at is evidence, and may be shown as good. */
  const change = (before, after, unit, evidence) => [
    el("span", { class: "was" }, `${padded(before, unit === "%" ? unit : "")} → `),
    el("span", { class: evidence && (after < 0.98 * before ? "good" : after > 1.02 * before && "flagged") }, padded(after, unit)),
  ];

  function outcome() {
    const { scans, troubled, failed, flagged } = Cohort.totals;
    const part = (state, n) => el("span", { class: n > 0 && state }, `${text(n)} ${state}`);
    const needed = el("span", { class: failed > 0 ? "failed" : flagged > 0 && "flagged" }, text(troubled));
    return card("Need a look", null, [needed, el("span", { class: "was" }, ` of ${text(scans)}`)], [part("failed", failed), " · ", part("flagged", flagged)]);
  }

  function improvement(name, rows) {
    const quantity = Cohort.quantity(name);
    const known = (quantity ? rows : []).filter((row) => [quantity.before, quantity.column].every((column) => Number.isFinite(Cohort.value(row, column))));
    if (!known.length) return null;
    const [before, after] = [quantity.before, quantity.column].map((column) => median(known.map((row) => Cohort.value(row, column))));
    const evidence = name === "ratio_cv" || (name === "cjv" && known.every((row) => row.labelled));
    const lower = known.filter((row) => Cohort.value(row, quantity.column) < Cohort.value(row, quantity.before)).length;
    return card(`${quantity.label}, median`, quantity.meaning, change(before, after, quantity.unit, evidence),
      evidence ? `lower in ${text(lower)} of ${count(known.length, "scan")}` : "no proof: the fit aims at this");
  }

  /** The CV of the sites' tissue levels, or of the scans' where there is one site. */
  function agreement(rows) {
    const bySite = Cohort.sites.length > 1;
    const spread = (column) => Numbers.mean(Cohort.groups(rows, (row) => row.contrast).map(([, alike]) =>
      Numbers.cv(Cohort.groups(alike, (row) => (bySite ? row.site : row.key))
        .map(([, members]) => median(members.map((row) => Cohort.value(row, column)))).filter(Number.isFinite))));
    const [before, after] = [spread("mean_white_before"), spread("mean_white_after")];
    const standardized = rows.some((row) => row.standardized);
    return Number.isFinite(after) && card(`Spread between ${bySite ? "sites" : "scans"}`, `The CV of the mean intensity of their ${Cohort.whiteName}, averaged over contrasts.`,
      standardized ? change(before, after, "%", false) : padded(after, "%"),
      standardized ? `CV of ${Cohort.whiteName}'s intensity` : "use --standardize to lower it");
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
      !Cohort.brains && Cohort.quantity("cjv") && note(automatic > 0
        ? "In a scan without labels, tissues A and B are two classes of intensity, of which A lies deeper."
        : "Tissue A is label 3, and tissue B is label 2."),
      note("Flags catch only some harm. To see what a method does to your scans, run unshade validate."));
  }

  return { section };
})();

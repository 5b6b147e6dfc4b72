"use strict";
/** The failed and flagged scans, the most troubled first. */
const Attention = (() => {
  const FIRST = Cohort.compares ? 6 : 20;
  const MORE = 100;

  function entry(row, list) {
    const about = [Cohort.compares && row.method, row.site, row.contrast].filter(Boolean).join(" · ");
    return el("tr", {}, el("td", {}, Cohort.tag(row)),
      el("td", { class: "id" }, link(row.id, () => Viewer.open(row, list)), about && note(about)),
      el("td", {}, (row.failed ? [row.error] : row.flags).map((reason) => el("p", {}, reason)), row.spotted && Examples.lightbox(row, list)));
  }

  function section() {
    const list = Cohort.rows.filter((row) => row.failed || row.flags.length).sort((a, b) => Cohort.urgency(a) - Cohort.urgency(b));
    if (!list.length) return null;
    const body = el("tbody");
    const pager = el("div", { class: "controls pager" });
    function extend(shown) {
      show(body, list.slice(0, shown).map((row) => entry(row, list)));
      show(pager, shown < list.length && [note(`${Numbers.text(shown)} of ${Numbers.text(list.length)}`), el("button", { onclick: () => extend(shown + MORE) }, "Show more")]);
    }
    extend(FIRST);
    const kinds = Object.entries(Cohort.totals.kinds)
      .map(([kind, count]) => el("button", { class: "tag flagged", onclick: () => Table.find(`${kind}:`) }, `${kind} · ${Numbers.text(count)}`));
    return Dom.section("attention", "To check", `${Numbers.count(Cohort.totals.troubled, "scan")} to check`,
      `A flag is a reason to look; the scan was still written.${Cohort.scans(list) < Cohort.totals.troubled ? " These are the most troubled, and the table of all scans has the rest." : ""}`, kinds,
      el("div", { class: "panel scroll" }, el("table", {}, body)), pager);
  }

  return { section };
})();

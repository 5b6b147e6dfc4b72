"use strict";
/** The page of validate: for each trial its meaning, the methods side by side, and their worst cases. */
{
  const data = JSON.parse(document.getElementById("data").textContent);
  const { count, padded } = Numbers;
  const ran = data.trials.filter((trial) => trial.groups.length);
  const methods = ran[0]?.groups[0].methods.map((method) => method.name) ?? [];
  const colour = (name) => (name === "none" ? Chart.BEFORE : Chart.colour(methods.indexOf(name)));
  const percent = (error) => (error < 0.005 ? "0%" : error < 0.1 ? `${error.toFixed(2)}%` : padded(error, "%"));

  function overview() {
    const line = (trial, group) => el("tr", {},
      el("td", {}, el("a", { href: `#${trial.word}` }, trial.title), group.name && ` · ${group.name}`),
      el("td", { class: "number" }, Numbers.text(group.scans)),
      group.methods.map((method) => [
        el("td", { class: "number" }, el("strong", {}, percent(method.mean))),
        el("td", { class: "number note" }, percent(method.cases.at(-1).error)),
      ]));
    const titles = methods.flatMap((name) => [`${name}, mean`, "worst"]);
    const idle = data.trials.filter((trial) => !trial.groups.length).map((trial) => trial.word);
    return el("section", { id: "summary", "data-menu": "Summary" },
      el("div", { class: "heading" }, el("div", {}, el("h1", {}, "Validation on your scans"),
        note(`${count(data.scans, "scan")}. Errors in percent: lower is better, and none is no correction. No trial decides alone: some reward a supple field, and doing nothing wins the others.`))),
      ran.length > 0 && el("div", { class: "panel scroll" }, el("table", {},
        el("thead", {}, el("tr", {}, el("th", {}, "Trial"), ["Scans", ...titles].map((title) => el("th", { class: "number" }, title)))),
        el("tbody", {}, ran.map((trial) => trial.groups.map((group) => line(trial, group)))))),
      idle.length > 0 && note(`Not run: ${idle.join(", ")}. unshade validate --help says what each trial needs.`));
  }

  function notes(id, title, lead, { scans, whole, first }) {
    return scans > 0 && Dom.section(id, title, `${title}: ${count(scans, "scan")}`, lead + (whole ? "" : ` These are the first ${first.length}.`), [],
      el("div", { class: "panel scroll" }, el("table", {},
        el("tbody", {}, first.map(([scan, text]) => el("tr", {}, el("td", { class: "id" }, scan), el("td", {}, text)))))));
  }

  /** A dot for each scan and a bar at the mean, on an axis from 0. */
  function plot(trial, group, choose) {
    const rows = group.methods.length;
    const high = 1.05 * Math.max(0.01, ...group.methods.map((method) => method.cases.at(-1).error));
    const chart = Chart.frame({ width: 1200, height: 44 + 34 * rows, left: 90, title: trial.title },
      { high, title: `Error (%). The bar is the ${trial.share ? "mean" : "geometric mean"}. Click a dot to see its scan.` }, { high: rows, marks: [] });
    group.methods.forEach((method, i) => {
      const y = chart.y(rows - i - 0.5);
      const x = chart.x(method.mean);
      chart.node.append(shape("g", {}, Chart.label(78, y + 4, method.name, "end"),
        method.cases.map((it, n) => shape("circle",
          { class: "scan", cx: chart.x(it.error), cy: y + 5 * ((n % 3) - 1), r: 4, fill: colour(method.name), opacity: 0.65, onclick: () => choose(i, it) },
          shape("title", {}, `${it.id}: ${percent(it.error)}`))),
        shape("line", { x1: x, x2: x, y1: y - 13, y2: y + 13, stroke: "var(--ink)", "stroke-width": 2, "pointer-events": "none" })));
    });
    return chart.node;
  }

  /** The cases share one colour scale, so that their errors can be compared by eye. */
  async function picture(panels, group, cases) {
    const loaded = await Promise.allSettled(cases.map(Previews.load));
    const planes = loaded.map((result) => result.value && Pictures.fullest(result.value));
    const pictured = planes.filter((plane, i) => plane && panels[i]);
    const reach = Math.max(...pictured.map((plane) => Pictures.scales([plane]).reach));
    panels.forEach((panel, i) => {
      if (!panel) return;
      const plane = planes[i];
      const scale = plane && { ...Pictures.scales([{ ...plane, after: plane.before }]), centre: 0, reach };
      const worst = cases[i] === group.methods[i].cases.at(-1);
      show(panel, el("h3", {}, `${group.methods[i].name}${worst ? ", worst case" : ""}: ${percent(cases[i].error)}`), note(cases[i].id),
        el("div", { class: "lightbox" }, plane ? [
          el("div", { class: "tiles", style: "--most: 220px" },
            el("div", {}, "Scan and scored region", Pictures.picture(plane, "before", scale, true)),
            el("div", {}, "Estimate / truth", Pictures.picture(plane, "field", scale))),
          Pictures.colourBar(scale),
        ] : el("p", { class: "missing" }, loaded[i].reason.message)));
    });
  }

  function standing(trial, group) {
    const cases = group.methods.map((method) => method.cases.at(-1));
    // No correction makes no error in most trials, which leaves nothing to picture.
    const panels = group.methods.map((method, i) => (method.name !== "none" || cases[i].error >= 0.005) && el("div", { class: "panel case" }));
    picture(panels, group, cases);
    const choose = (i, chosen) => picture(panels, group, Object.assign(cases, { [i]: chosen }));
    return el("div", { class: "standing" },
      el("div", { class: "panel" }, el("h3", {}, [group.name, count(group.scans, "scan")].filter(Boolean).join(" · ")), plot(trial, group, choose)),
      el("div", { class: "grid even" }, panels));
  }

  Dom.page([
    overview(),
    notes("failures", "Failed", "A scan on which any method failed is in no mean.", data.failures),
    ...ran.map((trial) => Dom.section(trial.word, trial.word, `${trial.title} (${trial.word})`, `${trial.measure} ${trial.limits}`, [],
      trial.groups.map((group) => standing(trial, group)))),
    notes("warnings", "Warnings", "These scans were still scored.", data.warnings),
  ], data);
}

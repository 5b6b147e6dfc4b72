"use strict";
/** Three scans before and after. */
const Examples = (() => {
  const TITLES = ["Weakest field", "Median field", "Strongest field"];

  function example(row, title, list) {
    const lightbox = el("div", { class: "lightbox", onclick: () => Viewer.open(row, list) });
    Previews.load(row).then((planes) => {
      const plane = Pictures.fullest(planes);
      const scale = Pictures.scales([plane]);
      const tiles = Viewer.LAYERS.map(([layer, name]) => el("div", {}, name, Pictures.picture(plane, layer, scale)));
      show(lightbox, el("div", { class: "tiles", style: "--most: 220px" }, tiles), Pictures.colourBar(scale));
    }, (error) => show(lightbox, el("p", { class: "missing" }, error.message)));
    return el("div", { class: "panel" }, el("h3", {}, `${title}: ${Numbers.text(Cohort.value(row, "field_range"), "%")}`),
      link(row.id, () => Viewer.open(row, list)), lightbox);
  }

  function section() {
    const rows = Cohort.examples.map((index) => Cohort.rows[index]);
    if (!rows.length) return null;
    const lead = Cohort.compares ? `Corrected by ${Cohort.methods[0]}. Click a scan to see the methods side by side.` : "Each pair shares one window. Click a scan to see more.";
    return Dom.section("examples", "Examples", "Before and after", lead, [],
      el("div", { class: "grid" }, rows.map((row, i) => example(row, rows.length === TITLES.length ? TITLES[i] : "Field range", rows))));
  }

  return { section };
})();

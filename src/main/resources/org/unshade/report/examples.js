"use strict";
/** Three scans before and after. */
const Examples = (() => {
  const TITLES = ["Weakest field", "Median field", "Strongest field"];

  /** A scan's fullest plane: before, after and its field. */
  function lightbox(row, list) {
    const box = el("div", { class: "lightbox", onclick: () => Viewer.open(row, list) });
    Previews.load(row).then((planes) => {
      const plane = Pictures.fullest(planes);
      const scale = Pictures.scales([plane]);
      const tiles = Viewer.LAYERS.map(([layer, name]) => el("div", {}, name, Pictures.picture(plane, layer, scale)));
      show(box, el("div", { class: "tiles", style: "--most: 220px" }, tiles), Pictures.colourBar(scale));
    }, (error) => show(box, el("p", { class: "missing" }, error.message)));
    return box;
  }

  const example = (row, title, list) =>
    el("div", { class: "panel" }, el("h3", {}, `${title}: ${Numbers.text(Cohort.value(row, "field_range"), "%")}`),
      link(row.id, () => Viewer.open(row, list)), lightbox(row, list));

  function section() {
    const rows = Cohort.examples.map((index) => Cohort.rows[index]);
    if (!rows.length) return null;
    const lead = Cohort.compares ? `Corrected by ${Cohort.methods[0]}. Click a scan to see the methods side by side.` : "Each pair shares one window. Click a scan to see more.";
    return Dom.section("examples", "Examples", "Before and after", lead, [],
      el("div", { class: "grid" }, rows.map((row, i) => example(row, rows.length === TITLES.length ? TITLES[i] : "Field range", rows))));
  }

  return { section, lightbox };
})();

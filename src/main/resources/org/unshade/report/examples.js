"use strict";
/** Three scans before and after, chosen by rule so that they are not the flattering ones. */
const Examples = (() => {
  const PICKS = [[0, "Weakest field"], [0.5, "Median field"], [1, "Strongest field"]];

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
    const range = (row) => Cohort.value(row, "field_range");
    const rows = Cohort.done.filter((row) => row.method === Cohort.methods[0] && Number.isFinite(range(row))).sort((a, b) => range(a) - range(b));
    if (!rows.length) return null;
    const picked = new Map(PICKS.map(([share, title]) => [rows[Math.floor(share * (rows.length - 1))], rows.length > 2 ? title : "Field"]));
    const lead = Cohort.compares ? `Corrected by ${Cohort.methods[0]}. Click a scan to see the methods side by side.` : "Each pair shares one window. Click a scan to see more.";
    return Dom.section("examples", "Examples", "Before and after", lead, [],
      el("div", { class: "grid" }, [...picked].map(([row, title]) => example(row, title, rows))));
  }

  return { section };
})();

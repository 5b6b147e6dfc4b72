"use strict";
/** The window on one scan: its planes, field, profile and metrics. */
const Viewer = (() => {
  const dialog = document.getElementById("viewer");
  const LAYERS = [["before", "Before"], ["after", "After"], ["field", "Bias field"]];
  const STRIP_HEIGHT = 220;
  const ENLARGED_HEIGHT = 420;
  let shown = null;
  let outlined = true;

  /** Shows a row; the arrows step through its neighbours in the list. */
  function open(row, list = [row]) {
    const view = (shown = { row, list, brightness: 1, line: null });
    view.lightbox = el("div", { class: "lightbox" }, note("Loading…"));
    view.profile = el("div", { id: "profile" });
    view.methods = el("div", { id: "side-by-side" });
    const aside = el("aside", {}, !row.failed && [view.profile, metrics(row)], facts(row));
    show(dialog, heading(view), findings(row), view.methods, el("div", { class: "columns" }, !row.failed && view.lightbox, aside));
    if (!dialog.open) dialog.showModal();
    dialog.focus();
    load(view).catch((error) => show(view.lightbox, el("p", { class: "missing" }, error.message)));
  }

  async function load(view) {
    const siblings = Cohort.methods.flatMap((method) => Cohort.rows.filter((it) => it.id === view.row.id && it.method === method && !it.failed));
    const results = await Promise.allSettled(siblings.map(Previews.load));
    const own = results[siblings.indexOf(view.row)];
    if (own?.status !== "fulfilled") throw own?.reason ?? new Error("This scan has no pictures.");
    view.siblings = siblings.map((row, i) => ({ row, planes: results[i].value })).filter((it) => it.planes);
    view.planes = own.value;
    view.plane = view.planes.indexOf(Pictures.fullest(view.planes));
    view.enlarged = view.planes.length === 1;
    const alike = view.siblings.filter((it) => it.planes[0].additive === own.value[0].additive);
    view.scale = Pictures.scales(alike.flatMap((it) => it.planes));
    view.strips = el("div", { id: "planes" });
    const oninput = (event) => redraw(view, { brightness: 2 ** event.target.value });
    show(view.lightbox, view.strips, el("div", { class: "controls" },
      Dom.checkbox("Outline the foreground", outlined, (on) => { outlined = on; redraw(view); }),
      view.planes.length > 1 && Dom.checkbox("Enlarge", false, (on) => redraw(view, { enlarged: on })),
      el("label", {}, "Brightness ", el("input", { type: "range", min: -2, max: 3, step: 0.1, value: 0, oninput })),
      el("span", {}, view.planes[0].placed ? "Click to move the line." : "The file does not say which side is left.")));
    redraw(view);
  }

  function redraw(view, changes = {}) {
    Object.assign(view, changes);
    const plane = view.planes[view.plane];
    view.line ??= middleRow(plane);
    const scale = { ...view.scale, white: view.scale.white / view.brightness };
    const pictures = view.enlarged ? enlarged(view, scale) : LAYERS.map(([layer, title]) => strip(view, layer, title, scale));
    show(view.strips, pictures, Pictures.colourBar(scale));
    show(view.profile, Pictures.profile(plane, view.line, scale.white));
    if (Cohort.compares) show(view.methods, sideBySide(view, scale));
  }

  function middleRow({ inside, width, height }) {
    const rows = Array.from(inside, (on, i) => (on ? Math.floor(i / width) : NaN));
    return Math.floor(Numbers.median(rows) || height / 2);
  }

  function clickable(view, index, layer, scale) {
    const plane = view.planes[index];
    const picture = Pictures.picture(plane, layer, scale, outlined && layer === "before");
    picture.addEventListener("click", (event) => {
      const line = Math.floor(plane.height * (1 - event.offsetY / picture.clientHeight));
      redraw(view, { plane: index, line: Math.max(0, Math.min(plane.height - 1, line)) });
    });
    if (index === view.plane && layer !== "field") {
      picture.append(el("hr", { style: `bottom: ${(100 * (view.line + 0.5)) / plane.height}%` }));
    }
    return picture;
  }

  /** The profile's plane alone, as large as there is room for. */
  function enlarged(view, scale) {
    const plane = view.planes[view.plane];
    const most = (ENLARGED_HEIGHT * Pictures.wide(plane)) / Pictures.tall(plane);
    return el("div", { class: "tiles", style: `--least: min(45%, ${most}px); --most: min(49%, ${most}px)` },
      LAYERS.map(([layer, title]) => el("div", {}, title, clickable(view, view.plane, layer, scale))));
  }

  /** All planes at one count of pixels to the millimetre. */
  function strip(view, layer, title, scale) {
    const across = view.planes.reduce((sum, plane) => sum + Pictures.wide(plane), 0);
    const widest = (STRIP_HEIGHT * across) / Math.max(...view.planes.map(Pictures.tall));
    const pictures = view.planes.map((plane, index) => {
      const picture = clickable(view, index, layer, scale);
      picture.style.flex = `${(100 * Pictures.wide(plane)) / across} 1 0`;
      return picture;
    });
    return el("div", { class: "strip", style: `max-width: ${widest + 36}px` }, el("h3", {}, title), pictures);
  }

  function sideBySide(view, scale) {
    const criterion = Cohort.quantity(Cohort.ranking[0].criterion);
    const score = (row, side) => criterion && note(`${criterion.label} ${Numbers.padded(Cohort.value(row, criterion[side]), criterion.unit)}`);
    const tiles = view.siblings.map(({ row, planes }) => {
      const plane = planes[view.plane];
      return el("div", {}, link(row.method, () => open(row, view.list), { "aria-current": String(row === view.row) }),
        score(row, "column"), Pictures.picture(plane, "after", scale),
        Pictures.picture(plane, "field", plane.additive === scale.additive ? scale : Pictures.scales(planes)));
    });
    const first = el("div", {}, "before", score(view.row, "before"), Pictures.picture(view.planes[view.plane], "before", scale));
    return el("div", { class: "lightbox" }, el("div", { class: "tiles", style: "--least: 100px; --most: 180px" }, first, tiles), Pictures.colourBar(scale));
  }

  function heading({ row, list }) {
    const index = list.indexOf(row);
    const button = (text, step) => el("button", { disabled: index < 0 || !list[index + step], onclick: () => move(step) }, text);
    return el("div", { class: "heading" },
      el("div", {}, el("h2", { id: "viewer-title" }, row.id),
        note(Cohort.tag(row), " ", [row.site, row.contrast, `method ${row.method}`].filter(Boolean).join(" · "))),
      el("div", { class: "controls" }, list.length > 1 && [button("← Previous", -1), button("Next →", 1)],
        el("button", { onclick: () => dialog.close() }, "Close")));
  }

  function move(step) {
    const index = shown.list.indexOf(shown.row);
    if (index >= 0 && shown.list[index + step]) open(shown.list[index + step], shown.list);
  }

  const findings = (row) => [
    row.failed && el("p", { class: "failed" }, row.error),
    row.flags.map((flag) => el("p", { class: "flagged" }, flag)),
    Cohort.lesions(row) > 0 && note(`${Numbers.text(Cohort.lesions(row), "ml")}, outlined in amber, were kept out of the fit as atypical tissue: a possible lesion, or a healthy part such as the face or an organ. This is no diagnosis.`),
    row.warnings.map((warning) => note(`Warning: ${warning}`)),
  ];

  function metrics(row) {
    const cell = (column, unit) => el("td", { class: "number" }, column && Numbers.padded(Cohort.value(row, column), unit));
    const known = Cohort.quantities.filter((it) => it.before ? Number.isFinite(Cohort.value(row, it.column)) : Cohort.value(row, it.column) > 0);
    return el("table", {},
      el("thead", {}, el("tr", {}, ["", "before", "after"].map((text) => el("th", { class: "number" }, text)))),
      el("tbody", {}, known.map((it) =>
        el("tr", {}, el("th", { title: it.meaning }, it.label), cell(it.before, it.unit), cell(it.column, it.unit)))));
  }

  const facts = (row) => Dom.terms([
    ["File", row.path],
    ...(row.failed ? [] : [
      ["Fit", `${Numbers.count(row.iterations, "iteration")}, ${Numbers.text(row.seconds, "s")}`],
      ["Tissues", row.labelled ? "from the given labels" : "segmented automatically"],
    ]),
    ...row.columns,
  ]);

  dialog.tabIndex = -1;
  dialog.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step && event.target.type !== "range") move(step);
  });

  return { open, LAYERS };
})();

"use strict";
/** Every row, sorted and filtered, a page at a time so that a large cohort stays quick. */
const Table = (() => {
  const PAGE = 25;
  const view = { words: [], filters: new Map(), column: null, descending: false };
  const head = el("tr");
  const body = el("tbody");
  const pager = el("div", { class: "controls pager" });
  const search = el("input", {
    type: "search", placeholder: "Find an id, site or reason", "aria-label": "Find", size: 26,
    oninput: () => update({ words: search.value.toLowerCase().split(/\s+/) }),
  });
  const menus = el("div", { class: "controls" });
  const rest = el("div", { class: "controls", id: "other-rows" });
  let loading = null;
  let listed = [];

  const textColumn = (title, field) => ({ title, key: (row) => row[field], cell: (row) => el("td", { title: row[field] }, row[field]) });
  const numberColumn = (title, key, meaning) => ({
    title, key, meaning, numeric: true, cell: (row) => el("td", { class: "number" }, Numbers.padded(key(row))),
  });

  function metricColumns(name) {
    const quantity = Cohort.quantity(name);
    if (!quantity) return [];
    const sides = quantity.before ? [[quantity.before, " before"], [quantity.column, " after"]] : [[quantity.column, ""]];
    return sides.map(([column, side]) =>
      numberColumn(`${quantity.label}${side} (${quantity.unit})`, (row) => Cohort.value(row, column), quantity.meaning));
  }

  const columns = [
    { title: "Status", key: Cohort.urgency, cell: (row) => el("td", { title: [row.error, ...row.flags, ...row.warnings].join("\n").trim() }, Cohort.tag(row)) },
    { title: "Scan", key: (row) => row.id, cell: (row) => el("td", { class: "id" }, el("button", { class: "link" }, row.id)) },
    Cohort.compares && textColumn("Method", "method"),
    Cohort.sites.some(Boolean) && textColumn("Site", "site"),
    Cohort.contrasts.some(Boolean) && textColumn("Contrast", "contrast"),
    ...[Cohort.quantity("ratio_cv") ? "ratio_cv" : "cv_white", "cjv", "field_range", "foreground_ml", ...(Cohort.rows.some((row) => Cohort.lesions(row) > 0) ? ["possible_lesion_ml"] : [])].flatMap(metricColumns),
    numberColumn("Time (s)", (row) => (row.failed ? NaN : row.seconds)),
  ].filter(Boolean);

  function matches(row) {
    row.text ??= [row.id, row.site, row.contrast, row.method, row.error, ...row.flags, ...row.warnings, ...row.columns.map(([, value]) => value)]
      .join("\n").toLowerCase();
    return view.words.every((word) => row.text.includes(word)) && [...view.filters].every(([field, wanted]) => wanted === null || row[field] === wanted);
  }

  /** Missing values go last in either direction. */
  function order(one, other) {
    const [a, b] = [view.column.key(one), view.column.key(other)];
    if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) - Number.isNaN(b);
    return (view.descending ? -1 : 1) * (typeof a === "string" ? Cohort.collate(a, b) : a - b);
  }

  /** Searching and sorting are of the whole cohort, so they fetch the rows that the page lacks. */
  function update(changes) {
    Object.assign(view, changes);
    list();
    if (!Cohort.isWhole()) loading ??= loadRest();
  }

  async function loadRest() {
    show(rest, note("Loading the other rows…"));
    try {
      await Cohort.loadAll();
      show(rest);
    } catch (error) {
      show(rest, el("p", { class: "failed" }, error.message));
    }
    showMenus();
    list();
  }

  function list() {
    listed = Cohort.rows.filter(matches).sort(order);
    columns.forEach((column, i) => head.children[i].toggleAttribute("aria-sort", column === view.column));
    head.querySelector("[aria-sort]").setAttribute("aria-sort", view.descending ? "descending" : "ascending");
    turn(0);
  }

  function turn(page) {
    const rows = listed.slice(page * PAGE, (page + 1) * PAGE);
    show(body, rows.map((row) => el("tr", { onclick: () => Viewer.open(row, listed) }, columns.map((column) => column.cell(row)))));
    const last = page * PAGE + rows.length;
    show(pager, note(rows.length ? `${page * PAGE + 1}–${last} of ${Numbers.text(listed.length)}` : "No scan matches."),
      listed.length > PAGE && [
        el("button", { disabled: page === 0, onclick: () => turn(page - 1) }, "Previous"),
        el("button", { disabled: last >= listed.length, onclick: () => turn(page + 1) }, "Next"),
      ]);
  }

  function filter(field, all) {
    const values = Cohort.groups(Cohort.rows, (row) => row[field]).map(([value]) => [value, value || "none"]);
    if (values.length < 2) return null;
    const menu = Dom.menu(field, [[null, all], ...values], (value) => update({ filters: view.filters.set(field, value) }));
    menu.selectedIndex = 1 + values.findIndex(([value]) => value === view.filters.get(field));
    return menu;
  }

  const showMenus = () =>
    show(menus, filter("state", "Any status"), filter("method", "All methods"), filter("site", "All sites"), filter("contrast", "All contrasts"));

  function section() {
    show(head, columns.map((column) => el("th", { class: column.numeric && "number", title: column.meaning, scope: "col" },
      link(column.title, () => update({ column, descending: column === view.column ? !view.descending : !!column.numeric })))));
    view.column = columns[0];
    list();
    showMenus();
    if (!Cohort.isWhole()) {
      show(rest, note(`This page holds ${Numbers.text(Cohort.rows.length)} of ${Numbers.count(Cohort.totals.rows, "row")}.`), el("button", { onclick: () => update({}) }, "Load all"));
    }
    return Dom.section("scans", "Scans", "All scans", "Click a heading to sort, or a row to see the scan.", [search, menus], rest,
      el("div", { class: "panel scroll" }, el("table", {}, el("thead", {}, head), body)), pager);
  }

  /** Scrolls to the rows that hold a phrase. */
  function find(phrase) {
    search.value = phrase;
    update({ words: [phrase.toLowerCase()], filters: new Map() });
    showMenus();
    document.getElementById("scans").scrollIntoView();
  }

  return { section, find };
})();

"use strict";
/** The run's data, and the ways in which the sections group it. */
const Cohort = (() => {
  const data = JSON.parse(document.getElementById("data").textContent);
  const collate = new Intl.Collator("en", { numeric: true }).compare;
  const STATES = ["failed", "flagged", "warned", "done"];

  const place = new Map(data.metrics.map((metric, index) => [metric.column, index]));
  const value = (row, column) => row.values[place.get(column)] ?? NaN;

  function classify(row) {
    row.state = row.failed ? "failed" : row.flags.length ? "flagged" : row.warnings.length ? "warned" : "done";
  }
  data.rows.forEach(classify);

  const arrived = new Set();
  window.unshadeRows = (file, rows) => {
    if (arrived.has(file)) return;
    arrived.add(file);
    rows.forEach(classify);
    data.rows.push(...rows);
  };

  /** Adds the rows that a large cohort keeps beside the page. */
  async function loadAll() {
    const files = Array.from({ length: data.files }, (_, file) => file);
    await Promise.all(files.filter((file) => !arrived.has(file)).map((file) => Dom.run(`report/rows/${file}.js`)));
    if (arrived.size < data.files) throw new Error("The other rows are in report/rows, which is not beside this page.");
  }

  /** The metrics that any scan has. Those measured before and after are one, with two columns. */
  const quantities = data.metrics
    .filter((metric) => !metric.column.endsWith("_before"))
    .map((metric) => {
      const name = metric.column.replace(/_after$/, "");
      return { ...metric, name, before: name === metric.column ? null : `${name}_before` };
    })
    .filter((quantity) => data.rows.some((row) => Number.isFinite(value(row, quantity.column))));

  /** [key, rows] pairs in the keys' natural order. */
  function groups(rows, keyOf) {
    const found = new Map();
    for (const row of rows) {
      const key = keyOf(row);
      if (!found.has(key)) found.set(key, []);
      found.get(key).push(row);
    }
    return [...found].sort(([one], [other]) => collate(one, other));
  }

  const names = (field) => groups(data.rows, (row) => row[field]).map(([name]) => name);
  const sites = names("site");
  const methods = data.ranking.map((entry) => entry.method);
  const { colour } = Chart;

  /** Failed first, then by the count of flags. */
  const urgency = (row) => STATES.indexOf(row.state) - row.flags.length / 100;

  return {
    ...data,
    /** What the charts are drawn from: of a large cohort, an even sample. */
    done: data.rows.filter((row) => row.sampled && !row.failed),
    isWhole: () => arrived.size === data.files,
    loadAll,
    quantities,
    quantity: (name) => quantities.find((quantity) => quantity.name === name),
    sites,
    contrasts: names("contrast"),
    methods,
    compares: methods.length > 1,
    value,
    lesions: (row) => value(row, "possible_lesion_ml"),
    groups,
    collate,
    urgency,
    scans: (rows) => new Set(rows.map((row) => row.id)).size,
    siteName: (site) => site || (sites.length > 1 ? "no site" : "all scans"),
    contrastName: (contrast) => contrast || "unknown contrast",
    colour,
    siteColour: (site) => colour(sites.indexOf(site)),
    methodColour: (method) => colour(methods.indexOf(method)),
    tag: (row) => el("span", { class: `tag ${row.state}` }, row.state),
  };
})();

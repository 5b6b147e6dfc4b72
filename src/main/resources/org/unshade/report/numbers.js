"use strict";
/** Statistics that skip missing values, and numbers as people read them. */
const Numbers = (() => {
  const threeDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

  const sorted = (values) => Float64Array.from(values.filter(Number.isFinite)).sort();

  /** Of sorted values; NaN where there are none. */
  function quantile(values, share) {
    const at = share * (values.length - 1);
    const low = values[Math.floor(at)];
    return low + (at - Math.floor(at)) * (values[Math.ceil(at)] - low);
  }

  const median = (values) => quantile(sorted(values), 0.5);

  function mean(values) {
    const known = values.filter(Number.isFinite);
    return known.reduce((sum, value) => sum + value, 0) / known.length;
  }

  /** The sample's coefficient of variation, in percent. */
  function cv(values) {
    const centre = mean(values);
    const variance = mean(values.map((value) => (value - centre) ** 2));
    return (100 * Math.sqrt((variance * values.length) / (values.length - 1))) / centre;
  }

  function text(value, unit = "") {
    if (!Number.isFinite(value)) return "–";
    const size = Math.abs(value);
    const suffix = unit === "" || unit.startsWith("%") ? unit : ` ${unit}`;
    if (unit === "%" && size < 0.005) return "0%";
    if (size >= 1e7 || (size > 0 && size < 1e-3)) return value.toExponential(1) + suffix;
    return (size >= 100 ? whole : threeDigits).format(value) + suffix;
  }

  /** With its trailing zeros, so that a column lines up. */
  const padded = (value, unit = "") =>
    value >= 0.1 && value < 99.95 ? value.toFixed(value < 9.995 ? 2 : 1) + text(0, unit).slice(1) : text(value, unit);

  const count = (n, noun) => `${whole.format(n)} ${noun}${n === 1 ? "" : "s"}`;

  return { sorted, quantile, median, mean, cv, text, padded, count };
})();

"use strict";
/** Builds elements. Text only ever enters as text nodes, so nothing a user typed can be markup. */
const Dom = (() => {
  function fill(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "function") node.addEventListener(name.replace(/^on/, ""), value);
      else if (value !== false && value != null) node.setAttribute(name, value);
    }
    node.append(...present(children));
    return node;
  }

  const present = (children) => children.flat(3).filter((child) => child !== false && child != null);
  const el = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
  const shape = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const show = (node, ...children) => node.replaceChildren(...present(children));
  const note = (...children) => el("p", { class: "note" }, ...children);
  const link = (text, onclick, attributes = {}) => el("button", { class: "link", onclick, ...attributes }, text);
  const terms = (pairs) => el("dl", {}, pairs.map(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]));

  /** A section that the page's menu lists under a short name. */
  function section(id, menu, title, lead, controls, ...body) {
    const heading = el("div", {}, el("h2", {}, title), note(lead));
    return el("section", { id, "data-menu": menu },
      el("div", { class: "heading" }, heading, el("div", { class: "controls" }, controls)), ...body);
  }

  /** Fills the page with the sections that are there, and then the run's settings. */
  function page(parts, { version, settings }) {
    const sections = [...parts.filter(Boolean),
      section("settings", "Settings", "Settings", `Unshade ${version}`, [], settings.length > 0 && el("div", { class: "panel" }, terms(settings)))];
    show(document.querySelector("main"), sections);
    show(document.querySelector("nav"), sections.map((part) => el("a", { href: `#${part.id}` }, part.dataset.menu)));
  }

  /** A menu of [value, text] pairs; values need not be strings. */
  function menu(label, options, choose) {
    const onchange = (event) => choose(options[event.target.selectedIndex][0]);
    return el("select", { "aria-label": label, onchange }, options.map(([, text]) => el("option", {}, text)));
  }

  function checkbox(text, checked, choose) {
    const onchange = (event) => choose(event.target.checked);
    return el("label", {}, el("input", { type: "checkbox", checked, onchange }), " ", text);
  }

  /** Runs a script from the folder beside the page. Resolves whether or not it is there. */
  const run = (src) => new Promise((resolve) => {
    const finish = () => resolve(script.remove());
    const script = el("script", { src, onload: finish, onerror: finish });
    document.head.append(script);
  });

  return { run, el, shape, show, note, link, terms, section, page, menu, checkbox };
})();
const { el, shape, show, note, link } = Dom;

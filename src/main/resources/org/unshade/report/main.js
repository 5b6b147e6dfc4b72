"use strict";
/** Puts the sections in order. */
{
  const settings = Dom.section("settings", "Settings", "Settings", `Unshade ${Cohort.version}`, [],
    Cohort.settings.length > 0 && el("div", { class: "panel" }, Dom.terms(Cohort.settings)));
  const parts = [Summary, Comparison, Attention, Examples, Histograms, Distributions, Table];
  const sections = [...parts.map((part) => part.section()).filter(Boolean), settings];
  show(document.querySelector("main"), sections);
  show(document.querySelector("nav"), sections.map((section) => el("a", { href: `#${section.id}` }, section.dataset.menu)));
}

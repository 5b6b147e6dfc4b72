"use strict";
/** Puts the sections in order. */
Dom.page([Summary, Comparison, Attention, Examples, Histograms, Distributions, Table].map((part) => part.section()), Cohort);

"use strict";
/** Puts the sections in order. */
Dom.page([Summary, Attention, Comparison, Examples, Histograms, Distributions, Table].map((part) => part.section()), Cohort);

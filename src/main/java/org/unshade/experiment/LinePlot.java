package org.unshade.experiment;

import java.util.List;
import java.util.Locale;
import org.unshade.settings.Numbers;

/** Curves over shared x values, as SVG. The y axis starts at 0. */
record LinePlot(String title, String xLabel, String yLabel, List<Double> xs, List<Curve> curves) {

  /** A value for each x; NaN where it has none. */
  record Curve(String label, List<Double> ys) {}

  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#000000");
  private static final double LEFT = 48;
  private static final double RIGHT = 305;
  private static final double TOP = 30;
  private static final double BOTTOM = 210;
  private static final int TICKS = 5;

  double highest() {
    return curves.stream()
        .flatMap(it -> it.ys().stream())
        .filter(Double::isFinite)
        .reduce(0.0, Math::max);
  }

  /** The y axis reaches at least the highest value, so that several plots can share it. */
  String svg(double highest) {
    double step = roundedUp(highest / TICKS);
    double top = step * Math.max(1, Math.ceil(highest / step));
    StringBuilder svg =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "<svg role=\"img\" viewBox=\"0 0 320 %d\">",
                260 + 16 * curves.size()));
    svg.append(text((LEFT + RIGHT) / 2, 16, "middle", title))
        .append(text((LEFT + RIGHT) / 2, BOTTOM + 34, "middle", xLabel))
        .append("<g transform=\"rotate(-90)\">")
        .append(text(-(TOP + BOTTOM) / 2, 12, "middle", yLabel))
        .append("</g>");
    for (int tick = 0; tick <= Math.round(top / step); tick++) {
      double y = y(tick * step, top);
      svg.append(
              String.format(
                  Locale.ROOT, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"#ddd\"/>", LEFT, y, RIGHT))
          .append(text(LEFT - 6, y + 4, "end", ResultPage.number(tick * step)));
    }
    xs.forEach(x -> svg.append(text(x(x), BOTTOM + 16, "middle", Numbers.plain(x))));
    for (int i = 0; i < curves.size(); i++) {
      String colour = COLOURS.get(i);
      double legend = BOTTOM + 56 + 16 * i;
      svg.append(curve(curves.get(i).ys(), top, colour))
          .append(dot(LEFT, legend - 4, colour))
          .append(text(LEFT + 10, legend, "start", curves.get(i).label()));
    }
    return svg.append("</svg>").toString();
  }

  private String curve(List<Double> ys, double top, String colour) {
    StringBuilder points = new StringBuilder();
    StringBuilder dots = new StringBuilder();
    for (int i = 0; i < xs.size(); i++) {
      if (Double.isFinite(ys.get(i))) {
        points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(xs.get(i)), y(ys.get(i), top)));
        dots.append(dot(x(xs.get(i)), y(ys.get(i), top), colour));
      }
    }
    return String.format(
            Locale.ROOT, "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\"/>", points, colour)
        + dots;
  }

  private double x(double value) {
    double span = xs.get(xs.size() - 1) - xs.get(0);
    return LEFT + (RIGHT - LEFT) * (span > 0 ? (value - xs.get(0)) / span : 0.5);
  }

  private static double y(double value, double top) {
    return BOTTOM - (BOTTOM - TOP) * value / top;
  }

  /** To 1, 2 or 5 times a power of ten. */
  private static double roundedUp(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    return power * (step <= power ? 1 : step <= 2 * power ? 2 : step <= 5 * power ? 5 : 10);
  }

  private static String dot(double x, double y, String colour) {
    return String.format(
        Locale.ROOT, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>", x, y, colour);
  }

  private static String text(double x, double y, String anchor, String text) {
    return String.format(
        Locale.ROOT,
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x,
        y,
        anchor,
        ResultPage.escape(text));
  }
}

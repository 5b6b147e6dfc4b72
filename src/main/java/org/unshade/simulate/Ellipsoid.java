package org.unshade.simulate;

/** An ellipsoid along the axes, by its centre and radii in millimetres. */
record Ellipsoid(double cx, double cy, double cz, double rx, double ry, double rz) {

  /** How far a point lies below the surface, nearly exactly close to it; negative outside. */
  double depth(double x, double y, double z) {
    double u = (x - cx) * (x - cx) / (rx * rx);
    double v = (y - cy) * (y - cy) / (ry * ry);
    double w = (z - cz) * (z - cz) / (rz * rz);
    double radius = Math.sqrt(u + v + w);
    double slope = Math.sqrt(u / (rx * rx) + v / (ry * ry) + w / (rz * rz));
    return slope > 0 ? (1 - radius) * radius / slope : Math.min(rx, Math.min(ry, rz));
  }
}

package org.unshade.method.auto;

import java.util.Arrays;
import org.unshade.field.TensorBasis;
import org.unshade.intensity.Histogram;
import org.unshade.volume.Gaussian;

final class Refinement {
  int rounds;
  boolean converged;
  double[] c;

  Refinement(LogSamples s, Cells cells, Waves waves, double size, double[] start) {
    c = start.clone();
    int n = waves.count(), m = cells.count();
    TensorBasis fine = waves.basis(s.positions(), Waves.VALUES),
        coarse = waves.basis(cells.centres(), Waves.VALUES);
    float[] f = fine.evaluate(waves.tensor(c));
    float[] y = new float[f.length];
    for (int i = 0; i < f.length; i++) y[i] = s.logs()[i] - f[i];
    float[] flat = Flatness.weights(s, y);
    float[] dens = new float[m], all = new float[m];
    for (int i = 0; i < f.length; i++) {
      dens[cells.owners()[i]] += flat[i];
    }
    dens = Gaussian.smooth(cells.grid(), dens, K.d("ts", 1.2));
    float top = 0;
    for (float d : dens) top = Math.max(top, d);
    for (int i = 0; i < m; i++) all[i] = (float) Math.pow(dens[i] / top, K.d("tp", 1));
    int count = 0;
    int[] at = new int[f.length];
    double least = K.d("least", .02);
    for (int i = 0; i < f.length; i++) if (flat[i] > least * s.weights()[i]) at[count++] = i;
    int[] own = new int[count];
    float[] w = new float[count], v = new float[count], logs = new float[count];
    double noise = 0, mass = 0;
    for (int j = 0; j < count; j++) {
      int i = at[j];
      own[j] = cells.owners()[i];
      w[j] = (float) ((flat[i] - least * s.weights()[i]) * all[own[j]]);
      logs[j] = s.logs()[i];
      noise += w[j] * Math.sqrt(s.variances()[i]);
      mass += w[j];
    }
    noise /= mass;
    Cholesky chol = new Cholesky(new double[0][0]);
    float[] W = new float[m];
    int every = (int) K.d("every", 4), total = (int) K.d("rounds", 28);
    double[] k = new double[n];
    for (int a = 0; a < n; a++) k[a] = waves.frequency(a) * size * 30;
    double[] precision = new double[n];
    double[] theta = {Math.log(K.d("a0", 1e-3)), K.d("e0", 4)};
    double disp = 0, moved = 0;
    for (int round = 0; round < total; round++) {
      fine.evaluate(waves.tensor(c), f);
      for (int j = 0; j < count; j++) v[j] = logs[j] - f[at[j]];
      double bw =
          Math.hypot(
              Math.hypot(K.d("bw", .008), K.d("bn", .5) * noise),
              K.d("b0", .04) * Math.pow(K.d("bd", .75), round));
      int B = 2048;
      float lo = -4, per = B / 8f;
      double[] hist = new double[B];
      for (int j = 0; j < count; j++) {
        float t = Math.max(1, Math.min(B - 3, (v[j] - lo) * per));
        v[j] = t;
        int b = (int) t;
        hist[b] += w[j] * (1 - (t - b));
        hist[b + 1] += w[j] * (t - b);
      }
      double[] p = new Histogram(lo, 1 / per, hist).smoothed(bw).counts();
      double floor = K.d("floor", .05) * Arrays.stream(p).max().getAsDouble();
      for (int b = 0; b < B; b++) p[b] = Math.log(p[b] + floor);
      float[] psi = new float[B], info = new float[B];
      for (int b = 1; b < B - 1; b++) {
        psi[b] = (float) (-(p[b + 1] - p[b - 1]) / 2 * per);
        info[b] =
            (float)
                (Math.max(0, -(p[b + 1] - 2 * p[b] + p[b - 1]) * per * per) + .5 * psi[b] * psi[b]);
      }
      float[] g = new float[m], h = new float[m];
      for (int j = 0; j < count; j++) {
        int b = (int) v[j];
        float t = v[j] - b;
        g[own[j]] += w[j] * (psi[b] + t * (psi[b + 1] - psi[b]));
        h[own[j]] += w[j] * (info[b] + t * (info[b + 1] - info[b]));
      }
      double hh = 0, hs = 1e-30, gs = 0;
      for (int i = 0; i < m; i++) {
        hh += h[i] * (double) h[i];
        hs += h[i];
      }
      double typical = hh / hs;
      float[] z = new float[m];
      for (int i = 0; i < m; i++) z[i] = (float) (g[i] / (h[i] + 1e-4 * typical + 1e-30));
      if (round % every == 0) {
        double sat = K.d("sat", .3) * typical, ws = 1e-30;
        for (int i = 0; i < m; i++) {
          W[i] = (float) (h[i] / (h[i] + sat + 1e-30));
          ws += W[i];
          gs += W[i] * z[i] * z[i];
        }
        double var = gs / ws + 1e-8;
        double nu = K.d("nu", 4);
        for (int i = 0; i < m; i++) W[i] /= (float) (1 + z[i] * z[i] / (nu * var));
        // dispersion from residuals pooled over neighbourhoods
        float[] wz = new float[m];
        for (int i = 0; i < m; i++) wz[i] = W[i] * z[i];
        double ps = K.d("ps", 1);
        float[] a1 = Gaussian.smooth(cells.grid(), wz, ps),
            a2 = Gaussian.smooth(cells.grid(), W, ps);
        double num = 0, den = 1e-30;
        for (int i = 0; i < m; i++)
          if (W[i] > 0) {
            double r = z[i] - a1[i] / a2[i];
            num += W[i] * r * r;
            den += W[i];
          }
        disp = (num / den + 1e-8) * K.d("infl", 8);
        double[][] matrix = new double[n][n];
        waves.addProducts(cells.centres(), W, Waves.VALUES, matrix);
        for (int a = 0; a < n; a++) {
          precision[a] = disp / variance(theta, k[a]) / waves.share(a);
          if (a == 0) precision[a] = disp * 1e-2;
          matrix[a][a] += precision[a];
        }
        chol = new Cholesky(matrix);
      }
      float[] wz = new float[m];
      for (int i = 0; i < m; i++) wz[i] = W[i] * z[i];
      double[] right = new double[n];
      waves.project(coarse, wz, right);
      for (int a = 1; a < n; a++) right[a] -= precision[a] * c[a];
      double[] step = chol.solve(right);
      step[0] = 0;
      double over = K.d("over", 1.5);
      for (int a = 0; a < n; a++) c[a] += over * step[a];
      float[] df = coarse.evaluate(waves.tensor(step));
      double s0 = 1e-30, s1 = 0, s2 = 0;
      for (int i = 0; i < m; i++) {
        s0 += W[i];
        s1 += W[i] * df[i];
        s2 += W[i] * df[i] * df[i];
      }
      moved = Math.sqrt(Math.max(0, s2 / s0 - s1 * s1 / s0 / s0));
      if (round % every == every - 1 && round < total - 1) {
        double[] inv = chol.inverseDiagonal();
        // each wave as an independent measurement
        double[] est = new double[n], err = new double[n];
        double dof = 0;
        for (int a = 1; a < n; a++) {
          double gamma = Math.max(1e-6, Math.min(1 - 1e-6, 1 - precision[a] * inv[a]));
          dof += gamma;
          err[a] = disp * inv[a] / gamma / waves.share(a);
          est[a] = Math.pow(c[a] - (over - 1) * step[a], 2) / (gamma * gamma) / waves.share(a);
        }
        fit(theta, k, est, err);
        if (K.d("v", 0) > 0)
          System.out.printf(
              "   r%d disp %.2e dof %.0f amp %.2e e %.2f moved %.4f%% n %d count %d noise %.3f size %.2f%n",
              round, disp, dof, Math.exp(theta[0]), theta[1], 100 * moved, n, count, noise, size);
      }
      rounds = round + 1;
    }
    converged = moved < 1e-3;
  }

  static double variance(double[] theta, double k) {
    double k0 = K.d("k0", .5);
    return Math.exp(theta[0] - theta[1] * Math.log((k0 * k0 + k * k) / (k0 * k0 + 1)));
  }

  static void fit(double[] theta, double[] k, double[] est, double[] err) {
    double k0 = K.d("k0", .5), e0 = K.d("e0", 4), ew = K.d("ew", 1);
    for (int it = 0; it < 3; it++) {
      double g0 = 0, g1 = -ew * (theta[1] - e0), h00 = .5, h01 = 0, h11 = ew;
      for (int a = 1; a < k.length; a++) {
        double x = -Math.log((k0 * k0 + k[a] * k[a]) / (k0 * k0 + 1));
        double v = Math.exp(theta[0] + theta[1] * x), t = v + err[a], gamma = v / t;
        double g = .5 * gamma * (est[a] / t - 1),
            h = .5 * gamma * Math.max(gamma, .5 * (est[a] / t + 1) * K.d("damp", 1));
        g0 += g;
        g1 += g * x;
        h00 += h;
        h01 += h * x;
        h11 += h * x * x;
      }
      double det = h00 * h11 - h01 * h01;
      theta[0] = Math.max(-25, Math.min(0, theta[0] + (h11 * g0 - h01 * g1) / det));
      theta[1] += (h00 * g1 - h01 * g0) / det;
    }
  }
}

"use strict";
/** Draws planes in true proportions, with the subject's right on the right and the top at the top. */
const Pictures = (() => {
  const SIDES = [["P", "A", "S"], ["L", "R", "S"], ["L", "R", "A"]];
  const COLOURS = [[33, 82, 160], [120, 180, 220], [247, 247, 244], [244, 160, 115], [178, 24, 43]];
  const LONGEST_SIDE = 600;

  const wide = (plane) => plane.width * plane.dx;
  const tall = (plane) => plane.height * plane.dy;

  /** The first plane, unless the scan is a slab that another plane shows far more of. */
  function fullest(planes) {
    const breadth = (plane) => Math.min(wide(plane), tall(plane));
    return planes.find((plane) => planes.every((other) => breadth(plane) > 0.6 * breadth(other)));
  }

  function inForeground(planes, layer) {
    const inside = planes.flatMap((plane) => Array.from(plane[layer].filter((_, i) => plane.inside[i])));
    return Numbers.sorted(inside.length ? inside : Array.from(planes[0][layer]));
  }

  /** One window and one colour scale for all the planes given. */
  function scales(planes) {
    const white = 1.3 * Math.max(...["before", "after"].map((layer) => Numbers.quantile(inForeground(planes, layer), 0.8))) || 1;
    const field = inForeground(planes, "field");
    const [low, high] = [Numbers.quantile(field, 0.002), Numbers.quantile(field, 0.998)];
    const centre = low <= 0 && high >= 0 ? 0 : (low + high) / 2;
    const { additive } = planes[0];
    const reach = Math.max(high - centre, centre - low, 0.05 * (additive ? white : 1));
    return { white, centre, reach, additive };
  }

  function fieldColour(share) {
    const at = Math.min(0.9999, Math.max(0, share)) * (COLOURS.length - 1);
    const from = COLOURS[Math.floor(at)];
    return from.map((value, channel) => value + (at % 1) * (COLOURS[Math.floor(at) + 1][channel] - value));
  }
  const FIELD_COLOURS = Array.from({ length: 256 }, (_, level) => fieldColour(level / 255));

  function pixels(plane, layer, { white, centre, reach }) {
    const { width, height } = plane;
    const image = new ImageData(width, height);
    plane[layer].forEach((value, i) => {
      const at = 4 * ((height - 1 - Math.floor(i / width)) * width + (i % width));
      if (layer === "field") {
        const level = Math.round(127.5 * (1 + Math.max(-1, Math.min(1, (value - centre) / reach))));
        image.data.set(FIELD_COLOURS[level || 0], at);
        image.data[at + 3] = plane.inside[i] ? 255 : 70;
      } else {
        image.data.fill((255 * value) / white, at, at + 3);
        image.data[at + 3] = 255;
      }
    });
    const canvas = el("canvas", { width, height });
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas;
  }

  /** Marching squares: in each square of four pixels, joins the middles of the sides it crosses. */
  function outline(context, { width, height, inside }, least, colour) {
    const at = (x, y) => x >= 0 && y >= 0 && x < width && y < height && inside[y * width + x] >= least;
    const [sx, sy] = [context.canvas.width / width, context.canvas.height / height];
    context.beginPath();
    for (let y = 0; y <= height; y++) {
      for (let x = 0; x <= width; x++) {
        const [a, b, c, d] = [at(x - 1, y - 1), at(x, y - 1), at(x, y), at(x - 1, y)];
        [a !== b && [x, y - 0.5], b !== c && [x + 0.5, y], c !== d && [x, y + 0.5], d !== a && [x - 0.5, y]]
          .filter(Boolean)
          .forEach(([u, v], i) => context[i % 2 ? "lineTo" : "moveTo"](u * sx, (height - v) * sy));
      }
    }
    context.strokeStyle = colour;
    context.lineWidth = 1.8;
    context.stroke();
  }

  function picture(plane, layer, scale, outlined = false) {
    const zoom = LONGEST_SIDE / Math.max(wide(plane), tall(plane));
    const [width, height] = [wide(plane), tall(plane)].map((mm) => Math.max(1, Math.round(mm * zoom)));
    const canvas = el("canvas", { width, height, role: "img", "aria-label": layer });
    const context = canvas.getContext("2d");
    context.imageSmoothingQuality = "high";
    context.drawImage(pixels(plane, layer, scale), 0, 0, width, height);
    if (outlined) {
      outline(context, plane, 1, "#3ddc84");
      outline(context, plane, 2, "#ffb020");
    }
    if (plane.mark) {
      context.beginPath();
      context.arc(plane.mark.x * zoom, height - plane.mark.y * zoom, 1.5 * plane.mark.radius * zoom, 0, 2 * Math.PI);
      Object.assign(context, { strokeStyle: "#e040fb", lineWidth: 5 }).stroke();
    }
    const marks = plane.placed ? SIDES[plane.normal] : [];
    return el("div", { class: "picture" }, canvas,
      marks.map((mark, i) => el("span", { class: ["left", "right", "top"][i] }, mark)));
  }

  function colourBar({ centre, reach, additive }) {
    const stops = COLOURS.map((colour) => `rgb(${colour})`);
    const text = (value) => (additive ? Numbers.text(value) : `×${Numbers.padded(Math.exp(value))}`);
    return el("div", { class: "colour-bar" },
      el("div", { style: `background: linear-gradient(to right, ${stops})` }),
      el("div", {}, [-1, 0, 1].map((side) => el("span", {}, text(centre + side * reach)))));
  }

  /** The intensities along one row of a plane. */
  function profile(plane, row, white) {
    const title = "Intensity along the dashed line";
    const of = (layer) => Array.from({ length: plane.width }, (_, x) => [(x + 0.5) * plane.dx, plane[layer][row * plane.width + x]]);
    const [from, to] = SIDES[plane.normal];
    const across = { high: wide(plane), title: plane.placed ? `mm, ${from} to ${to}` : "mm" };
    const brightest = Numbers.quantile(Numbers.sorted([...of("before"), ...of("after")].map(([, y]) => y)), 0.98);
    const high = 1.1 * Math.max(white, brightest);
    const plot = Chart.frame({ width: 380, height: 180, left: 46, title }, across, { high });
    const clipped = (layer) => of(layer).map(([x, y]) => [x, Math.max(0, Math.min(y, high))]);
    plot.node.append(Chart.line(plot, clipped("before"), Chart.BEFORE, 1.4), Chart.line(plot, clipped("after"), Chart.AFTER, 1.4));
    return [el("h3", {}, title), Chart.legend([["before", Chart.BEFORE], ["after", Chart.AFTER]]), plot.node];
  }

  return { wide, tall, fullest, scales, picture, colourBar, profile };
})();

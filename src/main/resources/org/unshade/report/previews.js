"use strict";
/** Fetches and unpacks the planes that Preview.java made, from this page or the folder beside it. */
const Previews = (() => {
  const FORMAT = 1;
  const arrived = new Map();
  window.unshadePreview = (preview) => arrived.set(preview.key, preview);

  async function fromFolder(key) {
    const src = `report/${key}.js`;
    await Dom.run(src);
    if (!arrived.has(key)) throw new Error(`The pictures of this scan are in ${src}, which is not beside this page.`);
    return arrived.get(key);
  }

  const bytes = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

  /** Adds the layers: before, after, field (the gain's logarithm, or the offset) and inside (2 in a possible lesion); and the mark of a flagged place, in mm from the bottom left. */
  async function unpack(plane, { additive, placed, planes, spot, radius }) {
    const stream = new Blob([bytes(plane.layers)]).stream().pipeThrough(new DecompressionStream("deflate"));
    const codes = new Uint8Array(await new Response(stream).arrayBuffer());
    for (let i = 1; i < codes.length; i++) codes[i] += codes[i - 1];
    const size = plane.width * plane.height;
    // A flat picture with no place in the world, such as a PNG, has its first row at the top.
    const topDown = !placed && planes.length === 1;
    const source = (i) => (topDown ? size - plane.width - i + 2 * (i % plane.width) : i);
    const layer = (index) => new Uint8Array(size).map((_, i) => codes[index * size + source(i)]);
    const before = Float32Array.from(layer(0), (code) => plane.top * (code / 255) ** 2);
    const field = Float32Array.from(layer(1), (code) => plane.low + ((plane.high - plane.low) * code) / 255);
    const after = before.map((value, i) => (additive ? value - field[i] : value / Math.exp(field[i])));
    const [x, y] = spot?.filter((_, axis) => axis !== plane.normal) ?? [];
    const mark = spot && { x: x + plane.dx / 2, y: topDown ? (plane.height - 0.5) * plane.dy - y : y + plane.dy / 2, radius };
    return { ...plane, mark, additive, placed, before, after, field, inside: layer(2) };
  }

  /** A row's planes, axial first. */
  async function load(row) {
    const embedded = document.getElementById(`preview-${row.key}`);
    const preview = embedded ? JSON.parse(embedded.textContent) : arrived.get(row.key) ?? (await fromFolder(row.key));
    if (preview.format !== FORMAT) throw new Error("These pictures were made by another version of Unshade.");
    return Promise.all(preview.planes.map((plane) => unpack(plane, preview)));
  }

  return { load, bytes };
})();

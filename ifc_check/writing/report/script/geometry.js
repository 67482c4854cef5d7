// The arrays of meshes.py as three geometries that share their points: faces, edges and bars.
import { data, elements, shapes } from "./data.js";

// Each row is stored as its difference from the one before.
function summed(start, rows, width) {
  const values = shapes.slice(start, start + rows * width);
  for (let index = width; index < values.length; index++) values[index] += values[index - width];
  return values;
}

export function buildGeometry() {
  let start = 0;
  const [millimetres, ...indices] = data.lengths.map((rows, part) => {
    const width = part < 2 ? 3 : 2;
    start += rows * width;
    return summed(start - rows * width, rows, width);
  });
  const points = new Float32Array(millimetres).map((value) => value / 1000);
  const owners = new Float32Array(data.lengths[0]);
  const boxes = elements.map(() => new THREE.Box3());
  const point = new THREE.Vector3();
  let at = 0;
  for (const [element, count] of data.runs) {
    owners.fill(element, at, at + count);
    for (const end = at + count; at < end; at++) boxes[element].expandByPoint(point.fromArray(points, 3 * at));
  }
  const [position, element] = [new THREE.BufferAttribute(points, 3), new THREE.BufferAttribute(owners, 1)];
  const [faces, edges, bars] = indices.map((index) =>
    new THREE.BufferGeometry()
      .setAttribute("position", position)
      .setAttribute("element", element)
      .setIndex(new THREE.BufferAttribute(new Uint32Array(index.buffer), 1)),
  );
  return { faces, edges, bars, boxes, points };
}

// A check's region, from world coordinates into those of the geometry.
export function regionBox(region) {
  const corner = (start) => new THREE.Vector3(...data.centre.map((centre, axis) => region[start + axis] - centre));
  return new THREE.Box3(corner(0), corner(3));
}

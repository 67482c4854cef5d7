// Draws the model, and only when something has changed.
import { createRig, framing, newCamera } from "./camera.js";
import { data, elements } from "./data.js";
import { buildGeometry, regionBox } from "./geometry.js";
import { PAINT_WIDTH, PATTERNS, PRESENCE, material } from "./materials.js";

const COVER_M = 0.3;
const LEAST_VIEW_M = 4;
const MOST_FRAMING_POINTS = 20000;

const cornersOf = ({ min, max }) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map(
    (n) => new THREE.Vector3((n & 1 ? max : min).x, (n & 2 ? max : min).y, (n & 4 ? max : min).z),
  );

// From the right of the bridge, turned this far from its axis and tilted this far down.
function sightLine(turn, tilt) {
  const [bearing, down] = [(data.heading ?? 0) + turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
  return new THREE.Vector3(Math.cos(bearing) * Math.cos(down), Math.sin(bearing) * Math.cos(down), -Math.sin(down));
}

// Null without WebGL. `drawn` is called after each frame.
export function createViewer(canvas, drawn) {
  const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
  if (!context) return null;
  const renderer = new THREE.WebGLRenderer({ canvas, context });
  const { faces, edges, bars, boxes, points } = buildGeometry();
  const rows = Math.ceil(elements.length / PAINT_WIDTH);
  const texels = new Uint8Array(4 * PAINT_WIDTH * rows);
  const shared = {
    paint: { value: new THREE.DataTexture(texels, PAINT_WIDTH, rows) },
    pixelRatio: { value: 1 },
    stretchLow: { value: new THREE.Vector3() },
    stretchHigh: { value: new THREE.Vector3() },
  };
  const { ghost, faded, solid, chosen } = PRESENCE;
  const [scene, picking] = [new THREE.Scene(), new THREE.Scene()];
  const add = (to, object) => to.add(Object.assign(object, { frustumCulled: false })).children.at(-1);
  add(scene, new THREE.Mesh(faces, material("face", shared, [solid, chosen])));
  add(scene, new THREE.Mesh(faces, material("veil", shared, [ghost, faded])));
  add(scene, new THREE.LineSegments(edges, material("edge", shared, [ghost, chosen])));
  const barLines = add(scene, new THREE.LineSegments(bars, material("bar", shared, [solid, chosen], COVER_M)));
  const picker = add(picking, new THREE.Mesh(faces, material("pick", shared, [solid, chosen])));
  const pixel = new THREE.WebGLRenderTarget(1, 1);

  const boxOf = (some) => some.reduce((box, element) => box.union(boxes[element]), new THREE.Box3());
  const whole = boxOf([...elements.keys()]);
  const extent = whole.min.distanceTo(whole.max);
  const stride = Math.ceil(data.lengths[0] / MOST_FRAMING_POINTS);
  const outline = Array.from({ length: data.lengths[0] / stride }, (_, n) =>
    new THREE.Vector3().fromArray(points, 3 * stride * n),
  );

  let pending = 0;
  const redraw = () => (pending ||= requestAnimationFrame(draw));
  const { camera, controls, fly } = createRig(canvas, redraw);

  function render(through, target, background) {
    const distance = through.position.distanceTo(target);
    Object.assign(through, { near: Math.max(distance / 60, 0.02), far: through.position.length() + extent + 1 });
    through.updateProjectionMatrix();
    renderer.setClearColor(background);
    renderer.render(scene, through);
  }

  function size(width, height, ratio) {
    const isResized = canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio);
    if (isResized) renderer.setDrawingBufferSize(width, height, ratio);
    shared.pixelRatio.value = ratio;
  }

  function draw() {
    pending = 0;
    if (!canvas.clientWidth || !canvas.clientHeight) return;
    size(canvas.clientWidth, canvas.clientHeight, Math.min(devicePixelRatio, 2));
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    render(camera, controls.target, 0xf5f6f8);
    drawn(camera);
  }
  canvas.addEventListener("webglcontextrestored", redraw);

  // Where a check applies: its stretch, or else its elements.
  const placeBox = (some, region) => (region ? regionBox(region) : boxOf(some));

  return {
    placeBox,
    redraw,
    onHandled: (listener) => controls.addEventListener("start", listener),

    // `styleOf` gives an element's colour, pattern and presence.
    paint(styleOf, { region = null, showsBars = true } = {}) {
      elements.forEach((_, index) => {
        const { colour, pattern, presence } = styleOf(index);
        texels.set(
          [colour >> 16, (colour >> 8) & 255, colour & 255, 8 * PATTERNS.indexOf(pattern) + presence],
          4 * index,
        );
      });
      const stretch = (region ? regionBox(region) : whole.clone()).expandByScalar(0.03);
      shared.stretchLow.value = stretch.min;
      shared.stretchHigh.value = stretch.max;
      shared.paint.value.needsUpdate = true;
      barLines.visible = showsBars;
      redraw();
    },

    // The whole bridge if there is no box.
    lookAt(box, atOnce) {
      const aspect = canvas.clientWidth / canvas.clientHeight || 1;
      if (!box || box.isEmpty())
        return fly(framing(outline, sightLine(aspect > 1.4 ? 48 : 30, 27), aspect, 0.92), atOnce);
      const margin = box.getSize(new THREE.Vector3()).negate().addScalar(LEAST_VIEW_M).clampScalar(0, Infinity);
      return fly(
        framing(cornersOf(box.clone().expandByVector(margin.divideScalar(2))), sightLine(52, 20), aspect, 0.8),
        atOnce,
      );
    },

    // The element at a point of the canvas. What is solid is preferred to what is seen through.
    pick(x, y) {
      const found = new Uint8Array(4);
      camera.setViewOffset(canvas.clientWidth, canvas.clientHeight, x, y, 1, 1);
      renderer.setRenderTarget(pixel);
      renderer.setClearColor(0);
      const id = () => found[0] | (found[1] << 8) | (found[2] << 16);
      for (const least of [solid, faded, ghost]) {
        picker.material.uniforms.drawn.value = [least, chosen];
        renderer.render(picking, camera);
        renderer.readRenderTargetPixels(pixel, 0, 0, 1, 1, found);
        if (id()) break;
      }
      renderer.setRenderTarget(null);
      camera.clearViewOffset();
      return id() ? id() - 1 : null;
    },

    // The whole bridge on white, as a canvas of its own.
    picture(width, height) {
      const through = Object.assign(newCamera(), { aspect: width / height });
      const { eye, target } = framing(outline, sightLine(62, 17), through.aspect, 0.96);
      through.position.copy(eye);
      through.lookAt(target);
      size(width, height, 2);
      render(through, target, 0xffffff);
      const copy = Object.assign(document.createElement("canvas"), { width: canvas.width, height: canvas.height });
      copy.getContext("2d").drawImage(canvas, 0, 0);
      redraw();
      return copy;
    },
  };
}

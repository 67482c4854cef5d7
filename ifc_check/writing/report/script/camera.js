// Frames things, flies between them, and takes the mouse and the keyboard. Z is up.

const FIELD_OF_VIEW = 32;
const FLIGHT_MS = 450;
const TURN = Math.PI / 24;

// The nearest eye, looking along `forward`, that has all the points in view. `room` is the share of the view to fill.
export function framing(points, forward, aspect, room) {
  const right = forward
    .clone()
    .cross(new THREE.Vector3(0, 0, 1))
    .normalize();
  const up = right.clone().cross(forward);
  const slope = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) * room;
  const most = (measure) => points.reduce((best, point) => Math.max(best, measure(point)), -Infinity);
  const [across, upward] = [
    [right, slope * aspect],
    [up, slope],
  ].map(([axis, own]) => {
    const [high, low] = [1, -1].map((sign) => most((point) => sign * point.dot(axis) - own * point.dot(forward)));
    return { offset: (high - low) / 2, depth: -(high + low) / (2 * own) };
  });
  const [nearest, farthest] = [-most((point) => -point.dot(forward)), most((point) => point.dot(forward))];
  const depth = Math.min(across.depth, upward.depth, nearest - 1);
  const eye = right.multiplyScalar(across.offset).addScaledVector(up, upward.offset).addScaledVector(forward, depth);
  return { eye, target: eye.clone().addScaledVector(forward, (nearest + farthest) / 2 - depth) };
}

export const newCamera = () => {
  const camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  camera.up.set(0, 0, 1);
  return camera;
};

export function createRig(canvas, changed) {
  const camera = newCamera();
  const controls = new THREE.OrbitControls(camera, canvas);
  controls.zoomToCursor = true;
  controls.addEventListener("change", changed);
  let flight = 0;
  controls.addEventListener("start", () => cancelAnimationFrame(flight));

  function fly({ eye, target }, atOnce) {
    cancelAnimationFrame(flight);
    const [fromEye, fromTarget, start] = [camera.position.clone(), controls.target.clone(), performance.now()];
    const jumps = atOnce || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const step = () => {
      const share = jumps ? 1 : Math.min((performance.now() - start) / FLIGHT_MS, 1);
      const eased = share * share * (3 - 2 * share);
      camera.position.lerpVectors(fromEye, eye, eased);
      controls.target.lerpVectors(fromTarget, target, eased);
      controls.update();
      if (share < 1) flight = requestAnimationFrame(step);
    };
    step();
  }

  canvas.addEventListener("keydown", (event) => {
    const [x, y] = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [0, 0];
    const zoom = { "+": 0.8, "=": 0.8, "-": 1.25 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(x || y || zoom)) return;
    event.preventDefault();
    cancelAnimationFrame(flight);
    if (zoom) camera.position.lerp(controls.target, 1 - zoom);
    else if (event.shiftKey) controls.pan(40 * x, 40 * y);
    else if (x) controls.rotateLeft(x * TURN);
    else controls.rotateUp(y * TURN);
    controls.update();
  });

  return { camera, controls, fly };
}

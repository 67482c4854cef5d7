// Signs over the model at each fault, which are also links to its sheet.
import { worstFirst } from "./data.js";
import { placeOf, titleOf } from "./badges.js";
import { fill, h } from "./dom.js";
import { stateName } from "./language.js";
import { sheetHref } from "./route.js";

const MOST_MARKERS = 30;
const APART_PX = 30;

// The worst are placed first, and one that would cover another waits until the view is closer.
export function createMarkers(layer, placeBox) {
  const faults = worstFirst
    .filter((check) => ["fail", "warning", "waived"].includes(check.state))
    .map((check) => ({ check, box: placeBox(check.named, check.region) }))
    .filter(({ box }) => !box.isEmpty())
    .map(({ check, box }) => ({ check, centre: box.getCenter(new THREE.Vector3()) }));

  return function place(camera, isWanted) {
    const [width, height, shown] = [layer.clientWidth, layer.clientHeight, []];
    for (const fault of faults) {
      if (shown.length === MOST_MARKERS) break;
      const seen = fault.centre.clone().project(camera);
      if (!isWanted(fault.check) || Math.max(Math.abs(seen.x), Math.abs(seen.y), Math.abs(seen.z)) > 1) continue;
      const [x, y] = [((seen.x + 1) * width) / 2, ((1 - seen.y) * height) / 2];
      if (shown.every((other) => Math.hypot(other.x - x, other.y - y) > APART_PX))
        shown.push(Object.assign(fault, { x, y }));
    }
    const pins = shown.map((fault) => {
      const { check, x, y } = fault;
      const label = `${stateName(check.state)}: ${titleOf(check)}, ${placeOf(check)} ${check.ratio ?? ""}`;
      fault.pin ??= h(`a.pin.mark.${check.state}`, { href: sheetHref(check) });
      return Object.assign(fault.pin, { title: label, ariaLabel: label, style: `left: ${x}px; top: ${y}px` });
    });
    // Left alone if they are the same, so that the one with the focus keeps it.
    if (pins.length !== layer.childElementCount || pins.some((pin, index) => pin !== layer.children[index]))
      fill(layer, pins);
  };
}

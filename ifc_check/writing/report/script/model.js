// The 3D view's panel: its controls, its legend, and what it shows for each address.
import { checks, components, data, elements } from "./data.js";
import { placeOf, stateBadge, titleOf } from "./badges.js";
import { button, byId, fill, h, joined, option, select } from "./dom.js";
import { say, t } from "./language.js";
import { createMarkers } from "./markers.js";
import { PRESENCE } from "./materials.js";
import { byRole, byUtilisation, roleLegend, utilisationLegend } from "./palette.js";
import { currentRoute, href } from "./route.js";
import { elementStandings } from "./standing.js";
import { createViewer } from "./viewer.js";

const panel = byId("model");
const stage = {
  canvas: h("canvas", { tabindex: 0, role: "application" }),
  pins: h("div.pins"),
  tip: h("div.tip", { hidden: "" }),
  caption: h("p.caption"),
};
const isOnTop = (component) =>
  ["deck", "barrier"].includes(component?.kind) || ["pavement", "footway"].includes(component?.use);
const barElements = new Set(data.runs.slice(data.bodies).map(([element]) => element));
const reinforced = new Set([...barElements].map((element) => elements[element].component));
const hasGirders = [...components.values()].some((component) => component.kind === "girder");
const USUAL_LOOK = { colouring: "utilisation", deck: hasGirders ? "ghost" : "solid", bars: "shown" };
const look = { ...USUAL_LOOK, chosen: null, isHandled: false, wasClicked: false };
let viewer, standings, placeMarkers;

// The elements and stretch that an address is about.
function chosenBy(route) {
  const [check, component] = route.view === "checks" ? [checks[route.check - 1], components.get(route.component)] : [];
  if (check) return { key: check.number, check, some: check.named, region: check.region };
  if (!component) return null;
  return {
    key: `${component.id} ${route.element}`,
    component,
    some: elements[route.element] ? [Number(route.element)] : component.elements,
  };
}

function paint({ colouring, deck, bars, chosen }) {
  const some = new Set(chosen?.some);
  const styleOf = (index) => {
    const { component } = elements[index];
    const usual = isOnTop(component) ? PRESENCE[deck] : PRESENCE.solid;
    const focused = some.has(index) ? PRESENCE.chosen : some.size ? Math.min(usual, PRESENCE.faded) : usual;
    const isCover = bars === "bare" && reinforced.has(component) && !barElements.has(index);
    const presence = isCover ? Math.min(focused, PRESENCE.ghost) : focused;
    return {
      ...(colouring === "role" ? byRole(component) : byUtilisation(standings[index])),
      presence,
    };
  };
  viewer.paint(styleOf, { region: chosen?.region, showsBars: bars !== "hidden" });
}

function frameChosen(atOnce) {
  look.isHandled = false;
  viewer.lookAt(look.chosen && viewer.placeBox(look.chosen.some, look.chosen.region), atOnce);
}

function listenToPointer() {
  const { canvas, tip } = stage;
  let pressed, resting;
  const hideTip = () => (clearTimeout(resting), (tip.hidden = true));
  const showTip = ({ offsetX: x, offsetY: y }) => {
    const index = viewer.pick(x, y);
    const { component, name } = elements[index] ?? {};
    canvas.style.cursor = component ? "pointer" : "";
    if (!component) return;
    const { state, ratio } = standings[index];
    fill(
      tip,
      h("b", component.id),
      " ",
      say(component.kindName),
      h("small", name),
      stateBadge(state),
      ratio !== null && ` ${ratio}`,
    );
    tip.hidden = false;
    tip.style.translate = `${Math.min(x + 14, canvas.clientWidth - tip.offsetWidth)}px ${Math.max(y - 8 - tip.offsetHeight, 0)}px`;
  };
  const open = (x, y) => {
    const element = viewer.pick(x, y);
    const component = elements[element]?.component;
    if (!component && !look.chosen) return;
    const address = href({
      view: "checks",
      component: component?.id,
      element: component?.elements.length > 1 && String(element),
    });
    look.wasClicked = address !== location.hash;
    location.hash = address;
  };
  canvas.addEventListener("pointerdown", (event) => (hideTip(), (pressed = event)));
  canvas.addEventListener("pointerleave", hideTip);
  canvas.addEventListener(
    "pointermove",
    (event) => (hideTip(), event.buttons || (resting = setTimeout(showTip, 150, event))),
  );
  canvas.addEventListener("click", ({ offsetX, offsetY }) => {
    if (pressed && Math.hypot(offsetX - pressed.offsetX, offsetY - pressed.offsetY) < 5) open(offsetX, offsetY);
  });
  canvas.addEventListener("keydown", ({ key }) => {
    look.isHandled = true;
    if (key === "Enter") open(canvas.clientWidth / 2, canvas.clientHeight / 2);
    if (key === "Home") viewer.lookAt(null);
  });
}

function start() {
  const isMarked = (check) =>
    !look.chosen || check === look.chosen.check || check.component === look.chosen.component?.id;
  viewer = createViewer(stage.canvas, (camera) => placeMarkers(camera, isMarked));
  if (!viewer) return;
  standings = elementStandings();
  placeMarkers = createMarkers(stage.pins, viewer.placeBox);
  viewer.onHandled(() => (look.isHandled = true));
  listenToPointer();
  new ResizeObserver(() => (look.isHandled || frameChosen(true), viewer.redraw())).observe(stage.canvas);
}

function buildPanel() {
  panel.ariaLabel = t("3D view");
  panel.lang = document.documentElement.lang;
  panel.classList.toggle("absent", !viewer);
  if (!viewer)
    return fill(
      panel,
      h(
        "p.notice",
        t("The 3D view needs WebGL, which this browser does not offer. The rest of the report works without it."),
      ),
    );
  const legend = h("div");
  const change = (changed) => {
    paint(Object.assign(look, changed));
    fill(legend, look.colouring === "role" ? roleLegend() : utilisationLegend());
  };
  const help = t(
    "Turn: drag or arrow keys. Move: with Shift. Zoom: scroll, + or −. An element's checks: click or Enter.",
  );
  stage.canvas.ariaLabel = help;
  const choice = (name, label, options) =>
    Object.assign(
      select(label, options, look[name], (value) => change({ [name]: value })),
      { name },
    );
  fill(
    panel,
    h(
      "div.tools",
      choice("colouring", t("Colour"), [
        option("utilisation", t("Colour by utilisation")),
        option("role", t("Colour by role")),
      ]),
      choice("deck", t("deck"), [
        option("ghost", t("Deck see-through")),
        option("hidden", t("Deck hidden")),
        option("solid", t("Deck solid")),
      ]),
      barElements.size > 0 &&
        choice("bars", t("Bars"), [
          option("shown", t("Bars shown")),
          option("bare", t("Bars without concrete")),
          option("hidden", t("Bars hidden")),
        ]),
      button(t("Whole bridge"), () => (change({ chosen: null }), stage.caption.replaceChildren(), frameChosen())),
    ),
    h("div.stage", Object.values(stage)),
    legend,
    h("p.help", help),
  );
  change({});
}

export function showModel() {
  if (!panel) return;
  const route = currentRoute();
  panel.hidden = ["drawings", "basis"].includes(route.view);
  const isFirst = viewer === undefined;
  if (isFirst) start();
  if (panel.lang !== document.documentElement.lang) buildPanel();
  if (!viewer) return;
  const chosen = chosenBy(route);
  const { check, component } = chosen ?? {};
  fill(
    stage.caption,
    check
      ? joined([h("b", placeOf(check)), titleOf(check)], " · ")
      : component && [h("b", component.id), " ", component.name],
  );
  if (isFirst || chosen?.key !== look.chosen?.key) {
    paint(Object.assign(look, { chosen }));
    // What was just clicked is in view already.
    if (look.wasClicked) look.isHandled = true;
    else frameChosen(isFirst);
  }
  look.wasClicked = false;
}

// For the cover: the same whatever the reader has turned or chosen.
export function modelPicture(width, height) {
  if (viewer === undefined) showModel();
  if (!viewer) return null;
  paint(USUAL_LOOK);
  const picture = viewer.picture(width, height);
  paint(look);
  return [picture, utilisationLegend()];
}

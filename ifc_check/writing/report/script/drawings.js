// The drawings, and the links to them.
import { data, grouped } from "./data.js";
import { h, joined } from "./dom.js";
import { language, t } from "./language.js";
import { href } from "./route.js";

export const drawings = () => data.drawings[language()];

const drawingLink = (drawing) => h("a", { href: href({ view: "drawings", at: drawing.id }) }, drawing.title);

export function drawingLinks(componentId) {
  const own = drawings().filter((drawing) => drawing.components.includes(componentId));
  return own.length > 0 && h("p.remark", h("b", t("Drawings")), h("span", joined(own.map(drawingLink), " · ")));
}

export function drawingFigure(drawing, index) {
  const picture = h("div.scrolls");
  // The one place where markup is taken as it is: the drawings escape their own text.
  picture.innerHTML = drawing.svg;
  return h(
    "figure.drawing",
    { "data-at": drawing.id },
    h("h3", h("span.serial", t("Fig. {0}", index + 1)), drawing.title),
    picture,
    h("figcaption", drawing.caption),
  );
}

export function drawingsView() {
  const names = { geometry: t("Geometry"), girders: t("Girders"), piers: t("Piers and bearings"), joints: t("Joints") };
  const groups = [...grouped(drawings().entries(), ([, drawing]) => drawing.group)];
  return [
    h(
      "nav.index",
      groups.map(([group, own]) => [h("h4", names[group] ?? group), own.map(([, drawing]) => drawingLink(drawing))]),
    ),
    h(
      "div",
      groups.map(([group, own]) => [
        h("h2", names[group] ?? group),
        own.map(([index, drawing]) => drawingFigure(drawing, index)),
      ]),
    ),
  ];
}

// The colour and pattern of an element, and the legend that explains them.
import { elements } from "./data.js";
import { h } from "./dom.js";
import { say, t } from "./language.js";

const BANDS = [
  [0.5, 0xb9d5ea],
  [0.7, 0x82b1d6],
  [0.9, 0x4c88bd],
  [1, 0x245b94],
];
const FAILS = { colour: 0xe5483c, pattern: "crossed" };
const WARNS = { colour: 0xf5b642, pattern: "dotted" };
const OPEN = { colour: 0xc9b6ec, pattern: "ruled" };
const UNCOVERED = { colour: 0xe2e0db, pattern: "plain" };
const ROLE_COLOURS = {
  girder: 0x4c88bd,
  deck: 0xcfc9b8,
  bearing: 0x2b2f36,
  stiffener: 0x9ad1e6,
  cross_beam: 0x55ab98,
  barrier: 0xb3a58c,
  pier_column: 0xc79a6b,
  pier_cap: 0xe3c79a,
  footing: 0x94816f,
  abutment: 0xa9b29b,
  member: 0x7b83c9,
  joint: 0xd883b4,
};

export function byUtilisation({ state, ratio }) {
  if (state === "fail") return FAILS;
  if (state === "warning" || state === "waived" || ratio > 1) return WARNS;
  if (ratio === null) return state === "not_checked" ? OPEN : UNCOVERED;
  return { colour: BANDS.find(([top]) => ratio <= top)[1], pattern: state === "pass" ? "plain" : "striped" };
}

export const byRole = (component) =>
  component?.use === "unrecognised"
    ? OPEN
    : { colour: ROLE_COLOURS[component?.kind] ?? UNCOVERED.colour, pattern: "plain" };

const swatch = ({ colour, pattern = "plain" }, label) =>
  h("li", h(`span.swatch.${pattern}`, { style: `--fill: #${colour.toString(16).padStart(6, "0")}` }), label);

export const utilisationLegend = () =>
  h(
    "div.legend",
    h(
      "ul",
      h("li", t("Utilisation")),
      BANDS.map(([top, colour]) => swatch({ colour }, `≤ ${top.toFixed(1)}`)),
      swatch({ colour: BANDS[2][1], pattern: "striped" }, t("partly checked, or on assumed values")),
    ),
    h(
      "ul",
      swatch(FAILS, t("fail")),
      swatch(WARNS, t("warning or waived")),
      swatch(OPEN, t("not checked")),
      swatch(UNCOVERED, t("strength not covered")),
    ),
  );

export function roleLegend() {
  const label = (component) => (byRole(component) === OPEN ? t("not recognised") : say(component.kindName));
  const known = elements.map((element) => element.component).filter(Boolean);
  const roles = new Map([...new Set(known)].map((component) => [label(component), byRole(component)]));
  return h(
    "div.legend",
    h(
      "ul",
      [...roles].map(([name, style]) => swatch(style, name)),
    ),
  );
}

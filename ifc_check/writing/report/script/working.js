// The equations and the inputs of a calculation.
import { data, grouped } from "./data.js";
import { mark } from "./badges.js";
import { h, joined } from "./dom.js";
import { holds } from "./formula.js";
import { say, t } from "./language.js";
import { definedSymbol, equation } from "./mathml.js";
import { digitsBetween, quantity, withReadable } from "./numbers.js";
import { withSymbols } from "./symbols.js";

const side = (sign, ...content) => h("span.side", sign && h("span.sign", sign), h("span.terms", content));

// Which flange, stage or place a line is for. A value with no formula has only this to explain it.
const caption = (what) => say(what) && h("span.what", withSymbols(say(what)));

function definition([, symbol, formula, substituted, value, unit, what]) {
  const isOneNumber = (text) => /^−?[\d.]+(e-?\d+)?$/.test(text);
  const sides = [...new Set([formula, substituted])].filter((text) => text && !isOneNumber(text));
  return [
    h("span.defined", definedSymbol(symbol)),
    h(
      "span.sides",
      sides.map((text) => side("=", equation(text))),
      side("=", h("span.value", withReadable(value, unit))),
      caption(what),
    ),
  ];
}

// The check's own numbers, with the relation that they really have.
function outcome(check, isMinimum) {
  const isMet = Number(check.ratio) <= 1;
  const numbers = isMinimum ? [check.capacity, check.demand] : [check.demand, check.capacity];
  const relation = (isMinimum ? "<≥" : ">≤")[Number(isMet)];
  const [left, right] = numbers.map((number) => quantity(number, check.unit, digitsBetween(...numbers)));
  return [
    h("span.value", left, ` ${relation} `, right),
    h(`span.state.${isMet ? "pass" : "fail"}`, isMet ? t("is met") : t("is not met")),
  ];
}

// An inequality on the way is a condition that chooses between formulas, and need not hold.
function inequality([, , formula, substituted, , , what], check) {
  const isMet = check ? null : holds(substituted);
  const answer = check
    ? outcome(check, formula.includes("≥"))
    : isMet !== null && h("span.state.not_applicable", isMet ? t("is met") : t("is not met"));
  return [
    h("small.defined", check ? t("Requirement") : t("Condition")),
    h(
      "span.sides",
      side("", equation(formula)),
      side("→", equation(substituted)),
      answer && side("→", answer),
      caption(what),
    ),
  ];
}

export function stepRows(indices, check) {
  return indices.map((index, place) => {
    const step = data.steps[index];
    const isJudged =
      place === indices.length - 1 && check?.equation === step[0] && check.ratio !== null && check.demand !== null;
    const content = step[1] ? definition(step) : inequality(step, isJudged && check);
    return h(isJudged ? "div.step.judged" : "div.step", content, h("cite", step[0]));
  });
}

// Inputs from one source share a row, in which those of one part stand together.
export function inputRows(indices) {
  const bySource = grouped(
    indices.map((index) => data.inputs[index]),
    (input) => input[3],
  );
  return [...bySource].map(([source, inputs]) => {
    const ofEachPart = [...grouped(inputs, (input) => input[5]).values()].flat();
    const values = ofEachPart.map(([symbol, value, unit, , , part]) =>
      h("span.given", say(part) && `${say(part)} `, withSymbols(symbol), " = ", h("b", withReadable(value, unit))),
    );
    const isAssumed = inputs[0][4];
    return h(
      "div.input",
      h("span", joined(values, " ")),
      h(isAssumed ? "span.source.assumed" : "span.source", isAssumed && mark("assumed"), say(source)),
    );
  });
}

// What a case with no model works out beside its checks.
export function caseWorking() {
  const steps = data.lists[data.caseSteps];
  const values = data.caseValues.map(([name, unit, value]) =>
    h("div.pair", h("span", withSymbols(name)), h("b", quantity(value, unit))),
  );
  const rows = Array.from({ length: Math.ceil(values.length / 2) }, (_, index) =>
    h("div.pairs-row", values.slice(2 * index, 2 * index + 2)),
  );
  return h(
    "div.sheet",
    h("h4", t("Values")),
    rows,
    steps.length > 0 && [h("h4", t("Equations"), unitsRemark()), stepRows(steps)],
  );
}

export const unitsRemark = () => h("small", t("in N, mm and MPa unless a unit is shown"));

// A formula that cannot be broken into lines is made smaller, down to what is still legible, and then scrolls.
export function fitEquations(root, smallest) {
  const all = [...root.querySelectorAll(".terms")];
  all.forEach((terms) => terms.style.removeProperty("font-size"));
  const shares = all.map((terms) => terms.clientWidth / terms.scrollWidth);
  shares.forEach((share, index) => {
    if (share < 0.995) all[index].style.fontSize = `${Math.max(0.98 * share, smallest)}em`;
  });
}

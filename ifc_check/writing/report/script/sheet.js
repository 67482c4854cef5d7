// The calculation sheet of a check.
import { assumptions, components, data, elements } from "./data.js";
import { clauseOf, gauge, mark, placeOf, reasonOf, shownState, stateBadge, titleOf } from "./badges.js";
import { h, joined } from "./dom.js";
import { drawingLinks } from "./drawings.js";
import { say, stateName, t } from "./language.js";
import { digitsBetween, quantity } from "./numbers.js";
import { componentHref, href } from "./route.js";
import { withSymbols } from "./symbols.js";
import { inputRows, stepRows, unitsRemark } from "./working.js";

const MOST_ELEMENTS = 4;

const remark = (label, ...content) => h("p.remark", h("b", label), h("span", content));
const keys = (names) =>
  joined(
    names.map((name) => h("code", name)),
    ", ",
  );

function where(check) {
  const component = components.get(check.component);
  const governs = check.stations.includes("–") && check.station !== null;
  return joined(
    [
      component ? h("a", { href: componentHref(component) }, component.id) : check.component || t("all components"),
      component?.name !== check.component && component?.name,
      check.stations,
      governs && t("governing at {0} m", check.station),
    ],
    " · ",
  );
}

function numbers(check) {
  if (check.demand === null || check.capacity === null) return check.ratio !== null && h("p.figures", gauge(check));
  const digits = digitsBetween(check.demand, check.capacity);
  const figure = (label, value) => value && h("span", h("small", label), value);
  const [equation, , formula] = data.steps[check.steps.at(-1)] ?? [];
  const isMinimum = equation === check.equation && formula.includes("≥");
  return h(
    "p.figures",
    figure(isMinimum ? t("required") : t("demand"), quantity(check.demand, check.unit, digits)),
    figure(isMinimum ? t("provided") : t("capacity"), quantity(check.capacity, check.unit, digits)),
    figure(t("utilisation"), gauge(check)),
  );
}

// So that one check that holds is not taken for a sound component.
function otherFailures({ component, state }) {
  const count = components.get(component)?.checks.filter((other) => other.state === "fail").length;
  const address = href({ view: "checks", component, status: "fail" });
  return (
    state !== "fail" &&
    count > 0 &&
    h("p.notice.fail", h("a", { href: address }, t("Other checks of {0} fail: {1}", component, count)))
  );
}

function elementList({ named }) {
  const names = named
    .slice(0, MOST_ELEMENTS)
    .map((index) => [elements[index].name, " ", h("code", elements[index].guid)]);
  return [joined(names, ", "), named.length > MOST_ELEMENTS && ` +${named.length - MOST_ELEMENTS}`];
}

export const ruleRemarks = (rule) => [
  say(rule.description) && remark(t("Rule"), withSymbols(say(rule.description))),
  say(rule.validity) && remark(t("Valid for"), withSymbols(say(rule.validity))),
];

// On paper the rule is described once above its sheets, and `alike` are the other places with this very sheet.
export function sheet(check, { onPaper = false, alike = [] } = {}) {
  const { rule, waiver } = check;
  const isFault = ["fail", "warning", "waived"].includes(check.state);
  const assumed = check.assumed.map((key) =>
    assumptions.has(key) ? `${key} = ${JSON.stringify(assumptions.get(key).value)}` : key,
  );
  return h(
    "article.sheet",
    h(
      "header",
      h(
        "h3",
        h("span.serial", t("No. {0}", String(check.number))),
        h("span", titleOf(check)),
        stateBadge(shownState(check)),
      ),
      h("p.where", h("span", where(check)), h("cite", clauseOf(rule, check.equation))),
      h(`div.result.${shownState(check)}`, numbers(check), h("p", reasonOf(check))),
    ),
    !onPaper && otherFailures(check),
    alike.length > 0 &&
      remark(t("The same at"), alike.map((other) => `${placeOf(other)} (${other.number})`).join("; ")),
    waiver &&
      remark(
        [mark("waived"), t("Waiver")],
        joined([waiver.reason, waiver.by, t("the rule found: {0}", stateName(waiver.found))], " · "),
      ),
    check.needs.length > 0 && remark(t("Needs"), keys(check.needs)),
    assumed.length > 0 && remark([mark("assumed"), t("Assumed")], keys(assumed)),
    isFault && say(rule.remedy) && remark(t("Remedy"), withSymbols(say(rule.remedy))),
    !onPaper && ruleRemarks(rule),
    check.steps.length > 0 && [h("h4", t("Calculation"), unitsRemark()), stepRows(check.steps, check)],
    check.inputs.length > 0 && [h("h4", t("Inputs and their sources")), inputRows(check.inputs)],
    !onPaper && [
      h("h4", t("References")),
      remark(t("Rule id"), h("code", rule.id)),
      check.named.length > 0 && remark(t("Elements"), elementList(check)),
      drawingLinks(check.component),
    ],
  );
}

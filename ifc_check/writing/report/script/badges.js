// The small signs that lists, sheets and the model share.
import { h } from "./dom.js";
import { say, stateName } from "./language.js";

// A pass that leans on an assumption is never shown as a plain pass.
export const shownState = (check) => (check.state === "pass" && check.assumed.length ? "assumed" : check.state);

export const mark = (state) => h(`span.mark.${state}`, { role: "img", "aria-label": stateName(state), title: stateName(state) });

export const stateBadge = (state) =>
  h(`span.state.${state}`, h(`span.mark.${state}`, { "aria-hidden": true }), stateName(state));

export const gauge = (check) =>
  check.ratio !== null && h(`span.gauge.${check.state}`, { style: `--ratio: ${check.ratio}` }, check.ratio);

export const titleOf = (check) => [say(check.rule.title), say(check.subject)].filter(Boolean).join(", ");

export const placeOf = (check) => [check.component, check.stations].filter(Boolean).join(", ");

export function clauseOf(rule, equation) {
  const clause = say(rule.clause);
  return [say(rule.standard), clause].filter(Boolean).join(", ") + (equation && equation !== clause ? ` (${equation})` : "");
}

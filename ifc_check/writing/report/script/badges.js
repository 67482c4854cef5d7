// The small signs that lists, sheets and the model share.
import { h } from "./dom.js";
import { say, stateName, t } from "./language.js";
import { withSymbols } from "./symbols.js";

// A pass that leans on an assumption is never shown as a plain pass.
export const shownState = (check) => (check.state === "pass" && check.assumed.length ? "assumed" : check.state);

export const mark = (state) =>
  h(`span.mark.${state}`, { role: "img", "aria-label": stateName(state), title: stateName(state) });

export const stateBadge = (state) =>
  h(`span.state.${state}`, h(`span.mark.${state}`, { "aria-hidden": true }), stateName(state));

export const gauge = (check) =>
  check.ratio !== null && h(`span.gauge.${check.state}`, { style: `--ratio: ${check.ratio}` }, check.ratio);

// Without the parts of the subject that the title has said already, in Korean perhaps as a possessive.
export function titleOf({ rule, subject }) {
  const said = ` ${say(rule.title).toLowerCase().replaceAll("의 ", " ")} `;
  return [
    say(rule.title),
    ...say(subject)
      .split(", ")
      .filter((part) => part && !said.includes(` ${part} `)),
  ].join(", ");
}

// A waived check's reason quotes the engineer, whose words are not symbols.
export const reasonOf = (check) =>
  check.equation && !check.waiver ? withSymbols(say(check.reason)) : say(check.reason);

export const placeOf = (check) => [check.component || t("all components"), check.stations].filter(Boolean).join(", ");

export function clauseOf(rule, equation) {
  const clause = say(rule.clause);
  const numbers =
    equation?.split("(")[0] === clause
      ? equation
      : equation && equation !== clause
        ? `${clause} (${equation})`
        : clause;
  return [say(rule.standard), numbers.trim()].filter(Boolean).join(", ");
}

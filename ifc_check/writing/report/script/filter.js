// Which checks an address selects.
import { checks, components, data, elements, worstFirst } from "./data.js";
import { say, stateName, t } from "./language.js";

// What is searched, in every language. Checks share their texts, so each text is looked at once for each word.
function matching(word) {
  const has = (text) => text?.toLowerCase().includes(word) ?? false;
  const inText = data.texts.en.map((_, index) => Object.values(data.texts).some((texts) => has(texts[index])));
  const isNamed = elements.map((element) => element.guid.toLowerCase() === word || has(element.name));
  return (check) =>
    [check.rule.title, check.rule.standard, check.rule.clause, check.subject, check.reason].some(
      (text) => inText[text],
    ) ||
    [check.rule.id, check.component, check.equation, components.get(check.component)?.name, ...check.needs].some(has) ||
    check.named.some((element) => isNamed[element]);
}

// Checks that are open for the same cause as this one.
const isLike = (model) => (check) =>
  model?.needs.length ? check.needs === model.needs : check.reason === model?.reason;

export function filtered({ status, component, element, rule, assumed, like, q = "", order }) {
  const tests = [
    status && ((check) => check.state === status),
    component && ((check) => check.component === component || check.named.includes(Number(element))),
    element && ((check) => check.named.includes(Number(element))),
    rule && ((check) => check.rule.id === rule),
    assumed && ((check) => check.assumed.includes(assumed)),
    like && isLike(checks[like - 1]),
    ...q
      .toLowerCase()
      .split(/\s+/)
      .map((word) => word && matching(word)),
  ].filter(Boolean);
  return (order ? checks : worstFirst).filter((check) => tests.every((test) => test(check)));
}

// The parts of a filter in words, by their field.
export function filterWords({ status, component, element, rule, assumed, like, q }) {
  const words = {
    status: stateName(status),
    component,
    element: elements[element] && t("element {0}", elements[element].name || elements[element].guid),
    rule,
    assumed: assumed && t("resting on {0}", assumed),
    like: checks[like - 1] && (checks[like - 1].needs.join(", ") || say(checks[like - 1].reason)),
    q: q && `“${q}”`,
  };
  return Object.entries(words).filter(([, text]) => text);
}

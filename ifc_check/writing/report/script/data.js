// The tables of payload.py, as objects. A field that holds a text is an index for `say`.
import { holdLoading, unpack } from "./unpack.js";

export const finishLoading = holdLoading();
const [packedData, packedShapes] = await Promise.all([
  unpack("data"),
  unpack("shapes"),
  document.fonts.load('1em "Report Maths"').catch(() => null),
]);
export const data = JSON.parse(new TextDecoder().decode(packedData));
export const shapes = new Int32Array(packedShapes);

export const STATES = ["fail", "warning", "waived", "not_checked", "pass", "not_applicable"];

export const components = new Map(
  data.components.map(([id, kind, kindName, name, use, evidence, properties]) => [
    id,
    { id, kind, kindName, name, use, evidence, properties, checks: [], elements: [] },
  ]),
);

export const elements = data.elements.map(([id, guid, name], index) => {
  const component = components.get(id);
  component?.elements.push(index);
  return { component, guid, name };
});

export const rules = data.rules.map(([id, title, standard, clause, description, validity, remedy]) => ({
  id,
  title,
  standard,
  clause,
  description,
  validity,
  remedy,
}));

export const assumptions = new Map(data.assumptions.map(([key, value, why]) => [key, { value, why }]));

export const checks = data.checks.map((row, index) => {
  const [rule, component, subject, stations, station, state, equation, demand, capacity, unit, ratio, reason] = row;
  const [needs, assumed, inputs, steps, named] = row.slice(12, 17).map((list) => data.lists[list]);
  const [region, waiver, isNominal] = row.slice(17);
  const check = {
    number: index + 1,
    rule: rules[rule],
    component,
    subject,
    stations,
    station,
    state,
    equation,
    demand,
    capacity,
    unit,
    ratio,
    reason,
    needs,
    assumed,
    inputs,
    steps,
    named,
    region,
    isNominal,
    waiver: waiver && { reason: waiver[0], by: waiver[1], found: waiver[2] },
    // Equal for checks whose sheets differ only in their place.
    get content() {
      return JSON.stringify([row[0], row[2], ...row.slice(5, 16), waiver]);
    },
  };
  components.get(component)?.checks.push(check);
  return check;
});

export const worstFirst = data.worstFirst
  .map((index) => checks[index])
  .sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
worstFirst.forEach((check, rank) => (check.rank = rank));

export const worstOf = (some) => some.reduce((worst, check) => (check.rank < worst.rank ? check : worst));

export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

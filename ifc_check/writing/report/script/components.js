// What was recognised: each component's measured properties, with their sources.
import { components, data, grouped } from "./data.js";
import { mark } from "./badges.js";
import { h, joined } from "./dom.js";
import { drawingLinks } from "./drawings.js";
import { say, t } from "./language.js";
import { quantity } from "./numbers.js";
import { componentHref } from "./route.js";
import { standingOf } from "./standing.js";

const STATION = data.texts.en.indexOf("station");

function shown(value, unit) {
  if (Array.isArray(value))
    return [
      joined(
        value.map((item) => shown(item, "")),
        ", ",
      ),
      unit && ` ${unit}`,
    ];
  if (value?.fields) return joined(value.fields.map(property), " ");
  return value?.text === undefined ? quantity(value, unit, 7) : say(value.text);
}

const property = ([name, unit, value]) => h("span.given", say(name), " ", h("b", shown(value, unit)));

// A list of records, such as a girder's segments.
function recordTable([name, , records, source]) {
  const columns = new Map(records.flatMap((record) => record.fields.map(([field, unit]) => [field, unit])));
  const cell = (record, field) => h("td", shown(record.fields.find(([own]) => own === field)?.[2], ""));
  return [
    h("p.input.caption", h("span", say(name)), h("span.source", say(source))),
    h(
      "div.scrolls",
      h(
        "table.records",
        h(
          "thead",
          h(
            "tr",
            [...columns].map(([field, unit]) => h("th", say(field), unit && `, ${unit}`)),
          ),
        ),
        h(
          "tbody",
          records.map((record) =>
            h(
              "tr",
              [...columns.keys()].map((field) => cell(record, field)),
            ),
          ),
        ),
      ),
    ),
  ];
}

function propertyRows(component, properties) {
  const isTable = ([, , value]) => value?.[0]?.fields;
  const bySource = grouped(
    properties.filter((own) => !isTable(own)),
    (own) => own[3],
  );
  const line = (content, source) => h("div.input", h("span", content), h("span.source", say(source)));
  return [
    line(h("span.given", t("recognised as"), " ", h("b", say(component.kindName))), component.evidence),
    [...bySource].map(([source, own]) => line(joined(own.map(property), " "), source)),
    properties.filter(isTable).map(recordTable),
  ];
}

export function componentCard(component) {
  return h(
    "div.card",
    h(
      "h3",
      mark(standingOf(component.checks).state),
      component.id,
      " ",
      component.name !== component.id && h("small", component.name),
    ),
    propertyRows(component, component.properties),
    drawingLinks(component.id),
  );
}

// Components that differ only in their station are shown once.
export function componentsView() {
  const withoutStation = (component) => component.properties.filter(([name]) => name !== STATION);
  const chip = (component) =>
    h(
      "a.chip",
      { href: componentHref(component), title: component.name },
      mark(standingOf(component.checks).state),
      component.id,
    );
  return [...grouped(components.values(), (component) => component.kindName)].map(([kind, own]) => [
    h("h2.kind", say(kind), " ", h("small", `× ${own.length}`)),
    [...grouped(own, (component) => JSON.stringify([component.evidence, withoutStation(component)])).values()].map(
      (alike) =>
        h(
          "div.card",
          h("p.chips", joined(alike.map(chip), " "), alike.length === 1 && h("small", alike[0].name)),
          propertyRows(alike[0], withoutStation(alike[0])),
        ),
    ),
  ]);
}

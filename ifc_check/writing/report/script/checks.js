// The list of checks with its filters, and the sheet that opens from it.
import { STATES, checks, components, grouped, rules } from "./data.js";
import { clauseOf, gauge, mark, placeOf, reasonOf, shownState, titleOf } from "./badges.js";
import { componentCard } from "./components.js";
import { button, byId, fill, h, option, select } from "./dom.js";
import { filterWords, filtered } from "./filter.js";
import { language, say, stateName, t } from "./language.js";
import { currentRoute, href, sheetHref } from "./route.js";
import { sheet } from "./sheet.js";
import { fitEquations } from "./working.js";

const ROWS_AT_A_TIME = 100;
const [controlsPane, rowsPane, sheetPane] = [h("div.filters"), h("div"), h("div")];
byId("checks").append(controlsPane, rowsPane, sheetPane);

// The list stays built behind an open sheet, so that going back finds it as it was left.
const listing = { key: null, language: null, found: [], filter: {}, fields: {} };
export const currentFilter = () => listing.filter;

function refine(change) {
  history.replaceState(null, "", href({ ...currentRoute(), ...change }));
  dispatchEvent(new Event("refined"));
}

function buildControls() {
  const counts = grouped(checks, (check) => check.state);
  const checked = [...components.values()].filter((component) => component.checks.length);
  const choices = {
    status: [
      t("Any status"),
      STATES.filter((state) => counts.has(state)).map((state) =>
        option(state, `${stateName(state)} (${counts.get(state).length})`),
      ),
    ],
    component: [
      t("Any component"),
      [...grouped(checked, (own) => own.kindName)].map(([kind, own]) =>
        h(
          "optgroup",
          { label: say(kind) },
          own.map(({ id }) => option(id, id)),
        ),
      ),
    ],
    rule: [
      t("Any rule"),
      [...new Map(rules.map((rule) => [rule.id, rule])).values()].map((rule) => option(rule.id, say(rule.title))),
    ],
    order: [t("Worst first"), option("number", t("By number"))],
  };
  const search = t("Search by name, clause, equation or GlobalId");
  listing.fields = {
    q: h("input", {
      type: "search",
      name: "q",
      placeholder: search,
      "aria-label": search,
      input: ({ target }) => refine({ q: target.value }),
    }),
  };
  for (const [name, [any, options]] of Object.entries(choices)) {
    const choose = (value) => refine(name === "component" ? { component: value, element: "" } : { [name]: value });
    listing.fields[name] = Object.assign(select(any, [option("", any), options], "", choose), { name });
  }
  fill(controlsPane, Object.values(listing.fields));
}

const checkRow = (check, filter) =>
  h(
    "a.row",
    { href: sheetHref(check, filter), "data-check": check.number },
    mark(shownState(check)),
    h(
      "span",
      titleOf(check),
      h("small", check.ratio === null ? reasonOf(check) : clauseOf(check.rule, check.equation)),
    ),
    h("span.place", placeOf(check)),
    gauge(check) || h(`span.state.${check.state}`, stateName(check.state)),
  );

function buildRows(filter, found) {
  const rows = h("div.rows");
  const addRows = () => {
    const start = rows.childElementCount;
    rows.append(...found.slice(start, start + ROWS_AT_A_TIME).map((check) => checkRow(check, filter)));
    more.hidden = rows.childElementCount === found.length;
  };
  const more = button(t("Show more"), addRows, { class: "more" });
  addRows();
  new IntersectionObserver(([seen]) => seen.isIntersecting && addRows(), { rootMargin: "400px" }).observe(more);
  const dropped = (name) => href({ ...filter, [name]: "", ...(name === "component" && { element: "" }) });
  const tags = filterWords(filter).map(([name, text]) =>
    h("a.tag", { href: dropped(name), title: t("Remove this filter") }, text),
  );
  const component = components.get(filter.component);
  fill(
    rowsPane,
    component && componentCard(component),
    h("p.found", { role: "status" }, h("span", t("{0} of {1} checks", found.length, checks.length)), tags),
    component?.checks.length === 0 &&
      h("p.notice", t("No rule checks this component, so the verdict does not cover it.")),
    rows,
    more,
  );
}

function buildSheet(check, { filter, found }) {
  const place = found.indexOf(check);
  const neighbour = (label, other, rel) =>
    place >= 0 && other && h("a.button", { href: sheetHref(other, filter), rel }, label);
  fill(
    sheetPane,
    h(
      "p.turning",
      h("a.back", { href: href(filter) }, "← ", t("Back to the list")),
      place >= 0 && h("small", `${place + 1} / ${found.length}`),
      neighbour(t("Previous"), found[place - 1], "prev"),
      neighbour(t("Next"), found[place + 1], "next"),
    ),
    sheet(check),
  );
  fitEquations(sheetPane, 0.75);
}

export function showChecks({ check: number, ...filter }) {
  if (listing.language !== language()) buildControls();
  if (listing.language !== language() || listing.key !== href(filter)) {
    Object.assign(listing, { key: href(filter), language: language(), filter, found: filtered(filter) });
    buildRows(filter, listing.found);
  }
  for (const [name, field] of Object.entries(listing.fields)) {
    if (field.value !== (filter[name] ?? "")) field.value = filter[name] ?? "";
  }
  const check = checks[number - 1];
  controlsPane.hidden = rowsPane.hidden = Boolean(check);
  if (check) buildSheet(check, listing);
  else sheetPane.replaceChildren();
}

// The calculation package that is printed: cover, contents, summary, drawings and sheets.
import { checks, components, grouped, worstOf } from "./data.js";
import { clauseOf, mark, placeOf, shownState, stateBadge, titleOf } from "./badges.js";
import { currentFilter } from "./checks.js";
import { componentsView } from "./components.js";
import { byId, fill, h } from "./dom.js";
import { drawingFigure, drawings } from "./drawings.js";
import { filterWords, filtered } from "./filter.js";
import { language, say, t } from "./language.js";
import { modelPicture } from "./model.js";
import { ruleRemarks, sheet } from "./sheet.js";
import { standingOf } from "./standing.js";
import { caseWorking } from "./working.js";

const ACROSS_THE_TABLE = 3;
const byRule = (some) => grouped(some, (check) => check.rule);
export const isCase = () => Boolean(document.querySelector('#bar a[href="#working"]'));

function governing() {
  const isSettled = (check) => check.state === "pass" || check.state === "not_applicable";
  const worst = [...byRule(checks.filter(isSettled)).values()].map(worstOf);
  const faulted = new Set(
    checks.filter((check) => !isSettled(check) && check.ratio !== null).map((check) => check.rule),
  );
  return [...checks.filter((check) => !isSettled(check)), ...worst.filter((check) => !faulted.has(check.rule))];
}

// What a reader may choose to print, each with its checks and what the package then says of itself.
export function extents() {
  const words = filterWords(currentFilter())
    .map(([, text]) => text)
    .join(", ");
  return {
    governing: {
      name: t("Governing sheets"),
      detail: t(
        "The governing sheet of each rule, and every check that fails, warns or is open. The rest are in a table.",
      ),
      chosen: governing,
    },
    ...(words && {
      filter: {
        name: t("Filtered sheets"),
        detail: t("Only the sheets that match the filter: {0}. The verdict is that of all checks.", words),
        chosen: () => filtered(currentFilter()),
      },
    }),
    all: { name: t("All sheets"), detail: t("A sheet for every check."), chosen: () => checks },
  };
}

// Checks with the very same numbers share a sheet, worst first.
export const sheetsFor = (some) => [
  ...grouped(
    some.toSorted((a, b) => a.rank - b.rank),
    (check) => check.content,
  ).values(),
];

const inLanguage = (root) => root.querySelector(`[data-language="${language()}"]`).cloneNode(true);

function cover(extent, count) {
  const page = document.adoptNode(inLanguage(byId("cover").content));
  fill(page.querySelector('[data-part="picture"]'), modelPicture(680, 220));
  if (checks.length) {
    fill(
      page.querySelector('[data-part="extent"]'),
      h("b", extent.name),
      ` (${t("{0} of {1} checks", count, checks.length)}). `,
      extent.detail,
    );
  }
  return h("section.cover", [...page.children]);
}

function otherChecks(some) {
  const cell = (check) =>
    h(
      "span.cell",
      check && [
        mark(shownState(check)),
        h("small", String(check.number)),
        h("span", placeOf(check)),
        h("b", check.ratio ?? "–"),
      ],
    );
  const lines = (own) =>
    Array.from({ length: Math.ceil(own.length / ACROSS_THE_TABLE) }, (_, line) =>
      h(
        "div.cells",
        Array.from({ length: ACROSS_THE_TABLE }, (_, place) => cell(own[line * ACROSS_THE_TABLE + place])),
      ),
    );
  return [
    h("p.lead", t("The checks that have no sheet in this package, each with its number, place and utilisation.")),
    h("p.lead.key", ["pass", "assumed", "not_applicable"].map(stateBadge)),
    [...byRule(some)].map(([rule, all]) =>
      [...grouped(all, (check) => check.subject)].map(([subject, own]) => [
        h("h4.listed", titleOf({ rule, subject }), h("cite", clauseOf(rule))),
        lines(own),
      ]),
    ),
  ];
}

// The sections, and each entry of the contents with the heading that it points to.
export function buildPackage(choice) {
  const extent = extents()[choice];
  const printed = new Set(extent.chosen());
  if (choice === "governing") {
    const contents = new Set([...printed].map((check) => check.content));
    checks.filter((check) => contents.has(check.content)).forEach((check) => printed.add(check));
  }
  const entries = [];
  const sections = [];

  function chapter(title, content) {
    const heading = h("h1.chapter", h("span.serial", String(sections.length + 1)), title);
    entries.push({ heading, cells: [h("b", String(sections.length + 1)), h("b", title)] });
    sections.push(h("section", heading, content(sections.length + 1)));
  }

  function ruleSheets([rule, all], serial) {
    const heading = h("h2.rule", h("span.serial", serial), say(rule.title), h("code", rule.id));
    const { state, ratio } = standingOf(all);
    const shown = state === "not_applicable" ? worstOf(all).state : state;
    entries.push({
      heading,
      cells: [
        h("small", serial),
        h("span", mark(shown), say(rule.title)),
        h("cite", clauseOf(rule)),
        h("span.number", ratio),
      ],
    });
    const sheets = sheetsFor(all.filter((check) => printed.has(check)));
    return [heading, ruleRemarks(rule), sheets.map(([check, ...alike]) => sheet(check, { onPaper: true, alike }))];
  }

  const summary = inLanguage(byId("summary"));
  summary.querySelector(".subject-line").remove();
  chapter(t("Summary"), () => summary);
  chapter(isCase() ? t("Inputs") : t("Inputs and loads"), () =>
    inLanguage(byId("basis")).querySelector('[data-part="inputs"]'),
  );
  if (isCase()) chapter(t("Calculation"), caseWorking);
  else if (components.size) chapter(t("Components"), componentsView);
  if (drawings().length) chapter(t("Drawings"), () => drawings().map(drawingFigure));
  const ruled = [...byRule(checks)].filter(([, all]) => all.some((check) => printed.has(check)));
  if (ruled.length)
    chapter(t("Calculation sheets"), (number) => ruled.map((own, index) => ruleSheets(own, `${number}.${index + 1}`)));
  if (choice === "governing" && printed.size < checks.length) {
    chapter(t("Other checks"), () => otherChecks(checks.filter((check) => !printed.has(check))));
  }

  const contents = h(
    "section",
    h("h1.chapter", t("Contents")),
    entries.map((entry, index) => {
      entry.heading.id = `page-of-${index}`;
      entry.page = h("span.folio", "0");
      return h("a.entry", { href: `#${entry.heading.id}` }, entry.cells, entry.page);
    }),
  );
  return {
    sections: [cover(extent, printed.size), contents, ...sections],
    entries,
    name: checks.length ? extent.name : "",
  };
}

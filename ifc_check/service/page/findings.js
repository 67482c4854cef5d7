// What failed and what is open: one row a rule, at its worst place.
import { card, el, hint, table } from "./dom.js";
import { badge, listed, sentence, t } from "./text.js";

export function findingsTab(job, { faults, unchecked, notes }) {
  const needs = ({ needs }) => needs.map((key) => el("a", { class: "key", href: `#/${job.id}/inputs` }, key));
  const cards = [
    card(
      t("Failures and warnings"),
      faults.length
        ? table([t("Status"), t("Rule, at its worst place"), t("Where"), t("Utilisation")], faults.map(faultRow))
        : hint(t("None among the checks that ran.")),
    ),
    unchecked.length > 0 &&
      card(t("Not checked"), table([t("Rule"), t("Where"), t("Needs")], byCause(unchecked).map((row) => [what(row), where(row), needs(row)]))),
    notes.length > 0 && card(t("Notes"), el("ul", { class: "notes" }, notes.map((note) => el("li", {}, note)))),
  ];
  return el("div", { class: "findings" }, cards);
}

function faultRow(fault) {
  const { waiver } = fault;
  const waived = waiver && el("p", {}, t("Before the waiver:"), " ", badge(waiver.status), waiver.by && ` · ${t("Waived by {0}", waiver.by)}`);
  // The form asks for a rule by its id, to waive it or leave it out.
  const clause = hint([fault.standard, fault.clause].join(" · "), " ", el("code", {}, fault.rule));
  return [badge(waiver ? "waived" : fault.status), [what(fault), waived, clause], where(fault), ratio(fault.utilisation)];
}

function ratio(utilisation) {
  if (utilisation === null) return "–";
  if (utilisation > 99) return ">99";
  // A failure never reads 1.00.
  return utilisation > 1 && utilisation < 1.005 ? ">1.00" : utilisation.toFixed(2);
}

// Rules that wait for the same thing share a row.
function byCause(unchecked) {
  const causes = new Map();
  for (const row of unchecked) {
    const cause = JSON.stringify([row.needs, row.reason]);
    causes.set(cause, [...(causes.get(cause) ?? []), row]);
  }
  return [...causes.values()].map((rows) => ({
    ...rows[0],
    title: listed(rows.map((row) => row.title), 3),
    ids: [...new Set(rows.flatMap((row) => row.ids))],
  }));
}

function what({ title, reason, component, ids }) {
  const place = ids.length > 1 && component ? `${component}: ` : "";
  return [el("strong", {}, title), reason && el("p", {}, place ? place + reason : sentence(reason))];
}

function where({ ids }) {
  return listed(ids.filter(Boolean), 4) || t("The whole bridge");
}

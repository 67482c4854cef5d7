// One check: its progress, or its verdict and the tabs beneath.
import { api, hasEnded, standing } from "./api.js";
import { button, el, fill, hint } from "./dom.js";
import { filesTab, reportTab } from "./files.js";
import { findingsTab } from "./findings.js";
import { inputsTab } from "./inputs.js";
import { recognisedTab } from "./recognised.js";
import { badge, listed, moment, number, sentence, t } from "./text.js";

export function jobView(job, setup, details) {
  const title = el("div", {}, el("h1", {}, listed(job.models, 3)), hint(moment(job.created)));
  const heading = el("div", { class: "heading" }, title, deletion(job));
  const body = hasEnded(job) ? outcome(job, setup, details) : progress();
  return { node: [heading, body.node], update: body.update };
}

function deletion(job) {
  const problem = el("p", { class: "problem", role: "alert" });
  const remove = () =>
    api.remove(job.id).then(
      () => (location.hash = "#/"),
      (error) => (problem.textContent = sentence(error.message)),
    );
  const dialog = el(
    "dialog",
    { "aria-label": t("Delete this check?") },
    el("h2", {}, t("Delete this check?")),
    el("p", {}, t("Its uploads and results are removed from the server for good.")),
    el(
      "div",
      { class: "actions" },
      problem,
      button(t("Keep it"), () => dialog.close()),
      button(t("Delete for good"), remove, { class: "danger" }),
    ),
  );
  return [button(hasEnded(job) ? t("Delete") : t("Stop and delete"), () => dialog.showModal()), dialog];
}

function progress() {
  const line = el("p", { role: "status" });
  const bar = el("progress", { "aria-label": t("Running") });
  const note = hint(t("You can close this page. The check goes on, and stays in the list."));
  const update = (job) => {
    const text = job.state === "queued" ? t("Waiting for its turn") : (job.progress ?? t("Starting"));
    if (line.textContent !== text) line.textContent = text;
  };
  return { node: el("div", { class: "card working" }, line, bar, note), update };
}

function outcome(job, setup, details) {
  const { overview } = details;
  const inputs = { name: t("Inputs"), build: () => inputsTab(job, setup, details) };
  if (!overview) {
    const cause = el("p", { role: "alert" }, sentence(job.error));
    return { node: [el("div", { class: "verdict error" }, badge("error"), cause), inputs.build()] };
  }
  const open = new Set([...overview.needs, ...overview.assumptions].map(({ key }) => key)).size;
  const tabs = {
    findings: { name: t("Findings"), build: () => findingsTab(job, overview) },
    recognised: { name: t("Recognised"), count: overview.unknown_count, build: () => recognisedTab(job, overview) },
    inputs: { ...inputs, count: open },
    ...(job.files.includes("report.html") && { report: { name: t("Report"), build: () => reportTab(job) } }),
    files: { name: t("Downloads"), build: () => filesTab(job, details) },
  };
  for (const [key, tab] of Object.entries(tabs)) {
    const count = tab.count > 0 && el("span", { class: "count" }, tab.count);
    tab.link = el("a", { href: `#/${job.id}/${key}` }, tab.name, count);
    tab.panel = el("div", { hidden: true });
  }
  const all = Object.values(tabs);
  const update = (_, chosen) => {
    const current = Object.hasOwn(tabs, chosen) ? tabs[chosen] : tabs.findings;
    if (!current.panel.firstChild) fill(current.panel, current.build());
    for (const tab of all) {
      tab.panel.hidden = tab !== current;
      tab.link.setAttribute("aria-current", tab === current ? "page" : "false");
    }
  };
  const links = el("nav", { class: "tabs", "aria-label": t("This check") }, all.map((tab) => tab.link));
  return { node: [verdict(job, overview, open), links, all.map((tab) => tab.panel)], update };
}

function verdict(job, { counts }, open) {
  const meanings = {
    pass: t("No check fails, and nothing is assumed. The notes say what the verdict does not cover."),
    excused: t("Every check that applies holds, apart from those that the project file waives."),
    fail: t("At least one check fails."),
    incomplete: t("This is not a pass: something is not checked, or rests on an assumption."),
  };
  const tally = ["fail", "warning", "waived", "not_checked", "pass", "not_applicable"]
    .filter((status) => counts[status])
    .map((status) => el("li", {}, badge(status), number(counts[status])));
  const next = open > 0 && el("a", { href: `#/${job.id}/inputs` }, t("Give or confirm the open values ({0})", open));
  return el(
    "div",
    { class: `verdict ${standing(job)}` },
    badge(standing(job)),
    el("div", {}, el("p", {}, meanings[standing(job)], " ", next), el("ul", { class: "tally" }, tally)),
  );
}

// The report, and the files to take away.
import { fileAddress } from "./api.js";
import { card, el, hint, table } from "./dom.js";
import { language, t } from "./text.js";

export function reportTab(job) {
  const address = fileAddress(job, "report.html");
  const link = el("a", { href: address, target: "_blank", rel: "noopener" }, t("Open the report in its own tab, to read or print"));
  return [hint(link), el("iframe", { src: address, title: t("Report") })];
}

export function filesTab(job, { inputs }) {
  const link = (href, name) => el("a", { href, download: name }, name);
  const rows = job.files.map((name) => [link(fileAddress(job, name), name), purpose(name)]);
  if (inputs.some(({ part }) => part === "project")) {
    rows.push([link(`v1/checks/${job.id}/project`, "project.toml"), t("Your inputs. Upload it with the next revision of the model.")]);
  }
  const all = el("a", { class: "button primary", href: `v1/checks/${job.id}/archive`, download: true }, t("Download everything (zip)"));
  return card(t("Downloads"), table([t("File"), t("What it holds")], rows), el("div", { class: "actions" }, all, hint(otherLanguage(job))));
}

function purpose(name) {
  if (name.endsWith(".checked.ifc")) return t("The model, with the results as property sets.");
  return {
    "report.html": t("The calculation, to read, print and sign."),
    "issues.bcf": t("The issues, for a BIM viewer."),
    "results.json": t("Every check with its numbers, for other programs."),
    "checks.xlsx": t("Every check, as a workbook."),
    "junit.xml": t("The checks as test results, for a CI server."),
    "forces.csv": t("The girder forces, for a spreadsheet."),
  }[name];
}

function otherLanguage(job) {
  return job.lang !== language && t("These files are in Korean. Run the check again from Inputs to have them in English.");
}

// Builds the package whenever the browser prints, and lets the reader choose its extent.
import { checks } from "./data.js";
import { button, byId, h } from "./dom.js";
import { language, t } from "./language.js";
import { buildPackage, extents, isCase, sheetsFor } from "./package.js";
import { paginate } from "./pagination.js";

const usualExtent = () => (isCase() ? "all" : "governing");
let nextExtent = null;

const cssString = (text) => `"${[...text].map((letter) => `\\${letter.codePointAt(0).toString(16)} `).join("")}"`;

// Every page names its bridge, verdict and extent, since pages get parted from their cover.
function runningHeads(extent) {
  const verdict = [...byId("bar").querySelectorAll(`.standing [data-language="${language()}"]`)].map(
    (part) => part.textContent,
  );
  const boxes = {
    "top-left": document.querySelector("#summary h1").textContent.slice(0, 80),
    "top-right": t("Overall verdict: {0}", verdict.join(", ")),
    "bottom-left": [document.querySelector('meta[name="generator"]').content, extent].filter(Boolean).join(" · "),
  };
  const rules = Object.entries(boxes).map(([box, text]) => `@${box} { content: ${cssString(text)}; }`);
  return h("style", `@page { ${rules.join(" ")} }`);
}

function removePackage() {
  byId("package")?.remove();
  byId("running-heads")?.remove();
}

function preparePackage() {
  removePackage();
  const { sections, entries, name } = buildPackage(nextExtent ?? usualExtent());
  const root = h("div", { id: "package" }, sections);
  document.head.append(Object.assign(runningHeads(name), { id: "running-heads" }));
  document.body.prepend(root);
  const pageOf = paginate(root);
  for (const { heading, page } of entries) page.textContent = pageOf(heading);
}

function askExtent() {
  const choices = Object.entries(extents()).map(([value, { name, detail, chosen }]) =>
    h(
      "label",
      h("input", { type: "radio", name: "extent", value, checked: value === usualExtent() ? "" : null }),
      h("span", h("b", name), ` · ${t("sheets: {0}", sheetsFor(chosen()).length)}`, h("small", detail)),
    ),
  );
  const confirm = () => {
    nextExtent = dialog.querySelector(":checked").value;
    dialog.close();
    print();
  };
  const dialog = h(
    "dialog",
    { close: () => dialog.remove(), "aria-label": t("Print the calculation package") },
    h("h3", t("Print the calculation package")),
    choices,
    h("p.lead", t("Keep A4, the default margins and a scale of 100 %. A page holds about two sheets.")),
    h(
      "p.turning",
      button(t("Cancel"), () => dialog.close()),
      button(t("Print"), confirm, { class: "primary" }),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}

export function enablePrinting() {
  byId("print").addEventListener("click", () => (checks.length ? askExtent() : print()));
  addEventListener("beforeprint", preparePackage);
  addEventListener("afterprint", () => {
    removePackage();
    nextExtent = null;
  });
}

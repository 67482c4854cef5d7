// The first screen.
import { api } from "./api.js";
import { el, hint } from "./dom.js";
import { t } from "./text.js";
import { bcfChoice, filePicker, sendingForm } from "./upload.js";

// Kept while the language changes.
const chosen = [];

export function startView(setup) {
  const prepare = () => {
    if (!chosen.some(({ part }) => part === "model")) throw new Error(t("Add an IFC model first."));
    return chosen;
  };
  const send = async (body, onProgress) => {
    const job = await api.start(body, onProgress);
    chosen.length = 0;
    return job;
  };
  const { form } = sendingForm(
    { label: t("Check the bridge"), setup, prepare, send, actions: bcfChoice("2.1") },
    hint(t("Several models are parts of one bridge. You may add a project file (.toml), your own girder forces (.csv, .xlsx) and the BCF of an earlier check.")),
    filePicker(chosen, t("Drop IFC models here")),
  );
  const steps = [
    [t("Upload the model"), t("The bridge is recognised from its geometry, and checked with what the model shows.")],
    [t("Fill in what is missing"), t("Give the values that the model lacks, confirm each assumption, and run again.")],
    [t("Take the results"), t("Read the report, and download the checked IFC, the BCF issues and the forces.")],
  ];
  const list = el("ol", { class: "steps" }, steps.map(([title, text]) => el("li", {}, el("strong", {}, title), hint(text))));
  return { node: [el("h1", {}, t("New check")), el("div", { class: "card" }, form), list] };
}

// Changing a check's inputs, and running it again.
import { api } from "./api.js";
import { button, card, el, hint, recall, remember } from "./dom.js";
import { projectForm } from "./form.js";
import { t } from "./text.js";
import { bcfChoice, filePicker, partNames, sendingForm } from "./upload.js";

// By job, kept while the language changes.
const chosenFiles = new Map();

export function inputsTab(job, setup, { overview, project, inputs }) {
  const chosen = chosenFiles.get(job.id) ?? [];
  chosenFiles.set(job.id, chosen);
  const values = projectForm(setup.schema, recall("sessionStorage", job.id) ?? project, overview);
  for (const event of ["input", "change"]) {
    values.node.addEventListener(event, () => remember("sessionStorage", job.id, values.read()));
  }
  // Enter in one of so many fields would start a check by accident.
  values.node.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
  });
  const hasOwnProject = () => chosen.some(({ part }) => part === "project");

  async function projectFile() {
    const mappings = chosen.filter(({ part }) => part === "mappings").map(({ file }) => file.name);
    const { faults, text } = await api.project(job.id, values.read(), mappings);
    if (values.showFaults(faults)) throw new Error(t("Some values cannot be used. Each is marked at its field."));
    return new File([text], inputs.find(({ part }) => part === "project")?.name ?? "project.toml");
  }

  async function save() {
    const link = el("a", { href: URL.createObjectURL(await projectFile()), download: "project.toml" });
    link.click();
    URL.revokeObjectURL(link.href);
  }

  const prepare = async () => (hasOwnProject() ? chosen : [...chosen, { part: "project", file: await projectFile() }]);
  const send = async (body, onProgress) => {
    const next = await api.rerun(job.id, body, onProgress);
    remember("sessionStorage", job.id, null);
    chosenFiles.delete(job.id);
    return next;
  };
  const saving = button(t("Save as project.toml"), () => attempt(save));
  const replaced = hint(t("The project file that you added is used in place of the form."));
  const showForm = () => {
    values.node.hidden = saving.hidden = hasOwnProject();
    replaced.hidden = !hasOwnProject();
  };
  const files = card(
    t("Files"),
    hint(inputs.map(({ part, name }) => `${partNames()[part]}: ${name}`).join(" · ")),
    hint(t("These are used again, and the BCF issues are carried forward. Files that you add replace all those of their kind.")),
    filePicker(chosen, t("Drop a revised model or another file here"), showForm),
    replaced,
  );
  const actions = [saving, bcfChoice(job.bcf_version)];
  // After an error, a file is the likelier thing to change.
  const cards = overview ? [values.node, files] : [files, values.node];
  const { form, attempt } = sendingForm({ label: t("Run again"), setup, prepare, send, actions }, cards);
  form.classList.add("inputs");
  return form;
}

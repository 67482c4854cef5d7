// Choosing files and sending them, for a first check and for a later one.
import { button, el, fill } from "./dom.js";
import { language, number, sentence, t } from "./text.js";

const MB = 2 ** 20;

export function partNames() {
  return {
    model: t("Model"),
    project: t("Project file"),
    forces: t("Girder forces"),
    previous: t("Previous BCF"),
    mappings: t("Mapping file"),
  };
}

function likelyPart(name, chosen) {
  if (/\.toml$/i.test(name)) return chosen.some(({ part }) => part === "project") ? "mappings" : "project";
  if (/\.(csv|tsv|txt|xlsx?)$/i.test(name)) return "forces";
  return /\.bcf(zip)?$/i.test(name) ? "previous" : "model";
}

// `chosen` is a list of {file, part}, which is changed in place.
export function filePicker(chosen, prompt, onChange = () => {}) {
  const list = el("ul", { class: "chosen" });
  const input = el("input", { type: "file", multiple: true, class: "unseen", change: () => add(input.files) });
  const zone = el(
    "label",
    {
      class: "drop",
      dragover: () => zone.classList.add("over"),
      dragleave: () => zone.classList.remove("over"),
      drop: (event) => add(event.dataTransfer.files),
    },
    input,
    el("strong", {}, prompt),
    el("span", { class: "button" }, t("Choose files")),
  );

  function add(files) {
    zone.classList.remove("over");
    for (const file of files) chosen.push({ file, part: likelyPart(file.name, chosen) });
    input.value = "";
    show();
  }

  function row(entry) {
    const { name, size } = entry.file;
    const options = Object.entries(partNames()).map(([value, text]) =>
      el("option", { value, selected: value === entry.part }, text),
    );
    const change = (event) => {
      entry.part = event.target.value;
      onChange();
    };
    const remove = () => {
      chosen.splice(chosen.indexOf(entry), 1);
      show();
      input.focus();
    };
    return el(
      "li",
      {},
      el("span", { class: "name" }, name),
      el("span", { class: "hint" }, size < MB ? `${Math.ceil(size / 1024)} kB` : `${number(size / MB, 1)} MB`),
      el("select", { "aria-label": t("What {0} is", name), change }, options),
      button("×", remove, { class: "quiet", "aria-label": t("Remove {0}", name) }),
    );
  }

  function show() {
    fill(list, chosen.map(row));
    onChange();
  }

  show();
  return el("div", {}, zone, list);
}

export function bcfChoice(version) {
  const options = ["2.1", "3.0"].map((value) => el("option", { selected: value === version }, value));
  return el("label", { class: "inline" }, t("BCF version"), el("select", { name: "bcf_version" }, options));
}

// A form that sends the files that `prepare` gives, and then opens the new check.
export function sendingForm({ label, setup, prepare, send, actions }, ...content) {
  const problem = el("p", { class: "problem", role: "alert" });
  const bar = el("progress", { hidden: true, "aria-label": t("Uploading") });
  const start = el("button", { class: "primary" }, label);
  const footer = el("div", { class: "actions" }, problem, start, bar, actions);
  const form = el("form", { novalidate: true, submit }, content, footer);

  async function attempt(action) {
    problem.textContent = "";
    try {
      await action();
    } catch (error) {
      problem.textContent = sentence(error.message);
    }
  }

  async function upload() {
    const chosen = await prepare();
    if (chosen.reduce((sum, { file }) => sum + file.size, 0) > setup.max_upload_mb * MB) {
      throw new Error(t("The files are larger than this server's limit of {0} MB. Zip the model.", setup.max_upload_mb));
    }
    const body = new FormData();
    body.append("lang", language);
    body.append("bcf_version", form.elements.bcf_version.value);
    for (const { part, file } of chosen) body.append(part, file);
    bar.value = 0;
    bar.hidden = false;
    location.hash = `#/${(await send(body, (share) => (bar.value = share))).id}`;
  }

  async function submit(event) {
    event.preventDefault();
    start.disabled = true;
    await attempt(upload);
    start.disabled = false;
    bar.hidden = true;
  }

  return { form, attempt };
}

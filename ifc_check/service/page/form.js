// The project file as a form. Every key has one field, and those that this bridge needs are moved to the top.
import { button, card, el, fill, hint } from "./dom.js";
import { record, shown } from "./editors.js";
import { sentence, t } from "./text.js";

function tableNames() {
  return {
    model: t("Reading the model"),
    roles: t("Roles of elements"),
    materials: t("Materials"),
    supports: t("Supports"),
    deck: t("Deck"),
    girders: t("Girders"),
    connectors: t("Shear connectors"),
    members: t("Bracing and steel piers"),
    loads: t("Loads"),
    traffic: t("Traffic"),
    analysis: t("Analysis"),
    seismic: t("Earthquake"),
    piers: t("Pier reinforcement"),
    bearings: t("Bearings"),
    rules: t("Selection of rules"),
    waivers: t("Waivers"),
    plugins: t("Plug-ins"),
  };
}

export function projectForm(schema, values, overview) {
  const byKey = new Map();
  const root = record(schema, values, { definitions: schema.$defs, key: "", byKey });
  const moved = new Set();
  const needed = (overview?.needs ?? []).map((need) => markNeeded(need, byKey, overview.unknown));
  const assumed = (overview?.assumptions ?? []).map((assumption) => markAssumed(assumption, byKey));
  const node = el(
    "div",
    {},
    openCard(t("Missing"), t("Some checks cannot run without these values."), needed, moved),
    openCard(t("Assumed"), t("A value stays an assumption, and the bridge cannot pass, until you confirm it or give your own."), assumed, moved),
    card(moved.size ? t("All other inputs") : t("Inputs"), hint(t("Everything is optional, and overrides the model.")), Object.keys(schema.properties).map((name) => tableSection(name, byKey.get(name), moved))),
  );
  let fields = new Map();
  return {
    node,
    read: () => root.read([], (fields = new Map())) ?? {},
    // Marks the server's faults and the form's own, and says whether there are any.
    showFaults(faults) {
      const own = [...fields].flatMap(([place, { editor }]) =>
        editor.fault?.() ? [{ place: JSON.parse(place), message: editor.fault() }] : [],
      );
      showFaults(node, [...own, ...faults], fields);
      return own.length + faults.length > 0;
    },
  };
}

// The field of a key such as materials.grades."SM400", or else of the nearest table around it.
function fieldOf(key, byKey) {
  const parts = key.match(/"[^"]*"|[^.]+/g) ?? [];
  for (let length = parts.length; length; length--) {
    const found = byKey.get(parts.slice(0, length).join("."));
    if (!found) continue;
    if (parts[length]) found.editor.offer?.(parts[length].replaceAll('"', ""));
    return found;
  }
}

function markNeeded({ key, count, reasons }, byKey, unknown) {
  const field = fieldOf(key, byKey);
  if (key === "roles") for (const { guid, name } of unknown) field.editor.offer(guid, name);
  const fullest = reasons.filter((reason) => !reasons.some((other) => other !== reason && other.startsWith(reason)));
  const why = fullest.map(sentence).join(" · ");
  return { key, field, reason: `${why} (${t("checks waiting: {0}", count)})` };
}

function markAssumed({ key, value, why }, byKey) {
  const field = fieldOf(key, byKey);
  const text = value !== null && [shown(value), field?.unit].filter(Boolean).join(" ");
  const line = el("p", { class: "assumed" }, text && el("strong", {}, t("Assumed: {0}", text)));
  if (text && field && field === byKey.get(key)) {
    const confirm = () => {
      field.set(value);
      field.node.dispatchEvent(new Event("input", { bubbles: true }));
      field.control.querySelector("input, select")?.focus();
    };
    const offer = button(t("Confirm this value"), confirm);
    const state = el("span", { class: "badge pass" });
    const showState = () => {
      const given = field.read();
      offer.hidden = given !== undefined;
      state.hidden = given === undefined;
      state.textContent = JSON.stringify(given) === JSON.stringify(value) ? t("Confirmed") : t("Your own value");
    };
    for (const event of ["input", "change"]) field.node.addEventListener(event, showState);
    showState();
    line.append(offer, state);
  }
  field?.note.append(line, hint(sentence(why)));
  return field ? { key, field } : { key, reason: `${text || ""} ${sentence(why)}` };
}

// Fields are grouped under their table's name, and a reason that several share is said once.
function openCard(title, advice, entries, moved) {
  const content = [];
  let [lastTable, lastReason] = [];
  const tables = entries.map(({ key }) => key.split(".")[0]);
  for (const table of new Set(tables)) {
    for (const { key, field, reason } of entries.filter((_, index) => tables[index] === table)) {
      if (moved.has(field)) continue;
      if (table !== lastTable) content.push(el("h3", {}, tableNames()[table] ?? table));
      if (reason && (reason !== lastReason || table !== lastTable)) content.push(el("p", { class: "reason" }, reason));
      [lastTable, lastReason] = [table, reason];
      content.push(field?.node ?? el("code", {}, key));
      if (field) moved.add(field);
    }
  }
  return content.length > 0 && card(title, hint(advice), content);
}

function tableSection(name, field, moved) {
  if (moved.has(field)) return null;
  const count = el("span", { class: "hint" });
  const showCount = () => {
    const given = Object.keys(field.read() ?? {}).length;
    fill(count, given > 0 && t("given: {0}", given));
  };
  showCount();
  const summary = el("summary", {}, tableNames()[name] ?? name, " ", el("code", {}, name), count);
  return el("details", { input: showCount }, summary, field.node);
}

function showFaults(node, faults, fields) {
  for (const problem of node.querySelectorAll(".problem")) problem.textContent = "";
  for (const input of node.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  for (const { place, message } of faults) {
    const around = place.map((_, index) => fields.get(JSON.stringify(place.slice(0, index + 1))));
    const field = around.findLast(Boolean);
    if (!field) throw new Error(`${place.join(".")}: ${message}`);
    field.problem.textContent ||= sentence(message);
    field.node.closest("details")?.setAttribute("open", "");
    const inputs = [...field.control.querySelectorAll("input, select")];
    const own = inputs.filter((input) => input.closest(".field") === field.node);
    for (const input of own.length ? own : inputs.slice(0, 1)) input.setAttribute("aria-invalid", "true");
  }
  const first = node.querySelector("[aria-invalid]");
  first?.focus();
  first?.scrollIntoView({ block: "center" });
}

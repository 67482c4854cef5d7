// An editor for each shape of JSON Schema. Each is {node, read(place, fields)}, and reads undefined when blank.
// `fields` collects each field by its place, so that a fault can be shown there.
import { button, el, fill, hint, newId } from "./dom.js";
import { t } from "./text.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
// The longest ending first.
const UNITS = Object.entries({
  kN_per_mm: "kN/mm", kN_per_m2: "kN/m²", kN_per_m3: "kN/m³", kN_per_m: "kN/m", km_per_h: "km/h", m_per_s: "m/s",
  mm: "mm", m: "m", MPa: "MPa", kPa: "kPa", kNm: "kN·m", kN: "kN", deg: "°", Hz: "Hz", C: "°C", t: "t",
});

export function shown(value) {
  if (typeof value === "boolean") return value ? t("Yes") : t("No");
  if (Array.isArray(value) && !value.some(Array.isArray)) return value.map(shown).join(", ") || t("There are none");
  return typeof value === "object" ? JSON.stringify(value).replaceAll(",", ", ") : String(value);
}

function resolved(schema, context) {
  const { $ref, anyOf, ...own } = schema;
  if ($ref) return { ...context.definitions[$ref.split("/").pop()], ...own };
  const forms = anyOf?.filter((form) => form.type !== "null");
  return forms?.length === 1 ? resolved({ ...forms[0], ...own }, context) : { ...own, anyOf: forms };
}

function editor(given, value, context) {
  const schema = resolved(given, context);
  const choices = schema.enum ?? ("const" in schema ? [schema.const] : schema.type === "boolean" && [true, false]);
  if (choices) return choice(schema, choices, value, context);
  if (schema.anyOf) return union(schema, value, context);
  if (schema.properties) return record(schema, value, context);
  if (schema.type === "object") return named(schema, value, context);
  if (schema.prefixItems) return tuple(schema, value, context);
  return schema.type === "array" ? list(schema, value, context) : scalar(schema, value, context);
}

// `context.key` is the dotted key, for as long as it is outside every list.
export function field(name, given, value, outer, isRequired = false) {
  const schema = resolved(given, outer);
  const key = outer.key === null ? null : [outer.key, name].filter(Boolean).join(".");
  const unit = UNITS.find(([ending]) => `_${name}`.endsWith(`_${ending}`))?.[1];
  const [label, note, problem] = [newId(), newId(), newId()];
  const context = { ...outer, key, unit, names: { "aria-labelledby": label, "aria-describedby": `${note} ${problem}` } };
  const isWide = schema.type === "object" || resolved(schema.items ?? {}, outer).type === "object";
  const title = el("div", { id: label, class: "label" }, schema.description && el("span", {}, schema.description), " ", el("code", {}, key ?? name));
  if (isRequired) title.append(" ", el("span", { class: "hint" }, t("(required in this table)")));
  const self = {
    unit,
    control: el("div", { class: "control" }),
    note: el("div", { id: note, class: "note" }),
    problem: el("p", { id: problem, class: "problem" }),
    set(newValue) {
      self.editor = editor(schema, newValue, context);
      fill(self.control, self.editor.node);
    },
    read(place = [], fields = new Map()) {
      fields.set(JSON.stringify(place), self);
      return self.editor.read(place, fields);
    },
  };
  const attributes = { class: isWide ? "field wide" : "field", role: "group", "aria-labelledby": label, "data-key": key };
  self.node = el("div", attributes, title, self.control, self.note, self.problem);
  self.set(value);
  if (key) outer.byKey.set(key, self);
  return self;
}

export function record(schema, value, context) {
  const entries = Object.entries(schema.properties).map(([name, inner]) => [
    name,
    field(name, inner, value?.[name], context, schema.required?.includes(name)),
  ]);
  return {
    node: entries.map(([, own]) => own.node),
    read: (place, fields) => tableOf(entries.map(([name, own]) => [name, own.read([...place, name], fields)])),
  };
}

function tableOf(entries) {
  const given = entries.filter(([, value]) => value !== undefined);
  return given.length ? Object.fromEntries(given) : undefined;
}

function choice(schema, known, value, context) {
  // A file may spell a choice in its own way.
  const choices = value === undefined || known.includes(value) ? known : [...known, value];
  const blank = schema.default == null ? t("Not given") : t("Default: {0}", shown(schema.default));
  const options = choices.map((each) => el("option", { value: String(each), selected: each === value }, shown(each)));
  const node = el("select", context.names, el("option", { value: "" }, blank), options);
  return { node, read: () => choices[node.selectedIndex - 1] };
}

function scalar(schema, value, context) {
  const isText = schema.type === "string";
  const isNumber = schema.type === "number" || schema.type === "integer";
  const example = schema.examples?.[0];
  const placeholder = (schema.default ?? "") !== "" ? t("Default: {0}", schema.default) : example != null && t("e.g. {0}", example);
  const input = el("input", { ...context.names, class: isNumber ? "number" : "text", placeholder, autocomplete: "off", spellcheck: "false" });
  const initial = value === undefined ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
  input.value = initial;
  const unchanged = input.value;
  const read = () => {
    const text = input.value.trim();
    if (input.value === unchanged) return value;
    if (!text || isText) return text || undefined;
    // What is no number goes as text, and the server says what is wrong with it.
    if (isNumber) return NUMBER.test(text) && Number.isFinite(+text) ? +text : text;
    try {
      return JSON.parse(text) ?? text;
    } catch {
      return text;
    }
  };
  return { node: el("span", { class: "measure" }, input, isNumber && context.unit), read };
}

function itemOf(schema, outer, index) {
  const example = outer.examples?.[0]?.[index];
  return example === undefined ? schema : { ...schema, examples: [example] };
}

function tuple(schema, value, context) {
  // The two of a pair may differ in unit, which the description then gives.
  const items = schema.prefixItems.map((item, index) => editor(itemOf(item, schema, index), value?.[index], { ...context, unit: null }));
  const read = (place, fields) => {
    const values = items.map((item, index) => item.read([...place, index], fields));
    return values.some((each) => each !== undefined) ? values.map((each) => each ?? "") : undefined;
  };
  return { node: el("span", { class: "pair" }, items.map((item) => item.node), !context.isInList && context.unit), read };
}

// Rows that can be added and removed. `build` makes one, with its `node`, from what it starts with.
function rowsOf(starts, build) {
  const rows = [];
  const holder = el("div", { class: "rows" });
  const changed = () => holder.dispatchEvent(new Event("input", { bubbles: true }));
  const add = (start) => {
    const row = build(start);
    const remove = () => {
      rows.splice(rows.indexOf(row), 1);
      row.line.remove();
      adder.focus();
      changed();
    };
    row.line = el("div", { class: "row" }, el("div", {}, row.node), button("×", remove, { class: "quiet", "aria-label": t("Remove") }));
    rows.push(row);
    holder.append(row.line);
    return row;
  };
  const adder = button(t("Add"), () => add().line.querySelector("input, select, button").focus(), { class: "add" });
  starts.forEach((start) => add(start));
  return { rows, add, holder, adder };
}

function list(schema, value, context) {
  const inner = { ...context, key: null, isInList: true };
  const isOfTables = resolved(schema.items ?? {}, context).type === "object";
  const blanks = isOfTables ? [] : Array(schema.minItems || 1).fill(undefined);
  const starts = Array.isArray(value) && value.length ? value : blanks;
  const { rows, holder, adder } = rowsOf(starts, (start) => editor(itemOf(schema.items ?? {}, schema, 0), start, inner));
  // Where the default is no value at all, an empty list says something: that there are none.
  const none = schema.default === null && !schema.minItems && el("input", { type: "checkbox", checked: value?.length === 0 });
  const read = (place, fields) => {
    const values = [];
    for (const row of rows) {
      const own = row.read([...place, values.length], fields);
      if (own !== undefined) values.push(own);
    }
    if (values.length && none) none.checked = false;
    return values.length || none.checked ? values : undefined;
  };
  return { node: [holder, adder, none && el("label", { class: "inline" }, none, t("There are none"))], read };
}

function named(schema, value, context) {
  const inner = { ...context, key: null };
  const item = typeof schema.additionalProperties === "object" ? schema.additionalProperties : {};
  const { rows, add, holder, adder } = rowsOf(Object.entries(value ?? {}), ([name, start] = []) => {
    const key = editor({ type: "string", ...schema.propertyNames }, name, { ...inner, names: { "aria-label": t("Name") } });
    const own = editor(item, start, inner);
    const caption = hint();
    return { key, own, caption, start, node: [el("label", { class: "inline" }, t("Name"), key.node), own.node, caption] };
  });
  // A plug-in's table counts even when it is empty.
  const valueOf = (row, place, fields) => row.own.read(place, fields) ?? (JSON.stringify(row.start) === "{}" ? {} : undefined);
  return {
    node: [holder, adder],
    read: (place, fields) => tableOf(rows.map((row) => [row.key.read() ?? "", valueOf(row, [...place, row.key.read() ?? ""], fields)])),
    fault() {
      const names = rows.filter((row) => valueOf(row, [], new Map()) !== undefined).map((row) => row.key.read());
      return (names.includes(undefined) || new Set(names).size < names.length) && t("Give each row a name of its own.");
    },
    offer(name, caption) {
      fill((rows.find((row) => row.key.read() === name) ?? add([name])).caption, caption);
    },
  };
}

function union(schema, value, context) {
  const forms = schema.anyOf.map((form) => resolved(form, context));
  const isList = (form) => form.type === "array";
  const example = schema.examples?.[0];
  const fitting = (sample) => Math.max(0, forms.findIndex((form) => isList(form) === Array.isArray(sample)));
  const first = fitting(value);
  const editors = forms.map((form, index) =>
    editor({ ...form, examples: index === fitting(example) ? schema.examples : [] }, index === first ? value : undefined, context),
  );
  const holder = el("div", {}, editors[first].node);
  const options = forms.map((form, index) => el("option", { selected: index === first }, isList(form) ? t("A list") : t("One value")));
  const change = () => fill(holder, editors[select.selectedIndex].node);
  const select = el("select", { "aria-label": t("Form of the value"), change }, options);
  return { node: el("div", { class: "union" }, select, holder), read: (place, fields) => editors[select.selectedIndex].read(place, fields) };
}

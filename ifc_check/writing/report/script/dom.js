// Builds elements. Strings only ever become text, never markup.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

// h("a.finding", { href }, "text"). The attributes may be left out, and a child that is empty is skipped.
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ");
  return filled(node, attributes, children);
}

export const m = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), attributes, children);

export function fill(node, ...children) {
  node.replaceChildren();
  return filled(node, {}, children);
}

export const byId = (id) => document.getElementById(id);

export const joined = (items, between) =>
  items.filter(Boolean).flatMap((item, index) => (index ? [between, item] : [item]));

export const button = (label, click, attributes = {}) => h("button", { type: "button", click, ...attributes }, label);

export const select = (label, options, chosen, choose) => {
  const node = h("select", { "aria-label": label, change: () => choose(node.value) }, options);
  node.value = chosen ?? "";
  return node;
};

export const option = (value, label) => h("option", { value }, label);

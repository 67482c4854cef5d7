// An equation as MathML. A bracket is dropped only where a fraction bar, a root or an exponent does its work.
import { h, m } from "./dom.js";
import { parse } from "./formula.js";
import { mathSymbol } from "./symbols.js";

const FENCES = { abs: "||", floor: "⌊⌋" };
const FUNCTION_NAMES = { log: "ln", normal_cdf: "Φ" };

const row = (...children) => m("mrow", {}, children);
const operator = (sign) => m("mo", { form: "infix" }, sign);
const bare = (node) => (node.type === "bracket" ? node.inner : node);
const fenced = (children, [open, close] = "()") =>
  row(m("mo", { form: "prefix" }, open), children, m("mo", { form: "postfix" }, close));

function numeral(text) {
  const [mantissa, power] = text.split("e");
  if (!power) return m("mn", {}, text);
  const ten = m("msup", {}, m("mn", {}, "10"), m("mn", {}, String(Number(power)).replace("-", "−")));
  return row(m("mn", {}, mantissa), m("mo", { lspace: "0", rspace: "0" }, "×"), ten);
}

const isWord = (node) => node.localName === "mi" && node.textContent.length > 1;

// Letters stand side by side. Before a number or a sign, or after a word, the × has to show.
function multiplied(factors) {
  return factors.flatMap((factor, index) => {
    if (!index) return [factor];
    const hasLetter = factor.matches("mi:not(.function), :has(mi:not(.function))");
    const shows = !hasLetter || /^[\d−]/.test(factor.textContent) || isWord(factors[index - 1]) || isWord(factor);
    return [shows ? operator("×") : m("mo", { lspace: "0", rspace: "0.17em" }, "\u2062"), factor];
  });
}

// a × b / c × d is the fraction ab over c, times d.
function productParts({ signs, items }) {
  const done = [];
  let above = [items[0]];
  signs.forEach((sign, index) => {
    const item = items[index + 1];
    if (sign === "×") return above.push(item);
    const top = above.length ? multiplied((above.length > 1 ? above : above.map(bare)).map(typeset)) : done.pop();
    done.push(m("mfrac", {}, row(top), typeset(bare(item))));
    above = [];
  });
  return multiplied([...done, ...above.map(typeset)]);
}

function exponent(node) {
  const isSimpleFraction = node.signs?.join() === "/" && node.items.every((item) => /^[\d.]+$/.test(item.text));
  if (!isSimpleFraction) return typeset(node);
  return row(numeral(node.items[0].text), m("mo", { lspace: "0", rspace: "0" }, "/"), numeral(node.items[1].text));
}

function call({ name, items }) {
  if (name === "√") return m("msqrt", {}, typeset(items[0]));
  const listed = items.map((item, index) => [
    index > 0 && m("mo", { lspace: "0", rspace: "0.45em" }, ","),
    typeset(item),
  ]);
  if (name in FENCES) return fenced(listed, FENCES[name]);
  const word = m(
    "mi",
    { class: "function", mathvariant: "normal" },
    FUNCTION_NAMES[name] ?? name.replaceAll("_", "\u00a0"),
  );
  return row(word, m("mo", {}, "\u2061"), fenced(listed));
}

// The pieces of a node, side by side.
function parts(node) {
  switch (node.type) {
    case "number":
      return [numeral(node.text)];
    case "name":
      return [mathSymbol(node.text)];
    case "bracket":
      return [fenced(typeset(node.inner))];
    case "negative":
      return [row(m("mo", { form: "prefix" }, "−"), typeset(node.inner))];
    case "call":
      return [call(node)];
    case "product":
      return productParts(node);
    case "power": {
      const isAmbiguous = node.base.type === "number" && node.base.text.includes("e");
      return [
        m("msup", {}, isAmbiguous ? fenced(typeset(node.base)) : typeset(node.base), exponent(bare(node.exponent))),
      ];
    }
    default:
      return node.items.flatMap((item, index) => [...(index ? [operator(node.signs[index - 1])] : []), ...parts(item)]);
  }
}

function typeset(node) {
  const pieces = parts(node);
  return pieces.length > 1 ? row(pieces) : pieces[0];
}

const math = (...children) => m("math", { displaystyle: "true" }, children);

// Several <math> elements, cut before each outer sign, because a browser does not break a line inside one.
export function equation(text) {
  let pieces;
  try {
    pieces = parts(parse(text));
  } catch {
    return [h("code", text)];
  }
  const lines = [[]];
  for (const piece of pieces) {
    // An operator is spaced only beside an operand, so an empty one stands in.
    if (piece.getAttribute("form") === "infix") lines.push([row()]);
    lines.at(-1).push(piece);
  }
  return lines.map((line) => math(line));
}

// What an equation defines: a symbol, or a short expression such as `L_c/r` or `V_d,max`.
export function definedSymbol(text) {
  const pieces = text.match(/\p{L}[\p{L}\d]*(?:_[\p{L}\d,_]*)?|[\d.]+|\S/gu) ?? [];
  const piece = (own, index) => {
    if (/^\p{L}/u.test(own))
      return [/^\p{L}/u.test(pieces[index - 1] ?? "") && m("mspace", { width: "0.17em" }), mathSymbol(own)];
    return m(/^\d/.test(own) ? "mn" : "mo", {}, own);
  };
  return math(pieces.map(piece));
}

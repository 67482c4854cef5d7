// Reads the text of an equation, as standards/formula.py writes it, into a tree. Brackets are kept as nodes.

const TOKEN = /\d+(?:\.\d+)?(?:e[-+]?\d+)?|[\p{L}_][\p{L}\d_]*|\S/gu;

// Throws on anything that it does not fully understand.
export function parse(text) {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const take = (...wanted) => wanted.includes(tokens[at]) && tokens[at++];
  const closed = (node, closer) => {
    if (!take(closer)) throw new SyntaxError(text);
    return node;
  };
  const chain = (type, signs, operand) => () => {
    const node = { type, signs: [], items: [operand()] };
    for (let sign; (sign = take(...signs));) {
      node.signs.push(sign);
      node.items.push(operand());
    }
    return node.signs.length ? node : node.items[0];
  };

  function atom() {
    const token = tokens[at++] ?? "";
    if (token === "(") return closed({ type: "bracket", inner: sum() }, ")");
    if (token === "|") return closed({ type: "call", name: "abs", items: [sum()] }, "|");
    if (/^[\d∞]/.test(token)) return { type: "number", text: token };
    if (!/^[\p{L}_√]/u.test(token)) throw new SyntaxError(text);
    if (!take("(")) return { type: "name", text: token };
    const items = [sum()];
    while (take(",")) items.push(sum());
    return closed({ type: "call", name: token, items }, ")");
  }

  function signed() {
    if (take("−")) return { type: "negative", inner: signed() };
    const base = atom();
    return take("^") ? { type: "power", base, exponent: atom() } : base;
  }

  const product = chain("product", ["×", "/"], signed);
  const sum = chain("sum", ["+", "−"], product);
  const tree = chain("relation", ["≤", "≥"], sum)();
  if (at < tokens.length) throw new SyntaxError(text);
  return tree;
}

const FUNCTIONS = {
  "√": Math.sqrt,
  radians: (x) => (x * Math.PI) / 180,
  degrees: (x) => (x * 180) / Math.PI,
  arcsin: Math.asin,
};
const OPERATIONS = { "+": (a, b) => a + b, "−": (a, b) => a - b, "×": (a, b) => a * b, "/": (a, b) => a / b };

// NaN where a symbol or an unknown function remains.
function evaluate(node) {
  switch (node.type) {
    case "number":
      return node.text === "∞" ? Infinity : Number(node.text);
    case "name":
      return node.text === "π" ? Math.PI : NaN;
    case "bracket":
      return evaluate(node.inner);
    case "negative":
      return -evaluate(node.inner);
    case "power":
      return evaluate(node.base) ** evaluate(node.exponent);
    case "call":
      return (FUNCTIONS[node.name] ?? Math[node.name])?.(...node.items.map(evaluate)) ?? NaN;
    default:
      return node.items.map(evaluate).reduce((a, b, index) => OPERATIONS[node.signs[index - 1]](a, b));
  }
}

// Whether a substituted inequality holds, or null where its rounded numbers cannot tell.
export function holds(text) {
  try {
    const { type, signs, items } = parse(text);
    const [left, right] = type === "relation" ? items.map(evaluate) : [];
    if (!(Math.abs(left - right) > 1e-3 * Math.min(Math.abs(left), Math.abs(right)))) return null;
    return left < right === (signs[0] === "≤");
  } catch {
    return null;
  }
}

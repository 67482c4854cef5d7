// A name in an equation's code, as the standards print it.
import { h, m } from "./dom.js";

const GREEK = {
  alpha: "α",
  beta: "β",
  gamma: "γ",
  delta: "δ",
  epsilon: "ε",
  eta: "η",
  theta: "θ",
  kappa: "κ",
  lambda: "λ",
  lam: "λ",
  mu: "μ",
  nu: "ν",
  xi: "ξ",
  rho: "ρ",
  sigma: "σ",
  tau: "τ",
  phi: "φ",
  chi: "χ",
  psi: "ψ",
  omega: "ω",
  Delta: "Δ",
  Phi: "Φ",
  Omega: "Ω",
};
const SPELT_OTHERWISE = { delta_f: "Δf", delta_F_n: "ΔF_n", M_PDelta: "M_PΔ", dT: "ΔT" };
const greek = (word) => (Object.hasOwn(GREEK, word) ? GREEK[word] : word);

// The base and the subscript. A name made of words has no subscript.
function symbolParts(name) {
  const spelt = Object.hasOwn(SPELT_OTHERWISE, name) ? SPELT_OTHERWISE[name] : name;
  const [base, ...rest] = spelt.split("_").filter(Boolean).map(greek);
  const areWords = base.length > 4 || (base.length > 2 && rest[0]?.length > 2);
  if (areWords) return [[base, ...rest].join("\u00a0"), ""];
  return [base, rest.join(rest.includes("per") ? "\u00a0" : ",")];
}

// Letters are set in italics, which also tells l from 1. Abbreviations such as `min` and `DC1` stay upright.
const areLetters = (subscript) => /^[a-z]{1,2}\d?$/.test(subscript);

export function mathSymbol(name) {
  const [base, subscript] = symbolParts(name);
  const letter = m("mi", /^[Α-Ω]$/.test(base) ? { mathvariant: "normal" } : {}, base);
  const below = areLetters(subscript)
    ? [...subscript].map((own) => m(/\d/.test(own) ? "mn" : "mi", {}, own))
    : m("mtext", {}, subscript);
  return subscript ? m("msub", {}, letter, m("mrow", {}, below)) : letter;
}

const SPELT = Object.keys(GREEK).join("|");
const IN_PROSE = new RegExp(
  `(?<![\\w.-])((?:[A-Za-zΑ-ω]|${SPELT})_[A-Za-zΑ-ω\\d]+(?:_[A-Za-z\\d]+)*|(?:${SPELT})(?= [×=]))`,
);

// Prose in which `t_w` has become a letter with a subscript.
export function withSymbols(text) {
  return text.split(IN_PROSE).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const [base, subscript] = symbolParts(piece);
    return h("span.symbol", h("i", base), h("sub", areLetters(subscript) ? h("i", subscript) : subscript));
  });
}

// Numbers with their units.
import { h } from "./dom.js";
import { t } from "./language.js";

// Equations work in N and mm; forces and moments are also given as engineers read them.
const READABLE = { N: ["kN", 1e-3], "N·mm": ["kN·m", 1e-6] };

// The digits, and the power of ten if it needs one: five figures, as in the substituted equations.
export function figures(value, digits = 5) {
  const size = Math.abs(value);
  const plain = size >= 10 ** digits ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
  const [mantissa, power] = size && (size < 1e-4 || size >= 1e7) ? value.toExponential(digits - 1).split("e") : [plain];
  return [mantissa, power].map((part) => part && String(Number(part)).replace("-", "−"));
}

// Enough figures to tell two numbers apart.
export const digitsBetween = (a, b) => [5, 6, 7, 8, 9].find((n) => a.toPrecision(n) !== b.toPrecision(n)) ?? 5;

export function quantity(value, unit = "", digits = 5) {
  if (typeof value !== "number") return { true: t("yes"), false: t("no") }[value] ?? String(value ?? "–");
  const [mantissa, power] = figures(value, digits);
  const spaced = unit && unit !== "°" ? `\u00a0${unit}` : unit;
  return h("span.quantity", mantissa, power && ["×10", h("sup", power)], spaced);
}

export function withReadable(value, unit) {
  const [readable, scale] = READABLE[unit] ?? [];
  const isLarge = readable && typeof value === "number" && Math.abs(value * scale) >= 1;
  return [quantity(value, unit), isLarge && [" ", h("small", "(", quantity(value * scale, readable), ")")]];
}

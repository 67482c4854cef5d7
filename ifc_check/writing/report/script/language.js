// Text in the language that is shown.
import { data } from "./data.js";

export const language = () => document.documentElement.lang;

// A text of the result.
export const say = (index) => data.texts[language()][index];

// A label of the page. Each is collected from its call, so it must be one literal.
export const t = (label, ...gaps) =>
  (data.labels[language()][label] ?? label).replace(/\{(\d)\}/g, (_, gap) => gaps[gap].toLocaleString("en"));

export const stateName = (state) =>
  ({
    fail: t("fail"),
    warning: t("warning"),
    waived: t("waived"),
    not_checked: t("not checked"),
    pass: t("pass"),
    assumed: t("holds on assumed values"),
    not_applicable: t("not applicable"),
  })[state];

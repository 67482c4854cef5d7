// The page's own words. ko.json has their Korean, and the server translates what it sends.
import { el, recall, remember } from "./dom.js";

export let language = recall("localStorage", "language") ?? (navigator.language.startsWith("ko") ? "ko" : "en");
// With the page, so that the language can change while the server is away.
const korean = await (await fetch("page/ko.json")).json();

export function useLanguage(chosen) {
  language = document.documentElement.lang = chosen;
  remember("localStorage", "language", chosen);
}

export function t(english, ...gaps) {
  return ((language === "ko" && korean[english]) || english).replace(/\{(\d)\}/g, (_, index) => gaps[index]);
}

// A symbol or a file's name at the start keeps its case.
export function sentence(text) {
  return /^(a|[a-z]{2,}) [^=/]/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
}

export function listed(names, most = 6) {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? t("{0} and {1} more", shown, names.length - most) : shown;
}

export function number(value, digits = 2) {
  return value.toLocaleString(language, { maximumFractionDigits: digits });
}

export function moment(time) {
  return new Date(time).toLocaleString(language === "en" ? "en-GB" : language, {
    dateStyle: "medium",
    timeStyle: "short",
  });
}

export function badge(status) {
  const names = {
    queued: t("Waiting"),
    running: t("Running"),
    error: t("Could not run"),
    pass: t("Pass"),
    excused: t("Pass with waivers"),
    fail: t("Fail"),
    incomplete: t("Incomplete"),
    warning: t("Warning"),
    waived: t("Waived"),
    not_checked: t("Not checked"),
    not_applicable: t("Not applicable"),
  };
  return el("span", { class: `badge ${status}` }, names[status] ?? status);
}

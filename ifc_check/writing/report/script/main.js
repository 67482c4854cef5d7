// Turns the plain page into views, and shows the one that the address names.
import { finishLoading } from "./data.js";
import { showChecks } from "./checks.js";
import { componentsView } from "./components.js";
import { byId, fill } from "./dom.js";
import { drawingsView } from "./drawings.js";
import { language, t } from "./language.js";
import { showModel } from "./model.js";
import { enablePrinting } from "./print.js";
import { currentRoute } from "./route.js";
import { withSymbols } from "./symbols.js";
import { caseWorking, fitEquations } from "./working.js";

const BUILT_ON_FIRST_SIGHT = { drawings: drawingsView, components: componentsView, working: caseWorking };
const tabs = [...document.querySelectorAll("#bar nav a")];
const scrolled = new Map();
let shownAddress = location.hash;

function showView() {
  const route = currentRoute();
  const tab = tabs.find((own) => own.hash === `#${route.view}`) ?? tabs[0];
  const section = byId(tab.hash.slice(1));
  for (const own of tabs) own.ariaCurrent = own === tab ? "page" : null;
  for (const own of document.querySelectorAll("main > section")) own.hidden = own !== section;
  document.body.dataset.view = section.id;
  if (section.id === "checks") showChecks(route);
  if (section.id in BUILT_ON_FIRST_SIGHT && section.lang !== language()) {
    fill(section, BUILT_ON_FIRST_SIGHT[section.id]()).lang = language();
    fitEquations(section, 0.75);
  }
  return section;
}

// A list is found again where it was left, with the focus on the row that was opened.
function arrive(section, from) {
  const { at, check } = currentRoute();
  const target = [...section.querySelectorAll("[data-at]")].find((own) => own.dataset.at === at && own.offsetParent);
  if (target) target.scrollIntoView();
  else scrollTo(0, check ? 0 : (scrolled.get(location.hash) ?? 0));
  if (from === undefined || document.activeElement.matches("canvas, #bar a")) return;
  const opened = !check && section.querySelector(`[data-check="${Number(/check=(\d+)/.exec(from)?.[1])}"]`);
  (opened || section).focus({ preventScroll: true });
}

function speak(code) {
  document.documentElement.lang = code;
  for (const own of document.querySelectorAll("[data-speak]")) own.ariaPressed = own.dataset.speak === code;
}

async function copyLines({ target }) {
  const lines = target.nextElementSibling;
  getSelection().selectAllChildren(lines);
  // Where the clipboard is refused, the lines are at least selected.
  const isCopied = await navigator.clipboard?.writeText(lines.textContent).then(
    () => true,
    () => false,
  );
  if (isCopied || document.execCommand("copy")) target.textContent = t("Copied");
}

history.scrollRestoration = "manual";
addEventListener("scroll", () => location.hash === shownAddress && scrolled.set(shownAddress, scrollY));
addEventListener("hashchange", () => {
  const [from, section] = [shownAddress, showView()];
  shownAddress = location.hash;
  showModel();
  arrive(section, from);
});
addEventListener("refined", () => {
  shownAddress = location.hash;
  showView();
  showModel();
});
for (const own of document.querySelectorAll("[data-speak]")) {
  own.addEventListener("click", () => (speak(own.dataset.speak), showView(), showModel()));
}
for (const own of document.querySelectorAll("[data-symbols]")) fill(own, withSymbols(own.textContent));
for (const own of document.querySelectorAll("[data-copy]")) Object.assign(own, { hidden: false, onclick: copyLines });

byId("unscripted").remove();
byId("bar").hidden = false;
byId("model")?.removeAttribute("hidden");
speak(language());
arrive(showView());
enablePrinting();
finishLoading();
// After the first screen has been painted.
requestAnimationFrame(() => setTimeout(showModel));

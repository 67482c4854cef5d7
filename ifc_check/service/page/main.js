// The address says what is shown: #/ for a new check, and #/ID/TAB for an earlier one.
import { api, hasEnded, standing } from "./api.js";
import { button, card, el, fill, hint } from "./dom.js";
import { jobView } from "./job.js";
import { startView } from "./start.js";
import { badge, language, listed, moment, sentence, t, useLanguage } from "./text.js";

const LIST_STEP = 30;
const LONGEST_LIST = 1000;
const BUSY_POLL_MS = 500;
const IDLE_POLL_MS = 5000;
const main = document.querySelector("main");
const sidebar = document.querySelector("#history");
const offline = document.querySelector("#offline");
let listLength = LIST_STEP;
let shown = {};
let shownList = "";
let turn = 0;
let timer;

async function refresh() {
  const ownTurn = ++turn;
  const [, id = "", tab] = location.hash.match(/^#\/(\w+)(?:\/(\w+))?/) ?? [];
  let isBusy = false;
  clearTimeout(timer);
  try {
    const jobs = await api.list(listLength);
    const job = id && (jobs.find((listedJob) => listedJob.id === id) ?? (await api.state(id).catch(unlessGone)));
    const key = [language, id, job && (hasEnded(job) ? job.state : "working")].join();
    const view = key === shown.key ? shown.view : await newView(id, job);
    if (ownTurn !== turn) return;
    if (view !== shown.view) {
      fill(main, view.node);
      if (shown.view && id !== shown.id) {
        main.focus();
        scrollTo(0, 0);
      }
      shown = { key, id, view };
    }
    view.update?.(job, tab);
    document.title = job ? `${listed(job.models, 1)} · ifc-check` : "ifc-check";
    showHistory(jobs, id);
    offline.textContent = "";
    isBusy = [...jobs, job].some((each) => each && !hasEnded(each));
  } catch (error) {
    if (error.status === undefined) throw error;
    if (ownTurn !== turn) return;
    offline.textContent = sentence(error.message);
    // One check's verdict must not stand under another's address.
    if (id !== shown.id) {
      fill(main);
      shown = {};
    }
  }
  if (ownTurn === turn) timer = setTimeout(refresh, isBusy ? BUSY_POLL_MS : IDLE_POLL_MS);
}

function unlessGone(error) {
  if (error.status !== 404) throw error;
}

async function newView(id, job) {
  if (!id) return startView(await api.setup());
  if (!job) return { node: card(t("There is no such check"), hint(t("It may have been deleted."))) };
  const [setup, details] = await Promise.all([api.setup(), hasEnded(job) && api.details(id)]);
  return jobView(job, setup, details);
}

function showHistory(jobs, currentId) {
  const key = JSON.stringify([language, currentId, jobs.map((job) => [job.id, job.state])]);
  if (key === shownList) return;
  shownList = key;
  const focused = sidebar.querySelector("a:focus")?.hash;
  const item = (job) =>
    el(
      "a",
      { href: `#/${job.id}`, "aria-current": job.id === currentId && "page" },
      el("span", { class: "name" }, listed(job.models, 1)),
      badge(standing(job)),
      el("time", { datetime: job.created }, moment(job.created)),
    );
  const showMore = () => {
    listLength = Math.min(2 * listLength, LONGEST_LIST);
    refresh();
  };
  sidebar.setAttribute("aria-label", t("Checks"));
  fill(
    sidebar,
    el("a", { class: "button", href: "#/" }, t("New check")),
    el("h2", {}, t("Earlier checks")),
    jobs.length ? el("ul", {}, jobs.map((job) => el("li", {}, item(job)))) : hint(t("None yet.")),
    jobs.length === listLength && listLength < LONGEST_LIST && button(t("Show more"), showMore),
  );
  [...sidebar.querySelectorAll("a")].find((link) => link.hash === focused)?.focus();
}

function speak(chosen) {
  useLanguage(chosen);
  document.querySelector("#tagline").textContent = t("Bridge models against the Korean design standards (KDS)");
  for (const choice of document.querySelectorAll(".languages button")) {
    choice.setAttribute("aria-pressed", choice.lang === chosen);
  }
  refresh();
}

for (const choice of document.querySelectorAll(".languages button")) {
  choice.addEventListener("click", () => speak(choice.lang));
}
// A file that misses its target would otherwise replace the page.
for (const event of ["dragover", "drop"]) addEventListener(event, (dropped) => dropped.preventDefault());
addEventListener("hashchange", refresh);
speak(language);

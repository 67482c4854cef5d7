// What several checks say together of one component or element.
import { checks, data, elements, grouped } from "./data.js";

const RANKED = ["fail", "warning", "waived", "not_checked"];

// Only a check with a utilisation can make it a pass: being well supported says nothing of strength.
export function standingOf(some) {
  const states = new Set(some.map((check) => check.state));
  const ratio = some.reduce((most, check) => (check.ratio !== null && Number(check.ratio) >= (most ?? -Infinity) ? check.ratio : most), null);
  const isAssumed = data.everythingAssumed || some.some((check) => check.assumed.length);
  const rest = ratio === null ? "not_applicable" : isAssumed ? "assumed" : "pass";
  return { state: RANKED.find((state) => states.has(state)) ?? rest, ratio };
}

// By the checks that name each element. Many elements are named by the same lists, and share the work.
export function elementStandings() {
  const byList = [...grouped(checks, (check) => check.named)];
  const listsOf = elements.map(() => []);
  byList.forEach(([named], list) => named.forEach((element) => listsOf[element].push(list)));
  const known = new Map();
  return listsOf.map((lists) => {
    const key = lists.join();
    if (!known.has(key)) known.set(key, standingOf(lists.flatMap((list) => byList[list][1])));
    return known.get(key);
  });
}

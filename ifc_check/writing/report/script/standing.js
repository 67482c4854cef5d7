// What several checks say together of one component or element.
import { checks, data, elements, grouped } from "./data.js";

const RANKED = ["fail", "warning", "waived", "not_checked"];

const isUse = (check) => !check.isNominal;
const isOutOfScope = (check) => check.rule.id === "concrete.strength" && check.state === "not_applicable";

// Only a check with a utilisation can make it a pass, and none can where its strength is out of scope: being
// well supported, or thick enough for a girder's rule, says nothing of that. The ratio is the greatest
// of the checks that `counts`, if there are any.
export function standingOf(some, counts = () => true) {
  const states = new Set(some.map((check) => check.state));
  const measured = some.some(isOutOfScope) ? [] : some.filter((check) => check.ratio !== null);
  const ratio = (measured.some(counts) ? measured.filter(counts) : measured).reduce(
    (most, check) => (Number(check.ratio) >= (most ?? -Infinity) ? check.ratio : most),
    null,
  );
  const isAssumed = data.allInDoubt || some.some((check) => check.assumed.length);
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
    const own = () => lists.flatMap((list) => byList[list][1]);
    if (!known.has(key)) known.set(key, standingOf(own(), isUse));
    return known.get(key);
  });
}
